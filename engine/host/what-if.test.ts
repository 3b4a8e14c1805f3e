import fc from 'fast-check';
import { expect, test } from 'vitest';
import { partingFeed } from './answers/parting.ts';
import { pathsFeed } from './answers/paths.ts';
import { InputLog } from '../debug/history/play.ts';
import { readRecording } from './recording-file.ts';
import { sessionOf, sourcesOf, stopTheClock } from './session.fixture.ts';

const walking = (pace = 1) =>
  sourcesOf(
    `system({ name: 'walk', reads: [Input, Health], updates: [Transform], run({ world }) {
      if (!world.get(Input).held.includes('KeyD')) return;
      const hero = world.find('hero');
      world.set(hero, Transform, { x: world.get(hero, Transform).x + ${pace} * world.get(hero, Health).current });
    } }),
    system({ name: 'idle', after: ['walk'], run({ world }) { world.get(Input); } })`,
    {
      prelude: "import { Input, Transform } from 'orrery-ecs';",
      entities: [{ id: 'hero', config: 'Mob', traits: { Transform: {} } }],
    },
  );

/** Of 300 ticks, the hero walks in those from 21 to 30, and ends at x = 100. */
function played(from = 20) {
  const run = sessionOf(walking());
  run.step(from);
  run.call('setInput', { held: ['KeyD'] });
  run.step(10);
  run.call('setInput', { held: [] });
  run.step(290 - from);
  const choose = (choice) => run.call('whatIf', { choice });
  const setHealth = (current) => run.edit({ op: 'set', ref: 'hero', trait: 'Health', values: { current } });
  const endOf = (other) =>
    run.ask('paths', { refs: ['hero'], from: 300, to: 300, spatial: false, other }).paths[0].points[0];
  return { ...run, choose, setHealth, endOf };
}

const firstOf = ({ parting: { at, by, differences } }) => ({ tick: at.tick, by: by.name, ...differences.list[0] });

test('an edit in the past drops the future and offers it, and the same input then runs under the change', () => {
  const { call, ask, choose, setHealth, endOf } = played();
  call('seek', { tick: 5 });
  setHealth(3);
  expect(ask('timeline')).toMatchObject({ last: 5, inPast: false, other: { held: false, from: 5, last: 300 } });
  choose('accept');
  const report = ask('parting');
  expect(report.given).toEqual([{ tick: 5, ref: 'hero', kind: 'changed', subject: 'Health.current', from: 10, to: 3 }]);
  expect(firstOf(report)).toMatchObject({ tick: 21, by: 'walk', ref: 'hero', subject: 'Transform.x', from: 10, to: 3 });
  expect(ask('timeline')).toMatchObject({ last: 300, now: { tick: 5 }, inPast: true });
  expect([endOf(true), endOf(false)]).toEqual([100, 30]);

  setHealth(4);
  ask('parting');
  expect([endOf(true), endOf(false)]).toEqual([100, 40]);
  const [{ plot, other }] = ask('plots', { watches: [{ ref: 'hero', path: 'Transform.x' }], buckets: 500 }).plots;
  expect([other.most.at(-1), plot.most.at(-1)]).toEqual([100, 40]);
  expect(ask('ghosts', { spatial: false }).total).toBe(0);
  call('seek', { tick: 200 });
  expect(ask('ghosts', { spatial: false }).ghosts).toEqual([
    { ref: 'hero', corners: [94, -6, 0, 106, -6, 0, 94, 6, 0, 106, 6, 0] },
  ]);
  expect(ask('timeline').divergence).toBeUndefined();
});

test.each([
  ['keep-old', 100],
  ['keep-new', 30],
])('%s leaves one run, which replays and plays on', (choice, x) => {
  const { call, ask, step, choose, setHealth, endOf } = played();
  call('seek', { tick: 8, moment: 1 });
  choose('begin');
  setHealth(3);
  choose(choice);
  expect(endOf(false)).toBe(x);
  call('seek', { tick: 7 });
  step(295);
  expect(ask('timeline')).toMatchObject({ last: 302, other: undefined, divergence: undefined });
  expect(ask('entity', { ref: 'hero' }).values.Transform.x).toBe(x);
});

test('a script that is changed while a run is held takes effect at once', () => {
  const { call, ask, load, choose, endOf } = played();
  call('seek', { tick: 25 });
  choose('begin');
  expect(ask('parting')).toMatchObject({ state: 'done', reached: 300, given: [], parting: undefined });
  load(walking(2));
  expect(firstOf(ask('parting'))).toMatchObject({ tick: 26, by: 'walk', from: 60, to: 70 });
  expect(endOf(false)).toBe(150);
});

test('a path that is on show follows each edit, and a seek or a download waits for the ticks that have yet to run again', () => {
  const { session, call, ask, choose, setHealth } = played();
  const feed = pathsFeed(session);
  const end = () => ask('paths', { refs: ['hero'], from: 0, to: 40, spatial: false }, feed).paths[0].points.at(-3);
  call('seek', { tick: 5 });
  choose('begin');
  for (const pace of [2, 7]) {
    setHealth(pace);
    expect(end()).toBe(10 * pace);
  }
  expect(ask('timeline')).toMatchObject({ last: 300, inPast: true });
  call('seek', { tick: 100 });
  expect(session.status.tick).toBe(100);
  expect(readRecording(call('exportRecording'), session.scriptHost).recording.last).toBe(300);
  choose('keep-old');
  expect(end()).toBe(100);
});

test('all who ask hear of the parting, whoever found it', () => {
  const { session, call, ask, choose, setHealth } = played();
  call('seek', { tick: 5 });
  setHealth(3);
  choose('accept');
  const waiting = partingFeed(session);
  expect(waiting.answer(null).state).toBe('running');
  ask('parting');
  expect([waiting.work(null), waiting.work(null)]).toEqual([true, false]);
});

test('an offer that is taken after playing on runs again with the keys that were down', () => {
  const { call, ask, load, step, choose, endOf } = played();
  call('seek', { tick: 25 });
  load(walking(2));
  step(3);
  expect(ask('timeline').last).toBe(28);
  choose('accept');
  ask('parting');
  expect(endOf(false)).toBe(150);
});

test('a history and a play are each compared with the run on show, and a damaged one is refused', () => {
  const { call, ask } = played();
  const late = played(22);
  const history = late.call('exportRecording');
  const log = new InputLog();
  log.add(22, { held: ['KeyD'], pressed: [], x: 0, y: 0 });
  log.add(32, { held: [], pressed: [], x: 0, y: 0 });
  for (const run of [{ history }, { play: log.write(300, late.hash()), sources: walking() }]) {
    call('compareWith', { name: 'late.zip', run });
    const report = ask('parting');
    expect(report).toMatchObject({ given: [{ tick: 20, subject: 'Input.held' }], endsOtherwise: false });
    expect(firstOf(report)).toMatchObject({ tick: 21, by: 'walk', from: 0, to: 10 });
  }
  call('compareWith', { name: 'odd.zip', run: { play: log.write(300, 'another'), sources: walking() } });
  expect(ask('parting').endsOtherwise).toBe(true);
  expect(() => call('compareWith', { name: 'cut.zip', run: { history: history.slice(0, 99) } })).toThrow(
    'it was cut off',
  );
  expect(ask('timeline').other.name).toBe('odd.zip');
});

test('a run that does not replay is said not to, and no parting is named', () => {
  const count = `system({ name: 'count', writes: [Score], run({ world }) { world.set(Score, { value: ++calls }); } })`;
  const { step, call, ask } = sessionOf(sourcesOf(count, { prelude: 'let calls = 0;' }));
  stopTheClock();
  step(500);
  call('seek', { tick: 240 });
  call('whatIf', { choice: 'begin' });
  expect(ask('parting')).toMatchObject({ state: 'done', parting: undefined, divergence: { tick: 241 } });
});

test('the parting that is named is the tick, system and value at which a fault was planted', () => {
  const step = fc.record({
    entity: fc.constantFrom('hero', 'other'),
    gain: fc.integer({ min: 1, max: 5 }),
    defers: fc.boolean(),
  });
  const sourcesWith = (steps, fault) =>
    sourcesOf(
      steps
        .map(({ entity, gain, defers }, index) => {
          const extra = fault?.index === index ? `(tick >= ${fault.tick} ? 1 : 0)` : 0;
          return `system({ name: 's${index}', after: ${JSON.stringify(index ? [`s${index - 1}`] : [])}, updates: [Health], writes: [Score], run({ world, tick }) {
          const entity = world.find('${entity}');
          world.set(entity, Health, { current: world.get(entity, Health).current + ${gain} + ${extra} });
          if (${defers} && Math.random() < 0.1) world.defer.spawn(configs.Mob);
        } })`;
        })
        .join(),
    );
  const cases = fc.record({
    steps: fc.array(step, { minLength: 1, maxLength: 4 }),
    pick: fc.nat(),
    fork: fc.nat(250),
    delay: fc.integer({ min: 1, max: 40 }),
  });
  const property = fc.property(cases, ({ steps, pick, fork, delay }) => {
    const fault = { index: pick % steps.length, tick: fork + delay };
    const { step, call, load, ask } = sessionOf(sourcesWith(steps));
    step(290);
    call('seek', { tick: fork });
    load(sourcesWith(steps, fault));
    call('whatIf', { choice: 'begin' });
    const report = ask('parting');
    const { from, to, ...named } = firstOf(report);
    const ref = steps[fault.index].entity;
    expect(named).toEqual({ tick: fault.tick, by: `s${fault.index}`, ref, kind: 'changed', subject: 'Health.current' });
    expect([to - from, report.parting.differences.total, report.given]).toEqual([1, 1, []]);
    call('seek', report.parting.at);
    expect(ask('entity', { ref }).values.Health.current).toBe(to);
  });
  fc.assert(property, { seed: 20, numRuns: 15 });
});
