import { expect, test } from 'vitest';
import { PlaySound, Sound } from '../core/built-ins.ts';
import { system, World } from '../index.ts';
import { Ear, MOST_SOUNDS } from './sounds.ts';

function listening(run) {
  const world = new World();
  const ear = new Ear();
  world.addSystems([system({ name: 'noise', writes: [PlaySound], run })]);
  const play = () => {
    const since = world.eventsAtLastTick;
    world.tick(1 / 60);
    ear.hear(world, since);
  };
  return { world, play, take: () => ear.take(world) };
}

test('an event is heard once, in the tick that it is for, and not if that tick was only stepped through', () => {
  const { world, play, take } = listening(({ world, tick }) => {
    world.emit(PlaySound, { asset: `now ${tick}` });
    if (tick === 1) world.emit(PlaySound, { asset: 'next' }, 'next');
  });
  const heard = () => take().shots.map(({ asset }) => asset);
  play();
  expect([heard(), heard()]).toEqual([['now 1'], []]);
  play();
  expect(heard()).toEqual(['next', 'now 2']);
  world.tick(1 / 60);
  play();
  expect(heard()).toEqual(['now 4']);
});

test('the same sound at once is its loudest, and a crowd is cut to the limit', () => {
  const { world, play, take } = listening(({ world }) => {
    for (const volume of [0.2, 0.5, NaN, 0.25]) world.emit(PlaySound, { asset: 'hit', volume });
  });
  world.spawn(Sound);
  const [first] = world.spawnMany(100, [Sound({ asset: 'hum', loop: true })]);
  play();
  const { shots, held } = take();
  expect(shots).toEqual([{ asset: 'hit', volume: 0.5 }]);
  expect(held).toHaveLength(MOST_SOUNDS);
  expect(held[0]).toEqual({ entity: first, asset: 'hum', volume: 1, loop: true });
});
