import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { InputLog } from '../debug/history/play.ts';
import { sessionOf, sourcesOf } from '../host/session.fixture.ts';
import { RECORDING_FILES } from '../interchange/zips/recording-files.ts';
import { dispatch } from './dispatch.ts';

const SOURCES = sourcesOf(
  `system({ name: 'score', reads: [Input], updates: [Score], run({ world }) {
    world.set(Score, { value: world.get(Score).value + world.get(Input).held.length });
  } })`,
  { prelude: "import { Input } from 'orrery-ecs';" },
);

/** The files of a recording of 300 ticks, in which a key goes down after so many. */
function recording(kind, after, hash?) {
  const run = sessionOf(SOURCES);
  const input = { held: ['KeyA'], pressed: [], x: 0, y: 0 };
  run.step(after);
  run.call('setInput', input);
  run.step(300 - after);
  const log = new InputLog();
  log.add(after, input);
  return {
    'orrery.json': JSON.stringify(SOURCES.document),
    ...SOURCES.scripts,
    [RECORDING_FILES.about]: JSON.stringify({ orreryRecordingZip: kind === 'play' ? 2 : 1, scene: '' }),
    [RECORDING_FILES[kind]]: kind === 'play' ? log.write(300, hash ?? run.hash()) : run.call('exportRecording'),
  };
}

/** A zip that is undefined is not there. */
async function diff(...zips) {
  const dir = mkdtempSync(join(tmpdir(), 'orrery-diff-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const paths = ['a.zip', 'b.zip'].map((name) => join(dir, name));
  zips.forEach((files, index) => {
    const entries = Object.entries<string>(files ?? {}).map(([path, text]) => [path, strToU8(text)]);
    if (files) writeFileSync(paths[index], zipSync(Object.fromEntries(entries)));
  });
  const streams = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  const status = await dispatch(['diff', ...paths]);
  const [out, messages] = streams.map(({ mock }) => mock.calls.map(([text]) => text).join(''));
  for (const stream of streams) stream.mockRestore();
  return { status, result: out && JSON.parse(out), messages };
}

test('a history and a play are compared, down to the input that differs and the system that acts on it', async () => {
  expect((await diff(recording('history', 250), recording('play', 260))).result).toEqual({
    from: 0,
    to: 300,
    given: [{ tick: 250, field: 'Input.held', a: ['KeyA'], b: [] }],
    parting: { tick: 251, by: 'score', total: 1, values: [{ field: 'Score.value', a: 1, b: 0 }] },
  });
  const same = await diff(recording('play', 5), recording('history', 5));
  expect(same).toEqual({ status: 0, result: { from: 0, to: 300, given: [], parting: null }, messages: '' });
});

test('what cannot be compared is refused in words that name the file', async () => {
  const good = recording('history', 5);
  const altered = { ...good, [RECORDING_FILES.history]: good[RECORDING_FILES.history].replace('KeyA', 'KeyB') };
  const refusals = [
    [undefined, 2, /There is no file .*b\.zip/],
    [{ 'orrery.json': '{}' }, 1, /b\.zip: This zip holds no recording/],
    [altered, 1, /b\.zip: .*damaged/],
    [{ ...recording('play', 5), 'main.ts': 'export default [' }, 1, /b\.zip: main\.ts:1/],
    [recording('play', 5, 'another'), 1, /The replay of .*b\.zip did not end as the play did/],
  ] as const;
  for (const [files, status, message] of refusals)
    expect(await diff(good, files)).toMatchObject({ status, messages: expect.stringMatching(message) });
});
