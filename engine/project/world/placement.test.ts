import { expect, test } from 'vitest';
import { Transform, Transform3D } from '../../core/built-ins.ts';
import { parseProject } from '../text/parse.ts';
import { openWorld } from './open-world.ts';

const projectOf = (placement, more = {}) =>
  parseProject(
    JSON.stringify({
      orrery: 1,
      configs: { Dot: {} },
      spawners: [{ id: 'dots', count: 2000, configs: { Dot: 1 }, placement }],
      ...more,
    }),
  );

function placesOf(placement) {
  const { world } = openWorld(projectOf({ x: 1, y: 2, z: 3, ...placement }), () => []);
  expect(world.query(Transform).count()).toBe(0);
  const poses = world
    .query(Transform3D)
    .entities()
    .map((entity) => world.get(entity, Transform3D));
  return poses.map(({ x, y, z }) => [x - 1, y - 2, z - 3]);
}
const reachOf = (places) =>
  [0, 1, 2].map((axis) => Math.round(Math.max(...places.map((place) => Math.abs(place[axis])))));
const shareOf = (places, test) => places.filter(test).length / places.length;

test('a box and the ground are filled to their edges', () => {
  expect(reachOf(placesOf({ shape: 'box', width: 2, height: 4, depth: 6 }))).toEqual([1, 2, 3]);
  expect(reachOf(placesOf({ shape: 'ground', width: 8, depth: 2 }))).toEqual([4, 0, 1]);
});

test('a sphere is covered evenly, and filled evenly down to its inner radius', () => {
  const surface = placesOf({ shape: 'sphere', radius: 10 });
  expect(shareOf(surface, (place) => Math.abs(Math.hypot(...place) - 10) < 1e-4)).toBe(1);
  expect(shareOf(surface, ([, y]) => y > 5)).toBeCloseTo(0.25, 1);
  const ball = placesOf({ shape: 'sphere', radius: 10, innerRadius: 0 });
  expect(shareOf(ball, (place) => Math.hypot(...place) < 5)).toBeCloseTo(0.125, 1);
});

test("a project's own Transform3D is not placed, and a flat placement passes over a z", () => {
  expect(() => projectOf({ shape: 'sphere', radius: 1 }, { traits: { Transform3D: {} } })).toThrow(
    'needs the built-in Transform3D',
  );
  const { world } = openWorld(projectOf({ shape: 'point', z: 'high' }), () => []);
  expect(world.query(Transform).count()).toBe(2000);
});
