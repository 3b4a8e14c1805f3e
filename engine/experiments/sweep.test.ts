import { expect, test } from 'vitest';
import { InputLog } from '../debug/history/play.ts';
import { parseRows } from '../interchange/table/rows.ts';
import { ProjectError } from '../project/fault.ts';
import { ARENA, jobsFor, rowsOf } from './experiments.fixture.ts';
import { runTrial } from './jobs.ts';
import { rowsDone, rowsText, writerOf } from './row-text.ts';
import { findLeast } from './search.ts';
import { putSpec } from './spec-edits.ts';
import { listed } from './specs.ts';
import { Sweep } from './sweep.ts';
import { failureText, runTest } from './verdict.ts';

const FORCE = 'bay:bruce:Jaws.force';
const SPEC = {
  ticks: 8,
  seeds: 3,
  vary: { [FORCE]: [1, 13, 9], 'system(bury)': [true, false] },
  measures: ['nemo:Health.current', 'Score.value', 'count(Fish)'],
};

test('rows come in run order, and equal single runs at any number of jobs', async () => {
  const rows = await rowsOf(SPEC);
  expect(rows.map(({ run }) => run)).toEqual(new Sweep(ARENA, SPEC).runs());
  expect(rows[4]).toMatchObject({ run: 5, seed: 2, set: { [FORCE]: 1, 'system(bury)': false }, ticks: 8 });
  expect(await rowsOf(SPEC, 4)).toEqual(rows);
  for (const { seed, set, measures } of rows.filter(({ error }) => !error)) {
    const alone = await runTrial(jobsFor(ARENA)[0], { seed, set, ticks: 8, measures: SPEC.measures });
    expect(alone.measures).toEqual(Object.values(measures));
  }
  expect(new Set(rows.slice(0, 3).map(({ measures }) => measures['nemo:Health.current'])).size).toBeGreaterThan(1);
  expect(rows[12].measures).toMatchObject({ 'nemo:Health.current': null, 'count(Fish)': 4 });
  expect(rows[15].measures['count(Fish)']).toBe(5);
});

test('a run that throws is one row with its line', async () => {
  const failed = (await rowsOf(SPEC)).filter(({ error }) => error);
  expect(failed.map(({ run }) => run)).toEqual([7, 8, 9, 10, 11, 12]);
  expect(failed[0].error).toBe('arena.ts:7: System "bite" failed in tick 1: Error: unlucky');
  expect(failed[0].measures['Score.value']).toBeNull();
});

test('a run that hangs is made again from its last word, to find the tick', async () => {
  const asked = [];
  let tick = 0;
  async function work({ trial, namedFrom }) {
    asked.push(namedFrom);
    tick = trial ? 40 : namedFrom === undefined ? 80 : tick + 1;
    if (tick > 42) throw new ProjectError([{ message: namedFrom === undefined ? 'A run' : 'System "spin"' }]);
    return { tick };
  }
  const outcome = await runTrial({ work, close() {} }, { ticks: 100 });
  expect(outcome).toEqual({ ticks: 43, measures: [], error: { message: 'System "spin"' }, hung: true });
  expect(asked).toEqual([undefined, undefined, 40, 40, 40, 40]);
});

test('measures cover totals, extremes and the first tick, and a run ends where `until` holds', async () => {
  const measures = ['sum(Health.current, !nemo)', 'mean(Jaws.force)', 'max(Jaws.force)', 'min(Health.current, Pup)'];
  const [row] = await rowsOf({
    ticks: 100,
    set: { [FORCE]: 0.1 },
    until: 'Score.value == 5',
    measures: [...measures, 'first(Score.value > 2)', 'first(Pup)', 'holds(nemo)', 'count(Sound)'],
  });
  expect(row).toMatchObject({ seed: 7, ticks: 5 });
  expect(Object.values(row.measures)).toEqual([400, Math.fround(0.1), 0.1, null, 3, null, true, 0]);
});

test.each([
  [{ measures: ['cuont(Fish)'] }, 'There is no measure "cuont". Did you mean "count"?'],
  [{ measures: ['nimo:Health.current'] }, 'No entity has the id "nimo". Did you mean "nemo"?'],
  [{ measures: ['sum(Health.note)'] }, 'Health.note is no number.'],
  [{ measures: ['Score.value > 0'] }, 'That is a query. Measure holds(Score.value > 0)'],
  [{ measures: ['Score.value,Score.bonus'] }, 'Give each measure by itself.'],
  [{ measures: ['Jaws.force'] }, 'say whose: ID:Jaws.force. For all entities, measure mean(Jaws.force).'],
  [{ until: 'Fsh' }, 'until: Column 1: There is no trait, flag, config or entity "Fsh". Did you mean "Fish"?'],
  [{ vary: { 'system(bit)': [true] } }, 'Did you mean "bite"?'],
])('%j is refused by the first world', (spec, message) =>
  expect(rowsOf({ ticks: 1, ...spec })).rejects.toThrow(message),
);

test('a recording gives the input and the length, and its keys are let go where it ends', async () => {
  const log = new InputLog();
  log.add(2, { held: ['KeyA'], pressed: ['KeyA'], x: 0, y: 0 });
  const bites = async (spec) => (await rowsOf({ measures: ['Score.value'], ...spec }, 1, log.write(6, '')))[0];
  expect(await bites({})).toMatchObject({ ticks: 6, measures: { 'Score.value': 2 } });
  expect(await bites({ ticks: 9 })).toMatchObject({ measures: { 'Score.value': 5 } });
});

test('shards hold each run once', () => {
  const sweep = new Sweep(ARENA, SPEC);
  expect([1, 2, 3, 4].flatMap((shard) => sweep.runs(shard, 4)).sort((a, b) => a - b)).toEqual(sweep.runs());
});

test('a search finds the first value that holds for every seed, by few runs', async () => {
  const spec = { ticks: 5, seeds: 3, vary: { [FORCE]: { from: 0.25, to: 40, step: 0.5 } }, least: 'Score.value < 5' };
  const all = await rowsOf(spec, 2);
  const lastToFail = all.findLast(({ measures }) => !measures['holds(Score.value < 5)']).set[FORCE];
  const rows = [];
  expect(await findLeast(new Sweep(ARENA, spec), jobsFor(ARENA, 2), (row) => rows.push(row))).toBe(lastToFail + 0.5);
  expect(rows.length).toBeLessThanOrEqual(21);
  expect(all).toEqual(expect.arrayContaining(rows));
  expect(await findLeast(new Sweep(ARENA, { ...spec, least: 'Pup' }), jobsFor(ARENA), () => {})).toBeUndefined();
});

const TEXTS = {
  ticks: 2,
  vary: { 'nemo:Health.note': ['=1+1', 'a,"b"\nc'], [FORCE]: [1, 13] },
  measures: ['Score.value'],
};

test('text in CSV stays text', async () => {
  const text = rowsText(new Sweep(ARENA, TEXTS), await rowsOf(TEXTS), 'csv');
  const [header, first, , third] = parseRows(text, ',').map(({ cells }) => cells);
  expect(header).toEqual(['run', 'seed', 'nemo:Health.note', FORCE, 'ticks', 'Score.value', 'error']);
  expect(first).toEqual(['1', '7', "'=1+1", '1', '2', '2', '']);
  expect(third[2]).toBe('a,"b"\nc');
});

test.each(['json', 'csv'])(
  '%s that is cut off anywhere is gone on with, and that of another sweep is refused',
  async (format) => {
    const sweep = new Sweep(ARENA, TEXTS);
    const rows = await rowsOf(TEXTS);
    const writer = writerOf(sweep, format);
    const whole = rowsText(sweep, rows, format);
    for (let cut = 0; cut <= whole.length; cut++) {
      const { count, failed, length } = rowsDone(whole.slice(0, cut), sweep, sweep.runs(), writer);
      const rest = rows.slice(count).map((row) => writer.row(row, row.run === 4));
      expect((whole.slice(0, length) || writer.start) + rest.join('') + writer.end).toBe(whole);
      expect(failed).toBe(Math.floor(count / 2));
    }
    for (const spec of [{ seeds: 2 }, { measures: ['count(Fish)'] }, { vary: { ...TEXTS.vary, [FORCE]: [1] } }]) {
      const other = new Sweep(ARENA, { ...TEXTS, ...spec });
      expect(() => rowsDone(whole, other, other.runs(), writerOf(other, format))).toThrow(
        'not the output of this sweep',
      );
    }
  },
);

test.each([
  [{ never: 'Health.current < 90' }, 'seed 1, tick 2, system "bite": nemo matches Health.current < 90.'],
  [{ never: { on: 'despawn', query: '' } }, /^seed 1, tick 1\d, deferred by system "bury": nemo was despawned\.$/],
  [{ never: 'Shark' }, 'seed 1, tick 1: bay:bruce matches Shark from the start.'],
  [{ finally: 'nemo' }, /tick 1\d, deferred by system "bury": nemo stopped holding, and does not hold at the end/],
  [{ finally: 'Pup' }, 'seed 1, tick 30: Pup never held.'],
  [{ never: 'Pup', set: { [FORCE]: 13 } }, 'seed 1, tick 1: arena.ts:7: System "bite" failed'],
])('the test %j fails with its seed, tick and system', async (spec, text) => {
  const failed = await runTest(new Sweep(ARENA, { ticks: 30, seeds: 4, ...spec }), jobsFor(ARENA, 2));
  expect(failureText(failed)).toMatch(text);
});

test('a test sees what is mended within a tick, and passes where nothing is wrong', async () => {
  const run = (spec) => runTest(new Sweep(ARENA, { ticks: 30, seeds: 2, ...spec }), jobsFor(ARENA));
  expect((await run({ never: 'Health.current <= 0' })).outcome.failure.at.moment).toBe(1);
  expect(await run({ never: 'Score.value == 0', finally: 'Shark' })).toBeUndefined();
});

test('a misspelt test is a fault, and a key that holds something else is passed over and kept', () => {
  const tests = [{ name: 'a', nevr: 'Fish' }, { name: 'b', ticks: 'long', never: 'Fish' }, { name: 'c' }];
  expect(listed({ ...ARENA, tests }, 'tests').map(({ fault }) => fault.message)).toEqual([
    'There is no key "nevr". Did you mean "never"?',
    'ticks must be a number, not "long".',
    'It tests nothing. Give it "never" or "finally".',
  ]);
  const older = { ...ARENA, tests: ['swim.test.js'] };
  expect(listed(older, 'tests')).toEqual([]);
  expect(() => putSpec(older, 'tests', { name: 'a', never: 'Fish' })).toThrow('holds something else under "tests"');
});

test.each(['until', 'least', 'finally'])('an empty %s, which would hold at once, is refused', (key) => {
  expect(() => new Sweep(ARENA, { ticks: 9, [key]: ' ' })).toThrow(`${key} is empty`);
});

test.each([
  ['tests', { never: { on: 'spwan', query: '' } }, 'never.on cannot be "spwan". Did you mean "spawn"?'],
  ['tests', { never: { on: 'spawn' } }, 'never.query is missing.'],
  ['tests', { never: { on: 'nan', query: 'nemo' } }, 'never takes no key "query".'],
  ['experiments', { vary: { a: { from: 0, to: 1, stpe: 0.5 } } }, 'vary.a takes no key "stpe".'],
  ['experiments', { vary: { a: { from: 0 } } }, 'vary.a.to is missing.'],
])('in %s, the fault inside %j is named', (key, spec, message) => {
  expect(listed({ ...ARENA, [key]: [{ name: 'a', ...spec }] }, key)[0].fault.message).toContain(message);
});
