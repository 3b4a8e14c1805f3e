import fc from 'fast-check';
import { expect, test } from 'vitest';
import { has, system, trait, World } from '../../index.ts';
import { ChildOf, Transform } from '../built-ins.ts';

test('a pose is in the world, through parents with and without a Transform', () => {
  const world = new World();
  const ship = world.spawn(Transform({ x: 100, rotation: Math.PI / 2, scaleX: 2, scaleY: 2 }));
  const deck = world.spawn(ChildOf({ target: ship }));
  const gun = world.spawn(Transform({ x: 10 }), ChildOf({ target: deck }));
  expect(world.pose(gun)).toMatchObject({ x: expect.closeTo(100), y: expect.closeTo(20), scaleX: 2 });
  expect(world.query(has(ChildOf)).places().near({ x: 100, y: 20 }, 1)).toMatchObject([{ entity: gun }]);
  world.despawn(ship);
  expect(world.pose(gun)).toBeUndefined();
});

test('poses and places need Transform to be declared', () => {
  for (const run of [({ world }) => world.pose(1), ({ world }) => world.query().places()]) {
    const world = new World();
    world.addSystems([system({ name: 'look', run })]);
    expect(() => world.tick(1 / 60)).toThrow('System "look" read Transform but does not declare it.');
  }
});

test('places give what a look at every match would, nearest first and then in the order of the query', () => {
  const Fish = trait('Fish');
  const coordinate = fc.oneof(
    { weight: 12, arbitrary: fc.integer({ min: -12, max: 12 }) },
    { weight: 1, arbitrary: fc.constantFrom(NaN, Infinity, 2 ** 60, 4096, 0.25) },
  );
  const point = fc.record({ x: coordinate, y: coordinate });
  const question = fc.tuple(point, fc.constantFrom(0, 0.25, 1, 4, 5, 30, 1e4, NaN));
  const agrees = (points, questions) => {
    const world = new World();
    world.spawn(Transform);
    const all = points.map((at, index) => ({ index, entity: world.spawn(Fish, Transform(at)), ...at }));
    const places = world.query(Fish).places();
    for (const [from, size] of questions) {
      const measured = all.map((each) => ({
        ...each,
        distance: Math.sqrt((each.x - from.x) ** 2 + (each.y - from.y) ** 2),
      }));
      const sorted = measured.filter(({ distance }) => distance < Infinity).sort((a, b) => a.distance - b.distance);
      expect(places.near(from, size)).toEqual(sorted.filter(({ distance }) => distance <= size));
      const isInside = ({ x, y }) => Math.abs(x - from.x) <= size && Math.abs(y - from.y) <= 2;
      const within = places.within({ ...from, width: 2 * size, height: 4 });
      expect(within).toEqual(sorted.filter(isInside));
    }
  };
  fc.assert(fc.property(fc.array(point, { size: 'medium' }), fc.array(question), agrees), { seed: 1 });
});
