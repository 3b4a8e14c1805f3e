// A tick of each example against the first release's. An example's work changes as it plays, so the two builds take
// turns at the same stretch of ticks, and each stretch gives a ratio.
import { fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../../scripts/places.js';
import { BEFORE_TRACING, buildEarlier, FIRST_RELEASE, folderOf, libOf } from './earlier-build.js';
import { withFolder } from './editor/harness.js';
import { PROJECT } from './editor/tick.js';
import { target } from './report.js';
import { median, nextMessage } from './take-turns.js';

const HEATS = 5;
const TURNS = 41;
/** In milliseconds. */
const WARM_UP = 600;
const TURN = 5;

/** Both builds run these, so that a later change to an example is not taken for one of the engine. */
const RELEASED_EXAMPLES = join(folderOf(FIRST_RELEASE), 'public/examples');

export async function exampleTargets() {
  const obstacle = buildEarlier(FIRST_RELEASE);
  if (obstacle) {
    console.error(`The examples are not measured, since the first release cannot be built. ${obstacle}`);
    return [['a tick of each example, against the first release', 'not measured', '1x', '']];
  }
  const rows = [];
  for (const name of readdirSync(RELEASED_EXAMPLES)) {
    console.error(`Measuring ${name}…`);
    const ratio = await ratioOf(join(RELEASED_EXAMPLES, name), FIRST_RELEASE);
    rows.push(target(`a tick of the ${name} example, against the first release`, ratio, 1));
  }
  return rows;
}

/** What the debugger's tracing costs a world that does not use it. */
export async function untracedTargets() {
  const what = 'a tick of 20 systems on 10,000 entities, against the build before tracing';
  if (buildEarlier(BEFORE_TRACING)) return [[what, 'not measured', '1.02x', '']];
  return [target(what, await withFolder(PROJECT, (folder) => ratioOf(folder, BEFORE_TRACING)), 1.02)];
}

async function ratioOf(folder, earlier) {
  const ratios = [];
  for (let heat = 0; heat < HEATS; heat++) ratios.push(await runHeat(folder, libOf(earlier)));
  return median(ratios);
}

async function runHeat(folder, earlierLib) {
  const children = [join(DIST, 'lib'), earlierLib].map((lib) =>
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
