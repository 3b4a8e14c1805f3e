import { expect, test } from 'vitest';
import { Animation, Appearance, Clips, Sprite, Transform } from '../core/built-ins.ts';
import { system, World } from '../index.ts';
import { sentFrame } from './frame.fixture.ts';

const cell = (x, seconds) => ({ x, width: 8, height: 8, seconds });
const list = [
  { name: 'run', frames: [cell(8, 0.1), cell(16, 0.2)] },
  { name: 'fall', loop: false, frames: [cell(24, 0.05), { ...cell(32, 0.05), image: 'b.png' }] },
  { name: 'instant', frames: [cell(40, 0), cell(48, 0)] },
  { name: 'empty' },
];
const hero = (animation) => [Transform, Appearance({ sprite: 'a.png' }), Sprite, Clips({ list }), Animation(animation)];

function shown(world, index = 0) {
  const { sprite, sprites, cuts } = sentFrame(world);
  return `${sprites[sprite[index]]} ${cuts[sprite[index]].x}`;
}

function run(world, ticks, look) {
  return Array.from({ length: ticks }, () => {
    const seen = look();
    world.tick(1 / 60);
    return seen;
  });
}

const times = (count, item) => new Array(count).fill(item);

test("a clip loops on the world's clock, each frame for its own time, and a saved world shows the frame it had", () => {
  const world = new World();
  world.spawn(...hero({ clip: 'run' }));
  const round = [...times(6, 'a.png 8'), ...times(12, 'a.png 16')];
  expect(run(world, 8, () => shown(world))).toEqual(round.slice(0, 8));
  const saved = world.save();
  expect(run(world, 46, () => shown(world))).toEqual([...round.slice(8), ...round, ...round]);
  world.load(saved);
  expect(shown(world)).toBe('a.png 16');
});

test('a script starts a clip from its first frame, and learns that it has ended', () => {
  const world = new World();
  const entity = world.spawn(...hero({ clip: 'run' }));
  run(world, 100, () => expect(world.clipEnded(entity)).toBe(false));
  world.set(entity, Animation, { clip: 'fall', start: world.time() });
  expect(run(world, 8, () => [shown(world), world.clipEnded(entity)])).toEqual([
    ...times(3, ['a.png 24', false]),
    ...times(3, ['b.png 32', false]),
    ...times(2, ['b.png 32', true]),
  ]);
  world.addSystems([system({ name: 'watch', run: ({ world }) => world.clipEnded(entity) })]);
  expect(() => world.tick(1 / 60)).toThrow('System "watch" read Animation but does not declare it.');
});

test.each([
  [{ clip: 'run', speed: 2 }, 16],
  [{ clip: 'run', speed: 0 }, 8],
  [{ clip: 'fall', start: 9 }, 24],
  [{ clip: 'run', start: NaN }, 8],
  [{ clip: 'instant' }, 40],
  [{ clip: 'empty' }, 0],
  [{ clip: 'unknown' }, 0],
])('after 0.05 s, %j shows the cut at %d', (animation, x) => {
  const world = new World();
  world.spawn(...hero(animation));
  world.tick(0.05);
  expect(shown(world)).toBe(`a.png ${x}`);
});

test('thousands of animated sprites share a few cuts', () => {
  const world = new World();
  world.spawnMany(2000, hero({ clip: 'run' }));
  world.query(Animation).each((animation, entity) => (animation.start = -entity / 7));
  const frame = sentFrame(world);
  expect([frame.count, frame.cuts.filter(Boolean).length, frame.details]).toEqual([2000, 2, undefined]);
});

test('a pivot moves the box, with its turn and its scale, and may bring it into view', () => {
  const world = new World();
  const look = Appearance({ width: 10, height: 40 });
  world.spawn(Transform({ rotation: Math.PI / 2, scaleY: 2 }), look, Sprite({ pivotY: 1 }));
  world.spawn(Transform({ y: 135 }), look, Sprite({ pivotY: 1 }));
  world.spawn(Transform({ y: 400 }), look, Sprite({ pivotY: 1 }));
  const { x, y } = sentFrame(world);
  expect([[...x], [...y]]).toEqual([
    [expect.closeTo(40), 0],
    [expect.closeTo(0), 115],
  ]);
});

test('a world that uses none of this has a frame without it, and does not meet the built-ins by being drawn', () => {
  const world = new World();
  world.spawn(Transform, Appearance({ sprite: 'a.png' }));
  const { cuts, details, camera } = sentFrame(world);
  expect([cuts, details, camera]).toEqual([undefined, undefined, undefined]);
  expect([...world.state.storage.registry.byName.keys()].sort()).toEqual(['Appearance', 'Transform']);
});
