// One game of flight.js: node flight-ticks.js ENGINE NAME PORT. It plays a stretch of frames whenever it is asked to.
import { setTimeout as rest } from 'node:timers/promises';
import { attach } from '../../dist/lib/attach.js';
import { GAMES } from './flight-games.js';

const [engine, name, port] = process.argv.slice(2);
const { adapter, systems } = GAMES[engine]();
const inOrder = Object.values(systems);
const WAYS = {
  bare(dt) {
    for (const run of inOrder) run(dt);
  },
  attached: attach(adapter, { name, port: Number(port), systems }).tick,
};

/** The ways to tick take turns. Gives milliseconds: each tick of each way, and the whole process's time for a frame. */
async function play({ ways, frames, pause }) {
  const ticks = Object.fromEntries(ways.map((way) => [way, []]));
  const before = process.cpuUsage();
  for (let frame = 0; frame < frames; frame++) {
    const way = ways[frame % ways.length];
    const started = performance.now();
    WAYS[way](1 / 60);
    ticks[way].push(performance.now() - started);
    await rest(Math.max(0, pause - ticks[way].at(-1)));
  }
  const { user, system } = process.cpuUsage(before);
  return { ...ticks, frame: (user + system) / 1000 / frames };
}

process.on('message', async (request) => process.send(await play(request)));
process.send(await play({ ways: Object.keys(WAYS), frames: 600, pause: 0 }));
