// One game of flight.js: node flight-ticks.js ENGINE MODE PORT. It plays a stretch of frames whenever it is asked to.
import { setTimeout as rest } from 'node:timers/promises';
import { attach } from '../../dist/lib/attach.js';
import { GAMES } from './flight-games.js';

const [engine, mode, port] = process.argv.slice(2);
const { adapter, systems } = GAMES[engine]();
const inOrder = Object.values(systems);
const bare = (dt) => {
  for (const run of inOrder) run(dt);
};
const tick = mode === 'bare' ? bare : attach(adapter, { name: mode, port: Number(port), systems }).tick;

/** Milliseconds: the median of the ticks, and the processor time of the whole process for each. */
async function play(frames, pause) {
  const ticks = [];
  const before = process.cpuUsage();
  for (let frame = 0; frame < frames; frame++) {
    const started = performance.now();
    tick(1 / 60);
    ticks.push(performance.now() - started);
    await rest(Math.max(0, pause - ticks.at(-1)));
  }
  const { user, system } = process.cpuUsage(before);
  return { tick: ticks.sort((a, b) => a - b)[frames >> 1], frame: (user + system) / 1000 / frames };
}

// A ring that is full has to drop as much as it takes, which is how a game spends most of its time.
process.on('message', async (request) =>
  process.send(await (request === 'fill' ? play(1200, 0) : play(45, 1000 / 60))),
);
process.send(await play(600, 0));
