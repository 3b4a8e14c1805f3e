import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forward, lookAt, turnToward, World } from '../../index.ts';
import { ChildOf, Transform3D } from '../built-ins.ts';

const coordinate = fc.integer({ min: -20, max: 20 });
const points = fc.record({ x: coordinate, y: coordinate, z: coordinate });
const closeTo = ({ x, y, z }) => ({ x: expect.closeTo(x, 3), y: expect.closeTo(y, 3), z: expect.closeTo(z, 3) });

test('a child that stands ahead of something that looks at a point is at that point, and looks the same way', () => {
  const arrives = (from, to) => {
    const distance = Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z);
    fc.pre(distance > 0);
    const world = new World();
    const aim = lookAt(from, to);
    const turret = world.spawn(Transform3D({ ...from, ...aim }));
    const muzzle = world.pose3D(world.spawn(Transform3D({ z: -distance }), ChildOf({ target: turret })));
    const direction = closeTo({
      x: (to.x - from.x) / distance,
      y: (to.y - from.y) / distance,
      z: (to.z - from.z) / distance,
    });
    expect(muzzle).toMatchObject(closeTo(to));
    expect([forward(aim), forward(muzzle)]).toEqual([direction, direction]);
  };
  fc.assert(fc.property(points, points, arrives), { seed: 1 });
});

test('an angle turns the shorter way round, and stops at its target', () => {
  expect(turnToward(3, -3, 0.1)).toBeCloseTo(3.1);
  expect(turnToward(3, -3, 1)).toBeCloseTo(2 * Math.PI - 3);
  expect(turnToward(1, 0.5, 0.1)).toBeCloseTo(0.9);
});
