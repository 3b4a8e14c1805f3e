import fc from 'fast-check';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { sessionOf, sourcesOf, stopTheClock } from './session.fixture.ts';

const POISON = `system({ name: 'poison', updates: [Health], run({ world }) {
  world.query(Health).chunks((start, end, health) => { for (let i = start; i < end; i++) health.current[i] -= 1; });
} })`;
const POTION = `system({ name: 'potion', after: ['poison'], writes: [Health], run({ world, tick }) {
  console.log('tick', tick);
  world.query(Health).each((health) => { health.current += 0.5; });
} })`;

test('seeking to any tick equals running straight to it, under random edits, spawns, switches, swaps and branches', () => {
  const versionOf = (version) =>
    sourcesOf(
      `system({ name: 'churn', state: { total: 0 }, writes: [Health, Score, Hurt, Ping, Marked], run({ world, state, tick }) {
        for (const { power } of world.read(Ping)) state.total += power;
        state.total += world.query(changed(Health)).count();
        world.set(Score, { value: state.total });
        world.emit(Ping, { power: ${version} }, 'next');
        world.query(Health).each((health, entity) => {
          if (Math.random() < 0.2) health.current -= ${version + 1};
          if (health.current < 5) world.add(entity, Hurt, Marked);
          if (health.current < 0) world.defer.despawn(entity);
        });
        if (tick % 7 === 0) world.defer.spawn(configs.Mob);
      } }),
      system({ name: 'haunt', after: ['churn'], reads: [Hurt], run({ world }) { world.defer.add(world.query(Hurt, not(Ghost)), Ghost); } }),
      observer({ name: 'heal', on: 'add', trait: Ghost, run({ world, entity }) { world.set(entity, Health, { current: 4 }); } })`,
      { prelude: "const Marked = flag('Marked');", ...(version === 2 && { flags: ['Extra', 'Hurt'] }) },
    );
  const action = fc.oneof(
    fc.record({ ticks: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 200, max: 260 })) }),
    fc.record({ moments: fc.constant(1), edit: fc.constantFrom('set', 'spawn') }),
    fc.record({ edit: fc.constantFrom('set', 'spawn', 'despawn'), value: fc.nat(30) }),
    fc.record({ enabled: fc.boolean() }),
    fc.record({ version: fc.nat(2) }),
  );
  function perform({ session, step, call, edit, load }, { ticks, moments, edit: op, value = 20, enabled, version }) {
    if (ticks) step(ticks);
    if (moments) call('stepSystem');
    const ref = session.world.state.storage.labels.nameOf(session.world.state.storage.entities().at(-1) ?? 0);
    if (op === 'spawn' || (op && ref === '#0.0')) edit({ op: 'spawn', config: 'Mob' });
    else if (op) edit({ op, ref, trait: 'Health', values: { current: value } });
    if (moments) step();
    if (enabled !== undefined) session.apply({ kind: 'enable', name: 'haunt', enabled });
    if (version !== undefined) load(versionOf(version));
  }

  const property = fc.property(
    fc.array(action, { minLength: 3, maxLength: 10 }),
    fc.array(fc.nat(), { minLength: 6, maxLength: 6 }),
    (actions, picks) => {
      // The straight run never looks back. It notes each tick's hash as the world leaves that tick.
      const straight = sessionOf(versionOf(0));
      const hashes = new Map();
      const noting =
        (run) =>
        (...args) => {
          if (!straight.session.run?.timeline.head.midTick) hashes.set(straight.session.status.tick, straight.hash());
          run(...args);
        };
      const single = noting(straight.step);
      const watched = {
        ...straight,
        call: noting(straight.call),
        step: (count = 1) => Array.from({ length: count }, () => single()),
      };
      for (const next of [{ ticks: 1 }, ...actions, { ticks: 1 }]) perform(watched, next);
      const last = straight.session.status.tick;
      hashes.set(last, straight.hash());

      // The other goes on a detour after each action: it runs ahead, comes back, and branches there.
      const restless = sessionOf(versionOf(0));
      for (const next of [{ ticks: 1 }, ...actions, { ticks: 1 }]) {
        perform(restless, next);
        const { tick } = restless.session.status;
        restless.step(3);
        restless.edit({ op: 'spawn' });
        restless.call('seek', { tick });
        restless.call('branch');
      }
      for (const tick of [...picks.map((pick) => pick % last), last]) {
        restless.call('seek', { tick });
        expect([restless.ask('timeline').divergence, restless.hash()]).toEqual([undefined, hashes.get(tick)]);
      }
      restless.call('seek', { tick: picks[0] % last });
      restless.step(last - (picks[0] % last));
      expect([restless.session.status.error, restless.hash()]).toEqual([undefined, hashes.get(last)]);
    },
  );
  fc.assert(property, { seed: 20261220, numRuns: Number(process.env.ORRERY_PROPERTY_RUNS ?? 20) });
});

test('a step by system goes forward and back, and says what that system changed', () => {
  const { call, ask, health } = sessionOf(sourcesOf([POISON, POTION]));
  const standing = () => [ask('timeline').now, ask('timeline').moment?.system, health()];
  const seen = [1, 2, 3].map(() => {
    call('stepSystem');
    return standing();
  });
  expect(seen).toEqual([
    [{ tick: 1, moment: 1 }, 'poison', 9],
    [{ tick: 1, moment: 2 }, 'potion', 9.5],
    [{ tick: 2, moment: 1 }, 'poison', 8.5],
  ]);
  expect(ask('changes', { ref: 'hero' }).list).toEqual([
    { ref: 'hero', kind: 'changed', subject: 'Health.current', from: 9.5, to: 8.5 },
  ]);
  expect(
    [1, 2, 3, 4].map(() => {
      call('stepBack', { by: 'system' });
      return standing();
    }),
  ).toEqual([[{ tick: 1 }, undefined, 9.5], seen[0], [{ tick: 0 }, undefined, 10], [{ tick: 0 }, undefined, 10]]);
});

test('the past is replayed without logging, an edit there branches, and a refused one does not', () => {
  const { session, step, call, ask, edit, health } = sessionOf(sourcesOf([POISON, POTION]));
  step(10);
  session.log.take();
  call('seek', { tick: 4 });
  step();
  expect(() => edit({ op: 'set', ref: 'hero', trait: 'Health', values: { current: 'much' } })).toThrow(
    'must be a number',
  );
  expect([session.log.take(), ask('timeline')]).toMatchObject([[], { last: 10, inPast: true }]);
  edit({ op: 'set', ref: 'hero', trait: 'Health', values: { current: 100 } });
  step();
  expect([health(), session.log.take().length]).toEqual([99.5, 1]);
  expect(ask('timeline')).toMatchObject({
    last: 6,
    inPast: false,
    marks: [
      { kind: 'edit', tick: 5 },
      { kind: 'branch', tick: 5 },
    ],
  });
});

test('a script that is edited in the past takes over when the world goes on from there', () => {
  const { step, call, ask, load, health } = sessionOf(sourcesOf([POISON, POTION]));
  step(10);
  call('seek', { tick: 2 });
  load(sourcesOf([POISON]));
  expect(ask('timeline').last).toBe(10);
  step();
  expect([health(), ask('timeline').last]).toEqual([8, 3]);
});

test('a script that is mended inside a tick takes over from the start of that tick, and the past says that it is older', () => {
  const { step, call, ask, load, health } = sessionOf(sourcesOf([POISON, POTION]));
  step(10);
  call('seek', { tick: 5, moment: 1 });
  load(sourcesOf([POISON.replace('-= 1', '-= 0'), POTION]));
  step();
  expect([health(), ask('timeline')]).toMatchObject([8.5, { now: { tick: 5 }, last: 5, outdated: false }]);
  call('seek', { tick: 2, moment: 1 });
  expect(ask('timeline').outdated).toBe(true);
  call('branch');
  step();
  expect([health(), ask('timeline')]).toMatchObject([10, { now: { tick: 2 }, last: 2 }]);
});

test('the oldest ticks go when the budget is spent', () => {
  const { step, call, ask } = sessionOf(
    sourcesOf([POISON], { spawners: [{ id: 'crowd', count: 30_000, configs: { Mob: 1 } }] }),
  );
  call('setBudget', { bytes: 1.4 * 2 ** 20 });
  step(1500);
  const { first, last, bytes } = ask('timeline');
  expect([first > 0, last, bytes < 1.6 * 2 ** 20]).toEqual([true, 1500, true]);
  call('seek', { tick: 0 });
  expect(ask('timeline').now).toEqual({ tick: first });
});

test('a column that does not change is kept once', () => {
  const { step, ask } = sessionOf(sourcesOf([], { spawners: [{ id: 'crowd', count: 30_000, configs: { Mob: 1 } }] }));
  step(1);
  const { bytes } = ask('timeline');
  step(1500);
  expect(ask('timeline').bytes).toBeLessThan(bytes * 1.3);
});

describe('a replay that does not reproduce the recording', () => {
  beforeEach(stopTheClock);
  const counting = (body) =>
    sessionOf(
      sourcesOf(`system({ name: 'count', writes: [Health], run({ world, tick }) { ${body} } })`, {
        prelude: 'let runs = 0;',
      }),
    );

  test('is named, and only recorded states are shown', () => {
    const { step, call, ask, health } = counting('world.set(1, Health, { current: ++runs });');
    step(10);
    call('seek', { tick: 5 });
    const { now, divergence } = ask('timeline');
    expect([now, health()]).toEqual([{ tick: 0 }, 10]);
    expect(divergence).toEqual({
      from: 0,
      to: 10,
      tick: 1,
      differences: ['Health.current of hero was 10, and replays as 20.'],
    });
    step();
    expect([ask('timeline').now, health()]).toEqual([{ tick: 10 }, 10]);
  });

  test('is caught even where it has healed by the next keyframe', () => {
    vi.stubGlobal('outside', { runs: 0 });
    onTestFinished(() => void vi.unstubAllGlobals());
    const { step, call, ask } = counting('world.set(1, Health, { current: tick === 3 ? ++outside.runs : 0 });');
    step(10);
    call('seek', { tick: 3 });
    expect(ask('timeline').divergence).toMatchObject({ tick: 3, differences: ['Values differ in tick 3.'] });
    const { writes, progress } = ask('writes', {
      subject: { ref: 'hero', path: 'Health.current' },
      first: 0,
      count: 9,
    });
    expect([writes, progress.divergences.length]).toEqual([[], 1]);
  });
});

describe('a recording', () => {
  function recorded() {
    const { step, call, edit, load, hash } = sessionOf(sourcesOf([POISON, POTION]));
    step(5);
    edit({ op: 'flag', ref: 'hero', flag: 'Hurt', on: true });
    load(sourcesOf([POISON]));
    step(5);
    call('seek', { tick: 3, moment: 1 });
    return { text: call('exportRecording'), hash: hash() };
  }

  test('opens elsewhere at the same instant, with all its history', () => {
    const { text, hash } = recorded();
    const other = sessionOf(sourcesOf([]));
    other.load(other.call('readRecording', { text }));
    other.call('openRecording', { text });
    expect([other.hash(), other.ask('timeline')]).toMatchObject([hash, { now: { tick: 3, moment: 1 }, last: 10 }]);
    other.step(10);
    expect([other.health(), other.session.status.tick]).toEqual([0.5, 12]);
  });

  test.each([
    [(text) => text.slice(0, 500), 'cut off'],
    [(text) => text.replace('poison', 'poisin'), 'This recording is damaged'],
    [(text) => text.replace('"orreryRecording":2', '"orreryRecording":9'), 'Update Orrery.'],
  ])('that is damaged is refused, and the world stays', (spoil, message) => {
    const { step, call, session } = sessionOf(sourcesOf([POISON]));
    step(2);
    expect(() => call('openRecording', { text: spoil(recorded().text) })).toThrow(message);
    expect(session.status.tick).toBe(2);
  });
});

test('Play pauses, and says why, where the scripts that it has to replay no longer load', () => {
  vi.useFakeTimers();
  vi.stubGlobal('outside', { broken: false });
  onTestFinished(() => void vi.useRealTimers().unstubAllGlobals());
  const { session, step, load, call } = sessionOf(sourcesOf(''));
  step(2);
  load(sourcesOf('', { prelude: 'if (outside.broken) throw new Error("Gone.");' }));
  step(2);
  call('seek', { tick: 1 });
  outside.broken = true;
  session.play();
  vi.advanceTimersByTime(100);
  expect(session.status).toMatchObject({ mode: 'paused', error: { message: expect.stringContaining('Gone.') } });
});
