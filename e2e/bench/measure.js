// One engine on one case, in a process that take-turns.js starts with the arguments ENGINE CASE.
// It says whether it has the case, and then answers each number of milliseconds with the samples that they hold.
import { setTimeout as rest } from 'node:timers/promises';
import { CASES, CHECKED_RUNS, times } from './cases.js';

const WARM_UP = 300;
const LEAST_SAMPLE = 1;

const [engine, name] = process.argv.slice(2);
const { unit, checksum: expected } = CASES[name];
const setUp = (await import(`./engines/${engine}.js`))[name === 'memory' ? 'spawn' : name];

async function bytesInUse() {
  // Array buffers are freed some time after the collection that finds them dead.
  for (let round = 0; round < 3; round++) await rest(20, globalThis.gc());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

let runs = 1;

/** Each sample is one run, in the case's unit. */
function sample({ run, clear }, duration) {
  const samples = [];
  for (const end = performance.now() + duration; performance.now() < end || samples.length === 0;) {
    clear?.();
    const start = performance.now();
    for (let index = 0; index < runs; index++) run();
    const taken = performance.now() - start;
    if (taken < LEAST_SAMPLE && !clear) runs *= 2;
    else samples.push((taken / runs) * (unit === 'µs' ? 1000 : 1));
  }
  return samples;
}

if (setUp) {
  const subject = await setUp();
  const before = name === 'memory' && (await bytesInUse());
  times(before ? 1 : CHECKED_RUNS, () => {
    subject.clear?.();
    return subject.run();
  });
  const bytes = before && (await bytesInUse()) - before;
  const checksum = subject.checksum();
  if (checksum !== expected) throw new Error(`${engine} ${name}: the checksum is ${checksum}, not ${expected}.`);
  if (!before) sample(subject, WARM_UP);
  process.on('message', (duration) => process.send(before ? [bytes / 100_000] : sample(subject, duration)));
}
process.on('disconnect', () => process.exit());
process.send(setUp !== undefined);
