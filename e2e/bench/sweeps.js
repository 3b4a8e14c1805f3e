// What `orrery sweep` adds to its runs' ticks, what a second job gains, and whether memory stays flat.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { DIST, ROOT } from '../../scripts/places.js';
import { COMMAND } from './editor/harness.js';
import { floor, target } from './report.js';
import { median } from './take-turns.js';

const TOWERS = join(ROOT, 'public/examples/towers');
const TICKS = 3600;
const RUNS = 16;
/** The first runs of a job are passed over, as the engine's own code is still being compiled. */
const WARMING = 4;
const HEATS = 3;

export async function sweepTargets() {
  const heats = [];
  for (let heat = 0; heat < HEATS; heat++)
    heats.push({ ...(await bareTimes()), one: await timeOfRun(1), two: await timeOfRun(2) });
  const ratio = (top, bottom) => median(heats.map((heat) => heat[top] / heat[bottom]));
  const rows = [
    target('a minute of the towers inside a sweep', median(heats.map(({ one }) => one)), undefined, ' ms'),
    target('the same against its bare ticks in a new world', ratio('one', 'fresh'), 1.1),
    target('the same against those ticks in a world that has run them before', ratio('one', 'warm')),
    floor('runs in a second with two jobs, against one', ratio('one', 'two'), 1.7),
  ];
  if (process.platform !== 'linux') return rows;
  return [...rows, target('memory around run 10,000 of a sweep, against run 2,500', await memoryGrowth(), 1.1)];
}

async function bareTimes() {
  const { loadFolder } = await import(pathToFileURL(join(DIST, 'lib/node.js')).href);
  const { log } = console;
  console.log = () => {};
  const fresh = [];
  let world;
  let start;
  for (let run = 0; run < RUNS / 2; run++) {
    ({ world } = await loadFolder(TOWERS));
    start = world.save();
    fresh.push(timeTicks(world));
  }
  const warm = fresh.slice(WARMING).map(() => {
    world.load(start);
    return timeTicks(world);
  });
  console.log = log;
  const mean = (times) => times.reduce((sum, time) => sum + time) / times.length;
  return { fresh: mean(fresh.slice(WARMING)), warm: median(warm) };
}

function timeTicks(world) {
  const started = performance.now();
  for (let tick = 0; tick < TICKS; tick++) world.tick(1 / 60);
  return performance.now() - started;
}

/** Calls `note` as each row is printed. */
async function sweep(options, note) {
  const all = [COMMAND, 'sweep', TOWERS, '--set', 'Archer:Gun.damage=7', '--measure', 'Battle.leaks', ...options];
  const child = spawn(process.execPath, all.map(String), { stdio: ['ignore', 'pipe', 'ignore'] });
  let run = 0;
  for await (const line of createInterface(child.stdout)) if (line.includes('"run"')) note(++run, child.pid);
}

/** Milliseconds from one row to the next. */
async function timeOfRun(jobs) {
  const times = [];
  await sweep(['--ticks', TICKS, '--seeds', RUNS * jobs, '--jobs', jobs], () => times.push(performance.now()));
  const timed = times.slice(WARMING * jobs - 1);
  return (timed.at(-1) - timed[0]) / (timed.length - 1);
}

/** The process's resident memory rises and falls with each collection, so each figure is the median of 25. */
async function memoryGrowth() {
  const sizes = [];
  await sweep(['--ticks', 5, '--seeds', 10_100, '--jobs', 2], (run, pid) => {
    if (run % 50 === 0 && run <= 10_000)
      sizes.push(Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]));
  });
  return median(sizes.slice(-25)) / median(sizes.slice(25, 50));
}
