import { expect, test } from 'vitest';
import { Appearance, Camera, ChildOf, Transform } from '../core/built-ins.ts';
import { system, World } from '../index.ts';
import { sentFrame } from './frame.fixture.ts';

const size = { width: 100, height: 50 };

test('a camera is on what it follows while that lives, and then on itself', () => {
  const world = new World();
  expect(world.camera()).toBeUndefined();
  const hero = world.spawn(Transform({ x: 5 }), ChildOf({ target: world.spawn(Transform({ x: 100, y: 7 })) }));
  world.spawn(Transform({ x: -1 }), Camera({ active: false }));
  world.spawn(Transform({ x: 30 }), Camera({ ...size, follow: hero, background: 0x112233ff }));
  world.spawn(Camera);
  expect(world.camera()).toEqual({ x: 105, y: 7, ...size, background: 0x112233ff });
  expect(sentFrame(world).camera).toEqual(world.camera());
  world.despawn(hero);
  expect(world.camera()).toMatchObject({ x: 30, y: 0 });
});

test.each([
  [{ right: 400, bottom: 200 }, [50, 175]],
  [{ right: 400 }, [50, 900]],
  [{ left: 10, right: 50, bottom: 2000 }, [30, 900]],
])('within %j, a camera at -900, 900 is at %j', (bounds, [x, y]) => {
  const world = new World();
  world.spawn(Transform({ x: -900, y: 900 }), Camera({ ...size, bounds }));
  expect(world.camera()).toMatchObject({ x, y });
});

test('a frame through the camera holds all that its window shows, wherever the page last looked', () => {
  const world = new World();
  const camera = world.spawn(Transform({ x: 1000 }), Camera(size));
  const [, inWindow] = [0, 1090, 1200].map((x) => world.spawn(Transform({ x }), Appearance));
  expect([...sentFrame(world, { through: { width: 400, height: 100 } }).handles]).toEqual([camera, inWindow]);
});

test('a system declares what the camera depends on', () => {
  const world = new World();
  world.addSystems([system({ name: 'look', reads: [Camera], run: ({ world }) => world.camera() })]);
  expect(() => world.tick(1 / 60)).toThrow('System "look" read Transform but does not declare it.');
});
