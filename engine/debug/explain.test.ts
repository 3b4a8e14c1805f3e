import { expect, test } from 'vitest';
import { Halted } from '../core/built-ins.ts';
import { system } from '../index.ts';
import { Enemy, STEP, worldWith } from '../kit.fixture.ts';
import { countFor } from './explain.ts';

test("a system's count is of the entities that it sees, halted or booted", () => {
  const run = ({ world }) => world.query(Enemy).count();
  const world = worldWith(system({ name: 'fight', run }), system({ name: 'boot', boot: true, run }));
  world.spawnMany(3, [Enemy]);
  world.spawn(Enemy, Halted);
  world.tick(STEP);
  expect([...world.systems.runners.values()].map((runner) => countFor(world, runner))).toEqual([3, 1]);
});
