import * as bitecs from 'bitecs';
import { World } from 'miniplex';
import { expect, test } from 'vitest';
import { fromBitecs } from '../bitecs.ts';
import { piecesOf, writeTape } from '../file/write-tape.ts';
import { fromMiniplex } from '../miniplex.ts';
import { Recorder } from './recorder.ts';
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

test('a long game that grows keeps every value in a full ring, and a download under way stays as it began', () => {
  const world = bitecs.createWorld();
  const Body = { all: new Float32Array(4000), plain: [], one: new Int32Array(4000) };
  const eids = [];
  const grow = () => Array.from({ length: 1000 }, () => eids.push(bitecs.addEntity(world, Body)));
  const recorder = new Recorder(fromBitecs(world, { Body }));
  const { tape } = recorder;
  tape.budget = 2 ** 20;
  function play(ticks) {
    for (let count = 0; count < ticks; count++) {
      tape.addTick();
      const tick = tape.lastTick;
      for (const eid of eids) Body.all[eid] = Body.plain[eid] = tick + eid;
      Body.one[(tick % 900) + 1] = tick;
      recorder.capture({ kind: 'system', name: 'count' });
    }
  }
  grow();
  play(20);
  grow();
  play(600);
  const taping = { tape, name: 'Game', engine: 'bitECS', problems: [] };
  const whole = writeTape(taping);
  const pieces = piecesOf(taping);
  const first = pieces.next().value;
  play(200);
  expect(first.done).toBeLessThan(1);
  expect(Buffer.concat([first, ...pieces].map(({ bytes }) => bytes)).equals(whole)).toBe(true);

  const columns = tape.columns.filter(({ role }) => role === 'value');
  for (let tick = tape.firstTick; tick <= tape.lastTick; tick++) {
    const slot = (tick % 900) + 1;
    const values = columns.map((column) => column.valueAt(slot, tape.positionOf({ tick })));
    expect(values).toEqual([tick + slot, tick + slot, tick]);
  }
});
