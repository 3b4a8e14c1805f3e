// Other parsers have theirs beside them, or beside their frozen fixtures.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Hash } from '../engine/core/saving/hash.ts';
import { worldHash } from '../engine/debug/world-view.ts';
import { componentTypeOf } from '../engine/adapters/flecs/value-types.ts';
import { parseReply } from '../engine/adapters/flecs/replies.ts';
import { InputLog, inputIn } from '../engine/debug/history/play.ts';
import { listOf, parseValues } from '../engine/experiments/values.ts';
import { rowsDone, rowsText, writerOf } from '../engine/experiments/row-text.ts';
import { readScripts } from '../engine/project/scripts/names/read-scripts.ts';
import { damaged, fuzz } from '../engine/fuzz.fixture.ts';
import { readRecording } from '../engine/host/recording-file.ts';
import { findAllProblems } from '../engine/project/check/problems.ts';
import { open } from '../engine/project/project.fixture.ts';
import { parseProject } from '../engine/project/text/parse.ts';
import { checkReply, checkRequest } from '../engine/protocol/messages.ts';
import { decodeMessage, encodeMessage } from '../engine/protocol/socket.ts';
import { unzipRecording } from '../engine/interchange/zips/recording-zip.ts';
import { unzipProject } from '../engine/interchange/zips/project-zip.ts';
import { parseDegrees, parseNumber } from './widgets/fields/number-text.ts';
import { listed } from '../engine/experiments/specs.ts';
import { Sweep } from '../engine/experiments/sweep.ts';
import { TrialRun } from '../engine/experiments/trial.ts';
import { compileScript } from '../engine/project/scripts/compile.ts';

const frozen = (name: string) => readFileSync(new URL(`../e2e/frozen/${name}`, import.meta.url));
const PROJECT = String(frozen('project-1/orrery.json'));
const ZIP = frozen('recording-1.zip');

/** Damage under a checksum that matches it, so that it reaches what lies behind. */
function forged(sealed: string) {
  const { data, ...envelope } = JSON.parse(sealed);
  return damaged(JSON.stringify(data)).map((text) => {
    try {
      const data = JSON.parse(text);
      return JSON.stringify({ ...envelope, data, check: String(new Hash().add(JSON.stringify(data))) });
    } catch {
      return text;
    }
  });
}

test('a project', () => fuzz(damaged(PROJECT), (text) => findAllProblems(parseProject(text))));

test('experiments and tests', () => {
  const text = String(frozen('tests-1/orrery.json'));
  const scripts = { 'fall.ts': String(frozen('tests-1/fall.ts')) };
  fuzz(damaged(text), (text) => {
    const document = parseProject(text);
    for (const { spec, fault } of [...listed(document, 'experiments'), ...listed(document, 'tests')]) {
      if (fault) continue;
      const sweep = new Sweep(document, { ticks: 1, ...spec });
      sweep.row(1, new TrialRun({ document, scripts }, { ...sweep.trial(1), ticks: 0 }, { console }).outcome);
    }
  });
});

test('a typed number', () => {
  const pieces = fc.constantFrom(
    ...'0 1 9 99999999 . , e - + * / ^ ** % ( ) 0x _ pi Infinity NaN constructor'.split(' '),
    ' ',
  );
  const typed = fc.oneof(
    fc.string(),
    fc.array(pieces, { maxLength: 12 }).map((parts) => parts.join('')),
  );
  fuzz(typed, (text) => {
    for (const parsed of [
      parseNumber('f32', text),
      parseNumber('u8', text),
      parseNumber('i64', text),
      parseDegrees(text),
    ])
      expect(parsed.value ?? parsed.problem).toBeDefined();
  });
});

test('a saved world, which if refused changes nothing', () => {
  const { world } = open({ ...parseProject(PROJECT), scripts: [] });
  const sound = world.save();
  fuzz(forged(String(frozen('world-1.json'))), (text) => {
    world.load(sound);
    const before = worldHash(world);
    try {
      world.load(text);
    } catch (error) {
      expect(worldHash(world)).toBe(before);
      throw error;
    }
  });
});

test('a recording', () => fuzz(forged(strFromU8(unzipSync(ZIP)['.recording/history.json'])), readRecording, 200));

test('recorded input', () => {
  const log = new InputLog();
  log.add(0, { held: ['KeyA'], pressed: ['KeyA'], x: 1, y: 2 });
  log.add(3, { held: [], pressed: [], x: 1.5, y: 2 });
  fuzz(forged(log.write(5, 'hash')), inputIn);
});

test.each(['f32', 'i64', 'string', 'color'])('values to try for a field of %s', (type) => {
  const typed = fc.oneof(damaged('5..9:0.5'), damaged('1, "a, b", [2, 3], #ff0000'));
  fuzz(typed, (text) => listOf(parseValues(text, { type }), { type }), 200);
});

test.each(['json', 'csv'])("a sweep's earlier output as %s", (format) => {
  const sweep = new Sweep({ orrery: 1 }, { ticks: 1, seeds: 3, measures: ['count(Name)'] });
  const rows = sweep.runs().map((run) => sweep.row(run, { ticks: 1, measures: [run] }));
  fuzz(damaged(rowsText(sweep, rows, format)), (text) => rowsDone(text, sweep, sweep.runs(), writerOf(sweep, format)));
});

test('a script, as it is compiled and as its names are read', () => {
  const document = parseProject(String(frozen('tests-1/orrery.json')));
  const read = (source: string) => {
    readScripts({ document, scripts: { 'fall.ts': source } });
    compileScript('fall.ts', source);
  };
  fuzz(damaged(String(frozen('tests-1/fall.ts'))), read, 200);
});

test('a type and a value from Flecs', () => {
  const info = {
    x: ['float', { range: [0, 9] }],
    mood: ['enum', 'Calm'],
    route: ['vector', ['int']],
    at: { y: ['array', ['entity'], 2] },
  };
  const value = { x: 1.5, mood: 'Calm', route: [1, -2], at: { y: ['pond', '#0'] } };
  fuzz(damaged(JSON.stringify({ info, value })), (body) => {
    const reply = parseReply(body);
    componentTypeOf(reply?.info).read(reply?.value, String);
  });
});

test('a zip', () => {
  const changes = fc.array(
    fc.tuple(
      fc.oneof(
        fc.nat(ZIP.length - 1),
        fc.nat(400).map((back) => ZIP.length - 1 - back),
      ),
      fc.nat(255),
    ),
    { minLength: 1, maxLength: 4 },
  );
  fuzz(changes, (changes) => {
    const bytes = Object.assign(Uint8Array.from(ZIP), Object.fromEntries(changes));
    unzipRecording(bytes);
    unzipProject(bytes);
  });
});

test('the protocol, either way', () => {
  const edits = [
    { op: 'set', ref: 'a', trait: 'Log', values: { marks: [1, 2n] } },
    { op: 'despawn', ref: 'b' },
  ];
  const request = encodeMessage({ kind: 'call', id: 1, name: 'editAll', request: { edits } });
  const value = { handle: '#1.0', flags: ['Laden'], traits: { Log: { miles: 1 } }, more: new Float32Array(2) };
  const reply = encodeMessage({ kind: 'answer', id: 1, value });
  fuzz(damaged(request), (frame) => checkRequest(decodeMessage(frame)));
  fuzz(fc.tuple(damaged(reply), fc.constantFrom('entity', 'scene', 'status', 'rows')), ([frame, name]) =>
    checkReply(decodeMessage(frame), () => name),
  );
});
