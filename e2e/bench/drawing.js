// What `world.draw` costs a world that nobody looks at: the same ticks with the calls and without, taking turns.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST } from '../../scripts/places.js';
import { target } from './report.js';
import { median } from './take-turns.js';

const ENTITIES = 10_000;
const TICKS = 100;
const TURNS = 41;

export async function drawingTargets() {
  const { system, trait, World } = await import(pathToFileURL(join(DIST, 'lib/index.js')).href);
  const Mote = trait('Mote', { x: 'f32', y: 'f32' });
  const runs = [
    ({ world }) =>
      world.query(Mote).each((mote) => {
        mote.x += 1;
        world.draw.arrow({ x: mote.x, y: mote.y }, { x: mote.x + 1, y: mote.y }, { color: '#ff8800' });
      }),
    ({ world }) =>
      world.query(Mote).each((mote) => {
        mote.x += 1;
      }),
  ];
  const [drawing, bare] = runs.map((run) => {
    const world = new World();
    for (let count = 0; count < ENTITIES; count++) world.spawn(Mote);
    world.addSystems([system({ name: 'move', updates: [Mote], run })]);
    return world;
  });
  const extras = Array.from({ length: TURNS }, () => timeOf(drawing) - timeOf(bare));
  const nanoseconds = (median(extras) * 1e6) / (TICKS * ENTITIES);
  return [target('a call of `world.draw` that nobody looks at, with its arguments', nanoseconds, 20, ' ns')];
}

function timeOf(world) {
  const started = performance.now();
  for (let tick = 0; tick < TICKS; tick++) world.tick(1 / 60);
  return performance.now() - started;
}
