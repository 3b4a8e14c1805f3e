import { describe, expect, test } from 'vitest';
import { debuggingOf } from './debugging.ts';
import { sessionOf, sourcesOf } from '../session.fixture.ts';

/** Each tick of the first seven does one thing to the hero, by another route. */
const STORY = sourcesOf(`
  system({ name: 'chunk', writes: [Health], run({ world, tick }) {
    if (tick === 1) world.query(Health).chunks((start, _end, health) => { health.current[start] = 1; });
  } }),
  system({ name: 'each', reads: [Ping], writes: [Health, Hurt], run({ world, tick }) {
    world.query(Health, not(Ghost), not(Hurt)).each((health, entity) => {
      if (tick === 2 && entity === 1) health.current = 2;
      if (tick === 5 && entity === 2) health.current = 0 / 0;
    });
  } }),
  system({ name: 'later', writes: [Score, Ping], run({ world, tick }) {
    world.set(Score, { value: tick });
    if (tick === 3) world.defer.add(1, Health({ current: 3 }), Ghost);
    if (tick === 3) world.emit(Ping, { power: 8 });
    if (tick === 6) world.defer.despawn(1);
    if (tick === 7) world.defer.spawn(configs.Mob);
  } }),
  observer({ name: 'haunt', on: 'add', trait: Ghost, run: ({ world, entity }) => world.set(entity, Health, { current: 4 }) })`);

function told(ticks = 600) {
  const driver = sessionOf(STORY);
  driver.step(4);
  driver.edit({ op: 'set', ref: 'hero', trait: 'Health', values: { current: 5 } });
  driver.step(ticks - 4);
  return driver;
}

describe('who wrote this?', () => {
  const { ask, call, health } = told();
  const writes = (subject, count = 20) => ask('writes', { subject, first: 0, count }).writes;
  const story = (subject) =>
    writes(subject).map(({ at, by, from, to }) => `${at.tick} ${by.kind} ${by.name}: ${from} ${to}`);

  test('names a system, an observer, the system that deferred, and the user, newest first', () => {
    expect(story({ ref: 'hero', path: 'Health.current' })).toEqual([
      '6 deferred later: 5 null',
      '4 user user: 4 5',
      '3 observer haunt: 3 4',
      '3 deferred later: 2 3',
      '2 system each: 1 2',
      '1 system chunk: 10 1',
    ]);
  });

  test('answers for a trait, a resource, a spawn and a despawn', () => {
    expect(story({ ref: 'hero', path: 'Ghost' })).toEqual([
      '6 deferred later: true false',
      '3 deferred later: false true',
    ]);
    expect([story({ ref: 'hero' }), story({ ref: '#1.1' })]).toEqual([
      ['6 deferred later: true false'],
      ['7 deferred later: false true'],
    ]);
    expect(ask('writes', { subject: { path: 'Score.value' }, first: 599, count: 5 })).toMatchObject({
      total: 600,
      writes: [{ to: 1 }],
    });
    expect(ask('writes', { subject: { ref: 'hero', path: 'Health.curent' } }).fault.message).toContain(
      'Did you mean "current"?',
    );
  });

  test('gives the instant just after each write', () => {
    const { at } = writes({ ref: 'hero', path: 'Health.current' }).find(({ by }) => by.name === 'each');
    call('seek', at);
    expect([ask('timeline').moment.system, health()]).toEqual(['each', 2]);
  });

  test('has the latest answers first, and can be held before the rest', () => {
    const { session } = told();
    const feed = debuggingOf(session).others.writes();
    const request = { subject: { path: 'Score.value' }, first: 0, count: 1 };
    feed.work(request);
    expect(feed.work({ ...request, held: true })).toBe(false);
    const { writes, total, progress } = feed.answer(request);
    expect([writes[0].to, total < 600, progress.done < 1]).toEqual([600, true, true]);
  });

  test('in the past, starts from where the world stands, and counts the writes that lie ahead', () => {
    const { session, call, ask } = told();
    const feed = debuggingOf(session).others.writes();
    const request = { subject: { path: 'Score.value' }, origin: 'now', first: -1, count: 2 };
    call('seek', { tick: 100 });
    feed.work(request);
    expect(feed.answer(request).writes).toMatchObject([{ to: 101 }, { to: 100 }]);
    expect(ask('writes', request, feed)).toMatchObject({ total: 600, ahead: 500, first: 499 });
  });
});

describe('a condition', () => {
  test.each([
    [{ on: 'system', name: 'each' }, 1, '"each" ran', 'each'],
    [{ on: 'nan' }, 5, 'other has NaN in Health.current', 'each'],
    [
      { on: 'change', path: 'Health.current', query: 'Mob' },
      1,
      'hero had Health.current changed from 10 to 1',
      'chunk',
    ],
    [{ on: 'match', query: 'Health.current == 2' }, 2, 'hero matches Health.current == 2', 'each'],
    [{ on: 'match', query: 'Score.value > 3' }, 4, 'Score.value > 3 holds', 'later'],
    [{ on: 'add', subject: 'Ghost', query: '' }, 3, 'hero gained Ghost', 'later'],
    [{ on: 'despawn', query: 'Ghost' }, 6, 'hero was despawned', 'later'],
    [{ on: 'spawn', query: 'Mob' }, 7, '#1.1 was spawned', 'later'],
  ])(
    '%o stops the world right after its author, and is found in the past at the same instant',
    (condition, tick, text, name) => {
      const { call, step, ask } = sessionOf(STORY);
      call('setBreakpoints', { conditions: [condition] });
      step(tick);
      const { hit, now } = ask('timeline');
      expect(hit).toMatchObject({ at: { ...now, tick }, text, by: { name } });
      call('setBreakpoints', { conditions: [] });
      step(300);
      expect(ask('search', { condition }).hit).toEqual(hit);
    },
  );

  test('that never held is not found, the next time can be asked for, and a faulty one is named', () => {
    const { ask, call } = told();
    expect(ask('search', { condition: { on: 'remove', subject: 'Ghost', query: '' } })).toMatchObject({
      hit: undefined,
      progress: { done: 1 },
    });
    const condition = { on: 'change', path: 'Score.value', query: '' };
    expect(ask('search', { condition, after: { tick: 400 } }).hit.at.tick).toBe(401);
    const conditions = [condition, { on: 'match', query: 'Mob, Gost' } as const];
    call('setBreakpoints', { conditions });
    expect(ask('breakpointFaults', { conditions })).toEqual([
      null,
      { message: expect.stringContaining('"Ghost"'), span: { start: 5, end: 9 } },
    ]);
  });
});

test('inside a tick, deferred changes and unread events are listed', () => {
  const { call, ask } = told(5);
  call('seek', { tick: 3, moment: 3 });
  expect(ask('pending')).toMatchObject({
    changes: [{ kind: 'add', refs: ['hero'], added: ['Health', 'Ghost'], by: 'later' }],
    events: [{ name: 'Ping', values: { power: 8 }, readers: ['each'] }],
  });
});

test('a watch that is pinned late is plotted from the start, and goes on with the world', () => {
  const { session, ask, step } = told(8);
  const feed = debuggingOf(session).others.plots();
  const request = {
    watches: [{ ref: 'hero', path: 'Health.current' }, { query: 'Mob' }, { path: 'Score.value' }],
    buckets: 100,
  };
  ask('plots', request, feed);
  step(2);
  const [health, mobs] = ask('plots', request, feed).plots;
  expect(health.plot.most).toEqual([10, 1, 2, 4, 4, 5, null, null, null, null, null]);
  expect([mobs.now, mobs.plot.most.join('')]).toEqual([1, '11111101111']);
  expect(ask('plots', { ...request, buckets: 2 }, feed).plots[2].plot).toEqual({
    ticks: [0, 6],
    least: [0, 6],
    most: [5, 10],
  });
});

test('two ticks are compared, for the world or for one entity', () => {
  const { ask } = told(8);
  expect(ask('comparison', { from: 2 }).list).toEqual([
    { kind: 'changed', subject: 'Score.value', from: 2, to: 8 },
    { ref: 'hero', kind: 'despawned' },
    { ref: '#1.1', kind: 'spawned' },
    { ref: 'other', kind: 'changed', subject: 'Health.current', from: 50, to: 'NaN' },
  ]);
  expect(
    ask('comparison', { from: 2, to: 3, ref: 'hero' }).list.map(({ kind, subject }) => `${kind} ${subject}`),
  ).toEqual(['changed Health.current', 'added Ghost']);
});

test('why not: the term that keeps an entity out of a system or a query', () => {
  const { ask } = told(4);
  const { systems, terms } = ask('explanation', { ref: 'hero', query: 'Mob, Hurt' });
  const each = systems.find(({ name }) => name === 'each');
  expect(each).toMatchObject({ matches: false, writes: ['Health', 'Hurt'] });
  expect([...each.queries[0], ...terms].filter(({ holds }) => !holds).map(({ text }) => text)).toEqual([
    'not(Ghost)',
    'Hurt',
  ]);
  expect(ask('systemLoads').each.entities).toBe(1);
});

test('matches are a sorted table, and a bulk edit of them is part of history', () => {
  const { ask, call, step, health } = told(4);
  const request = {
    query: 'Health.current > 0',
    sort: { path: 'Health.current', descending: true },
    first: 0,
    count: 9,
  };
  expect(ask('matches', request).rows.map(({ label, values }) => [label, ...values])).toEqual([
    ['other', 50],
    ['hero', 5],
  ]);
  expect(
    call('editMatches', { query: 'Mob | other', edit: { op: 'set', trait: 'Health', values: { current: 7 } } }),
  ).toBe(2);
  step(1);
  call('seek', { tick: 4 });
  expect([health('hero'), health('other')]).toEqual([7, 7]);
  expect(ask('matches', { ...request, query: 'Health.' }).fault.span).toEqual({ start: 7, end: 7 });
});

test("tables say where an entity's row is, and the profiler what ran", () => {
  const { ask, call } = told(4);
  const { tables, place } = ask('tables', { ref: 'hero' });
  expect([
    tables[place.table].traits,
    ask('tableRows', { table: place.table, first: 0, count: 9 }).rows[place.row].ref,
  ]).toEqual([['Health', 'Ghost'], 'hero']);
  const { ticks, timings } = ask('profile');
  expect(ticks).toEqual([1, 2, 3, 4]);
  expect(timings.phases.at(-1).rows.map(({ system }) => system)).toEqual(['chunk', 'each', 'later', undefined]);
  const { traceEvents } = JSON.parse(call('exportTrace'));
  expect(traceEvents.filter(({ name, ph }) => name === 'chunk' && ph === 'X')).toHaveLength(4);
});
