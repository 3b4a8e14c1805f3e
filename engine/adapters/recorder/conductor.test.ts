import { World } from 'miniplex';
import { expect, test } from 'vitest';
import { fromMiniplex } from '../miniplex.ts';
import { RecordedGame } from './recorded-game.ts';

test('while heavy lists are coarse, nobody is blamed for one, and all else keeps its author', () => {
  const world = new World();
  const bird = world.add({ near: [1, 2, 3, 4, 5], at: [0, 0], speed: 0 });
  const game = new RecordedGame(fromMiniplex(world), {
    look: () => bird.near[0]++,
    fly: () => (bird.at[0] = bird.speed += 1),
  });
  const conductor = game.start();
  const { tape } = conductor.recorder;
  const start = tape.end;
  conductor.pace.listsEvery = 100;
  game.tick();
  game.tick();
  bird.speed = 9;
  conductor.catchUp();

  const moments = Array.from({ length: tape.end - start }, (_, at) => tape.momentTo(start + at + 1));
  expect(moments.map(({ by, changes }) => [by.name, ...changes.map(({ column }) => column.path[0]).sort()])).toEqual([
    ['look'],
    ['fly', 'at', 'speed'],
    ['look'],
    ['fly', 'at', 'speed'],
    ['the game', 'speed'],
    ['some system or the game', 'near'],
  ]);
  expect(moments.at(-1).changes[0].column.valueAt(0, tape.end)).toEqual([3, 2, 3, 4, 5]);
});
