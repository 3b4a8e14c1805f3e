import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { damaged, fuzz } from '../fuzz.fixture.ts';
import { unzipProject } from '../interchange/zips/project-zip.ts';
import { formatFault } from '../project/fault.ts';
import { kitIn, withLesson } from './kit.ts';
import { readHandIn } from './hand-in.ts';
import { lessonFaults } from './lesson-faults.ts';

const ROOT = new URL('../../', import.meta.url);
const PROJECT =
  '{ "orrery": 1, "traits": { "Health": { "fields": { "current": "i32" } } }, "tests": [{ "name": "alive", "ticks": 1, "finally": "Health" }] }';
const ADD_MANA = [{ do: 'set', path: ['traits', 'Mana'], value: { fields: { left: 'i32' } } }];

function filesWith(...steps) {
  const whole = steps.map(({ check, ...step }) => ({
    title: 'a',
    text: ['b'],
    done: ['c'],
    checks: [{ say: 'd', ...check }],
    ...step,
  }));
  const lesson = JSON.stringify({ orreryLesson: 1, title: 'T', summary: 'S', steps: whole }, null, 1);
  return new Map(Object.entries({ 'orrery.json': PROJECT, 'lesson.json': lesson }));
}
const asking = (query, show?) => ({ check: { on: 'query', query }, show });
const found = (...steps) => Object.values(lessonFaults(filesWith(...steps))).map((faults) => faults.map(formatFault));

test("an unknown field in a check's query is named with its line", () => {
  expect(found(asking('Health.curent > 1', [{ do: 'stop' }]))).toEqual([
    ['lesson.json:18: Health.curent > 1: Health has no field "curent". Did you mean "current"?'],
    [],
  ]);
});

test('a query may name what Show me has made by then, and after an exercise an unknown name is only a warning', () => {
  expect(found(asking('Mana.left > 0', ADD_MANA), asking('Mana', [{ do: 'stop' }]))).toEqual([[], []]);
  expect(found(asking('Mana', [{ do: 'stop' }]), asking('Health', ADD_MANA))[0]).toHaveLength(1);
  expect(found(asking('Mana'))).toEqual([[], [expect.stringContaining('"Mana"')]]);
});

test('a check names only tests that the project has, and a file that is no lesson is passed over', () => {
  expect(found({ check: { on: 'tests', names: ['alife'] } })[0][0]).toContain(
    'There is no test "alife". Did you mean "alive"?',
  );
  expect(lessonFaults(new Map([['lesson.json', '["monday"]']])).faults).toEqual([]);
});

test.each(readdirSync(new URL('public/lessons', ROOT)).filter((name) => !name.includes('.')))(
  'the lesson %s has no fault',
  (name) => {
    const folder = new URL(`public/lessons/${name}/`, ROOT);
    const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.\w+$/.test(path));
    expect(
      lessonFaults(new Map(paths.map((path) => [path, readFileSync(new URL(path, folder), 'utf8')]))).faults,
    ).toEqual([]);
  },
);

test("a learner's work that is shared with its lesson leads back to how that starts", () => {
  const start = new Map([...filesWith(asking('Health', ADD_MANA)), ['gone.png', new Uint8Array([1, 2])]]);
  const kit = kitIn('a', start);
  const shared = withLesson(
    new Map([
      ['orrery.json', '{ "orrery": 1 }'],
      ['mine.ts', ''],
    ]),
    kit,
  );
  expect(shared.get('orrery.json')).toBe('{ "orrery": 1 }');
  expect(kitIn('b', shared).files).toEqual(kit.files);
});

const frozen = () => unzipProject(readFileSync(new URL('e2e/frozen/hand-in-1.zip', ROOT)));

test('a hand-in of format 1 opens, as does the start of its lesson', () => {
  const { handIn, work } = readHandIn(frozen());
  expect(handIn).toMatchObject({ learner: 'Zoë', title: 'T', steps: [{ mark: 'hints' }, { mark: 'open' }] });
  expect(work.get('mine.ts')).toBe('// mine');
  expect([...kitIn('a', work).files]).toEqual([['orrery.json', PROJECT]]);
});

test.each(['hand-in.json', 'lesson-start.json', 'lesson.json'])('a damaged %s is refused in words', (path) => {
  const files = frozen();
  fuzz(
    damaged(new TextDecoder().decode(files.get(path))),
    (text) => lessonFaults(readHandIn(new Map(files).set(path, text)).work),
    200,
  );
});
