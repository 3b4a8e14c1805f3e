// What users have stored must open in every later release. Never edit a file in e2e/frozen: add one for a new version.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { isAsAdded } from './cli/libraries/library-file.ts';
import { rowsText } from './experiments/row-text.ts';
import { Sweep } from './experiments/sweep.ts';
import { TrialRun } from './experiments/trial.ts';
import { damaged, fuzz } from './fuzz.fixture.ts';
import { openRecordedRun } from './host/recorded-run.ts';
import { runInZip } from './host/run-in-zip.ts';
import { importFiles } from './interchange/import-files.ts';
import { importing } from './interchange/import.fixture.ts';
import { looseSources } from './interchange/sources.ts';
import { setAt } from './project/edits/paths.ts';
import { readTraitClip } from './project/edits/trait-clip.ts';
import { open } from './project/project.fixture.ts';
import { compileScript } from './project/scripts/compile.ts';
import { asHeld } from './project/text/decode-text.ts';
import { parseProject } from './project/text/parse.ts';

const FROZEN = fileURLToPath(new URL('../e2e/frozen', import.meta.url));

function filesOf(name: string) {
  const folder = join(FROZEN, name);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  return new Map(paths.map((path) => [path, asHeld(path, readFileSync(join(folder, path)))]));
}

describe('records of imports, of version 1', () => {
  const files = filesOf('import-1');
  const project = parseProject(files.get('orrery.json'));

  test('tell what was changed in a table from what was changed in the project', () => {
    const tuned = setAt(project, ['configs', 'Orc', 'traits', 'Foes', 'life'], 50);
    const table = String(files.get('foes.csv')).replace('Bat,3', 'Bat,4');
    const { document, report } = importing({ 'foes.csv': table }, tuned, { files });
    expect(report.choices).toMatchObject([{ kind: 'kept', subject: 'Orc', was: '10', project: '50' }]);
    expect(document).toEqual(setAt(tuned, ['configs', 'Bat', 'traits', 'Foes', 'life'], 4));
  });

  test("know a map's entities and assets again", () => {
    const map = String(files.get('yard.tmx')).replace('value="5"', 'value="6"').replace('1,2,0,3', '1,2,4,3');
    const again = importing({ 'yard.tmx': map, 'sheet.png': files.get('sheet.png') }, project, { files });
    expect(again.report.choices).toEqual([]);
    expect(again.traitsOf('yard-1').Crate).toEqual({ mass: 6 });
    expect(again.rowsOf('yard-layer-1')).toEqual(['0,0 :1 :2', '0,1 :4 :3']);
    expect([...again.held.keys()].sort()).toEqual([...files.keys()].sort());
  });

  test.each(['foes.csv', 'yard.tmx'])('that of %s, if damaged, is used or refused in words', (name) => {
    const path = `imports/${name}.json`;
    const sources = looseSources(new Map([name, 'sheet.png'].map((each) => [each, files.get(each)])));
    const bring = (text: string) => {
      const held = new Map(files).set(path, Buffer.from(text));
      importFiles(project, sources, { projectPaths: [...held.keys()], assetAt: (each) => held.get(each) });
    };
    fuzz(damaged(String(files.get(path))), bring, 200);
  });
});

describe('libraries of version 1', () => {
  const files = filesOf('library-1');

  test('run, and can be updated', () => {
    const { logs } = open(parseProject(files.get('orrery.json')), Object.fromEntries(files));
    expect(logs).toEqual(['42 4']);
    const added = [...files].filter(([path]) => path.startsWith('libraries/'));
    expect(added.map(([, text]) => isAsAdded(text))).toEqual([true, true, true, true]);
  });

  test.each(['libraries/half.npm.js', 'main.ts'])('%s, if damaged, compiles or is refused at a line', (path) => {
    fuzz(damaged(files.get(path)), (text) => compileScript(path, text), 200);
  });
});

describe('copied traits of version 1', () => {
  const text = readFileSync(join(FROZEN, 'traits-1.json'), 'utf8');

  test('are read with their definitions', () => {
    expect(readTraitClip(text)).toEqual({
      traits: { Health: { current: 5 } },
      definitions: { Health: { fields: { current: { type: 'f32', default: 10 } } } },
    });
  });

  test('if damaged, are read or refused in words', () => fuzz(damaged(text), readTraitClip));
});

test("a player's recording of version 1 replays to the end that it had", () => {
  const run = openRecordedRun('play-1.zip', runInZip(readFileSync(join(FROZEN, 'play-1.zip'))));
  while (!run.isReady) run.work(Infinity);
  expect(run.recording.last).toBeGreaterThan(0);
  expect(run.endsOtherwise).toBe(false);
});

describe('experiments and tests of version 1', () => {
  const files = filesOf('tests-1');
  const document = parseProject(files.get('orrery.json'));
  function outcomeOf(sweep: Sweep, run: number) {
    const trial = new TrialRun({ document, scripts: { 'fall.ts': files.get('fall.ts') } }, sweep.trial(run), {
      console,
    });
    while (!trial.outcome) trial.advance();
    return trial.outcome;
  }

  test('give the rows that they gave', () => {
    const sweep = new Sweep(document, document.experiments[0]);
    const rows = sweep.runs().map((run) => sweep.row(run, outcomeOf(sweep, run)));
    expect(rowsText(sweep, rows, 'json')).toBe(String(files.get('rows.json')));
  });

  test.each(document.tests)('still pass: $name', (spec) => {
    const sweep = new Sweep(document, spec, spec.recording && String(files.get(spec.recording)));
    const { ticks, error, failure } = outcomeOf(sweep, 1);
    expect(ticks).toBeGreaterThan(0);
    expect(error ?? failure).toBeUndefined();
  });
});
