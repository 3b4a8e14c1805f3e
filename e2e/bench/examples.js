// A tick of each example against the first release's. An example's work changes as it plays, so the two builds take
// turns at the same stretch of ticks, and each stretch gives a ratio.
import { fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../../scripts/places.js';
import { buildRelease, RELEASED_EXAMPLES, RELEASED_LIB } from './released-build.js';
import { target } from './report.js';
import { median, nextMessage } from './take-turns.js';

const HEATS = 5;
const TURNS = 41;
/** In milliseconds. */
const WARM_UP = 600;
const TURN = 5;

export async function exampleTargets() {
  const obstacle = buildRelease();
  if (obstacle) {
    console.error(`The examples are not measured, since the first release cannot be built. ${obstacle}`);
    return [['a tick of each example, against the first release', 'not measured', '1x', '']];
  }
  const rows = [];
  for (const name of readdirSync(RELEASED_EXAMPLES)) {
    console.error(`Measuring ${name}…`);
    const ratios = [];
    for (let heat = 0; heat < HEATS; heat++) ratios.push(await runHeat(join(RELEASED_EXAMPLES, name)));
    rows.push(target(`a tick of the ${name} example, against the first release`, median(ratios), 1));
  }
  return rows;
}

async function runHeat(folder) {
  const children = [join(DIST, 'lib'), RELEASED_LIB].map((lib) =>
    fork(new URL('example-ticks.js', import.meta.url), [lib, folder], { stdio: ['ignore', 'ignore', 2, 'ipc'] }),
  );
  /** Going first costs a few percent, so each build does it once. */
  async function timesOf(ticks) {
    const times = [0, 0];
    for (const index of [0, 1, 1, 0]) {
      children[index].send(ticks);
      times[index] += await nextMessage(children[index]);
    }
    return times;
  }
  try {
    await Promise.all(children.map(nextMessage));
    let ticks = 1;
    for (let spent = 0; spent < WARM_UP;) {
      const [, released] = await timesOf(ticks);
      if (released < TURN) ticks *= 2;
      spent += released;
    }
    const ratios = [];
    for (let turn = 0; turn < TURNS; turn++) {
      const [present, released] = await timesOf(ticks);
      ratios.push(present / released);
    }
    return median(ratios);
  } finally {
    for (const child of children) child.kill();
  }
}
