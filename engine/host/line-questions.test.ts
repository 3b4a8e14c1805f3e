import { expect, onTestFinished, test, vi } from 'vitest';
import { lineLogFeed } from './answers/lines.ts';
import { after, HURT } from './causes.fixture.ts';
import { sourcesOf } from './session.fixture.ts';

test('a question is answered for each time that its line ran, for one entity or under a condition', () => {
  const { log } = after(3, HURT);
  const values = ({ rows }) => rows.map(({ at, entity, value }) => `${at.tick} ${entity} ${value}`);
  expect(values(log(6, 'health.current * 2'))).toEqual([
    '3 other 94',
    '3 hero 14',
    '2 other 98',
    '2 hero 18',
    '1 other 100',
    '1 hero 20',
  ]);
  expect(values(log(8, 'current[row]', { ref: 'hero', condition: 'tick > 1' }))).toEqual(['3 hero 4', '2 hero 7']);
  expect(log(6, 'health', { first: 5 })).toMatchObject({ total: 6, rows: [{ value: { current: 10 } }] });
  expect(log(6, 'health.current').plot).toEqual({ ticks: [1, 2, 3], least: [10, 9, 7], most: [50, 49, 47] });
});

test('the first piece of work on a question gives the rows of the last tick', () => {
  const { session, edit, step } = after(2, HURT);
  edit({ op: 'set', ref: 'hero', trait: 'Health', values: { current: 100 } });
  step();
  const feed = lineLogFeed(session);
  const request = { file: 'main.ts', line: 6, expression: 'health.current', first: 0, count: 9 };
  feed.work(request);
  expect(feed.answer(request).rows).toMatchObject([
    { at: { tick: 3 }, value: 47 },
    { at: { tick: 3 }, value: 100 },
  ]);
});

test.each([
  ['health.current = 0', 'A question cannot change anything'],
  ["world.set(world.find('hero'), Health, {})", 'A question cannot change anything'],
  ['health.', 'is not an expression'],
  ['(() => { for (;;); })()', 'may never end'],
  ['((row) => row.current++)(health)', 'The world did not run as it had'],
  ['health.nothing.more', 'TypeError'],
  ['((it) => it.despawn(1))(world)', 'A question cannot change the world'],
])('the question %s is refused, and history is as it was', (expression, message) => {
  const { log, hash, call } = after(3, HURT);
  const before = hash();
  const { fault, rows } = log(6, expression);
  expect(fault ?? rows[0].error).toContain(message);
  call('seek', { tick: 1 });
  call('seek', { tick: 3 });
  expect(hash()).toBe(before);
});

test('a question that spends its time in a built-in function is given up', () => {
  const { log } = after(20, HURT);
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const slow = vi.spyOn(String.prototype, 'normalize').mockImplementation(() => String((now += 200)));
  onTestFinished(() => vi.restoreAllMocks());
  expect(log(6, "'text'.normalize()").fault).toContain('too slow to work out each time');
  expect(slow.mock.calls.length).toBeLessThan(20);
});

test("a paused world says how often each line ran in this tick, with the selected entity's values", () => {
  const { ask } = after(2, HURT);
  expect(ask('lineCounts', { file: 'main.ts', ref: 'hero' })).toMatchObject([
    { line: 5, count: 1 },
    {
      line: 6,
      count: 2,
      variables: expect.arrayContaining([
        ['health.current', 9],
        ['tick', 2],
      ]),
    },
    { line: 8, count: 2 },
  ]);
});

test("in `chunks`, a line shows the selected entity's cell of each column", () => {
  const { ask } = after(
    1,
    sourcesOf(`system({ name: 'double', updates: [Health], run({ world }) {
    world.query(Health).chunks((start, end, health) => {
      const { current } = health;
      for (let row = start; row < end; row++) {
        current[row] += health.current[row];
      }
    });
  } })`),
  );
  const { variables } = ask('lineCounts', { file: 'main.ts', ref: 'other' }).find(({ line }) => line === 8);
  expect(Object.fromEntries(variables)).toEqual({ 'current[1]': 50, 'health.current[1]': 50, row: 1 });
});
