// A project whose one system is parallel, on two threads.
import { DT, MILLION } from '../cases.js';
import { movers, projectOf } from './orrery-project.js';
import { total } from './orrery-worlds.js';

async function parallel(count, body, threads) {
  const spec = `parallel: true, needs: [Velocity], updates: [Position], run({ world }) {
    world.query(Position, Velocity).chunks((start, end, { x, y }, { x: vx, y: vy }) => {
      for (let i = start; i < end; i++) { ${body} }
    });
  }`;
  const { world, definitions } = await projectOf(movers(count), spec, { threads });
  return { run: () => world.tick(1 / 60), checksum: () => Math.round(total(world, definitions.Position)) };
}

export const casesOn = (threads) => ({
  move: () => parallel(MILLION, `x[i] += vx[i] * ${DT}; y[i] += vy[i] * ${DT};`, threads),
  // Newton's method for the root of 9 times the speed, which is 3.
  heavy: () =>
    parallel(
      100_000,
      'let root = 50; for (let n = 0; n < 40; n++) root = (root + (9 * vx[i]) / root) / 2; x[i] += root;',
      threads,
    ),
});

export const { move, heavy } = casesOn(2);
