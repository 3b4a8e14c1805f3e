import { expect, test } from 'vitest';
import { barrier, system, World } from '../index.ts';
import { Enemy, Health, Position, STEP, Velocity, worldWith } from '../kit.fixture.ts';
import { Schedule } from './schedule.ts';
import { flatten } from './system-list.ts';

const idle = (name, spec) => system({ name, ...spec, run() {} });
const graphOf = (...list) => new Schedule(flatten(list)).graph();

test('whoever updates runs before whoever needs, and reads and writes add no edge', () => {
  const graph = graphOf(
    idle('draw', { needs: [Position] }),
    idle('move', { needs: [Velocity, Position], updates: [Position] }),
    idle('push', { writes: [Velocity] }),
    idle('heal', { updates: [Health] }),
  );
  expect(graph.phases).toEqual({
    steady: [
      ['move', 'heal'],
      ['draw', 'push'],
    ],
  });
  expect(graph.edges).toEqual([{ from: 'move', to: 'draw', why: 'Position', on: ['Position'] }]);
  expect(graph.ambiguities).toEqual([{ systems: ['move', 'push'], on: ['Velocity'] }]);
});

test('a conflict is no ambiguity where a path of edges orders it', () => {
  const graph = graphOf(
    idle('c', { writes: [Health] }),
    idle('b', { after: ['a'], before: ['c'] }),
    idle('a', { writes: [Health] }),
  );
  expect([graph.phases.steady, graph.ambiguities]).toEqual([[['a'], ['b'], ['c']], []]);
});

test('a barrier orders each phase, and an exclusive or debug system runs alone', () => {
  const late = { phase: 'update' };
  const graph = graphOf(idle('a'), idle('u', late), barrier(), barrier(), [idle('b'), idle('v', late)], idle('c'));
  expect(graph.phases).toEqual({ steady: [['a'], ['b', 'c']], update: [['u'], ['v']] });
  for (const alone of [{ exclusive: true }, { debug: true }]) {
    const { phases, ambiguities } = graphOf(idle('a'), idle('x', alone), idle('b'));
    expect([phases.steady, ambiguities]).toEqual([[['a'], ['x'], ['b']], []]);
  }
});

test('systems run in the order that the graph shows', () => {
  const ran = [];
  const noting = (name, spec) => system({ name, ...spec, run: () => ran.push(name) });
  const world = worldWith(noting('a', { updates: [Enemy] }), noting('b', { needs: [Enemy] }), noting('c'));
  world.tick(STEP);
  expect(ran).toEqual(['a', 'c', 'b']);
  expect(world.systems.graph().phases.steady.flat()).toEqual(ran);
});

test('a cycle names its systems and how to break it, and the world keeps the systems that it had', () => {
  const world = worldWith(idle('kept'));
  const cycle = [
    idle('bystander', { after: ['melt'] }),
    idle('boil', { needs: [Health], updates: [Position] }),
    idle('condense', { needs: [Position], before: ['melt'] }),
    idle('melt', { updates: [Health] }),
  ];
  expect(() => world.addSystems(cycle)).toThrow(
    [
      'These systems wait for each other in a cycle: "boil" → "condense" → "melt" → "boil". To break it, do one of these:',
      '- In "condense", move Position from `needs` to `reads`.',
      '- In "condense", take "melt" out of `before`.',
      '- In "boil", move Health from `needs` to `reads`.',
    ].join('\n'),
  );
  expect(world.systems.graph().phases).toEqual({ steady: [['kept']] });
  expect(graphOf(cycle).phases.steady.flat()).toHaveLength(4);
});

test.each([
  [
    () => [idle('a', { before: ['mvoe'] }), idle('move')],
    'is to run before "mvoe", which is no system. Did you mean "move"?',
  ],
  [() => [idle('a', { after: ['b'] }), idle('b', { phase: 'input' })], '"b", which is in the input phase, not steady.'],
  [() => [idle('a', { after: ['a'] })], 'which is itself'],
  [() => [idle('a'), idle('a')], 'The name "a" is used twice.'],
  [() => [idle('a', { phase: 'updates' })], 'Did you mean "update"?'],
  [() => [idle('a', { update: [Health] })], 'System "a" has no option "update". Did you mean "updates"?'],
  [
    () => [idle('a', { needs: [undefined] })],
    'System "a": `needs` takes a trait or a flag or a resource or an event, not undefined.',
  ],
  [() => [() => {}], 'A list of systems cannot hold a function.'],
  [() => [system({ name: 'a', run: async () => {} })], 'System "a" is async'],
])('schedule fault %# is a message, not silence', (list, message) => {
  const world = new World();
  expect(() => {
    world.addSystems(list());
    return world.tick(STEP);
  }).toThrow(message);
});
