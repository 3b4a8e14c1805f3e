// A shared machine's speed can halve from one second to the next. So the engines of a case, each in its own process,
// take short turns, and the drift falls on all alike.
import { fork } from 'node:child_process';

const HEATS = 3;
const TURNS = 11;
const TURN = 20;

export function nextMessage(child) {
  return new Promise((resolve, reject) => {
    const failed = () => reject(new Error(`${child.spawnargs.slice(-2).join(' ')} failed.`));
    child.once('exit', failed).once('message', (message) => {
      child.off('exit', failed);
      return resolve(message);
    });
  });
}

/**
 * The figure of each engine that has the case, from its best heat. Each heat has new processes, because the same short
 * loop can take 60% longer in one process than in the next.
 */
export async function takeTurns(engines, name) {
  const best = {};
  for (let heat = 0; heat < HEATS; heat++) {
    const figures = await runHeat(heat === 0 ? engines : Object.keys(best), name);
    for (const [engine, figure] of Object.entries(figures)) best[engine] = Math.min(best[engine] ?? Infinity, figure);
  }
  return best;
}

/** For each engine, the median over its turns of each turn's best sample. */
async function runHeat(engines, name) {
  const children = [];
  try {
    const entrants = [];
    for (const engine of engines) {
      const child = fork(new URL('measure.js', import.meta.url), [engine, name], { execArgv: ['--expose-gc'] });
      children.push(child);
      if (await nextMessage(child)) entrants.push({ engine, child, bests: [] });
    }
    for (let turn = 0; turn < TURNS; turn++) {
      for (const { child, bests } of entrants) {
        child.send(TURN);
        bests.push(Math.min(...(await nextMessage(child))));
      }
    }
    return Object.fromEntries(entrants.map(({ engine, bests }) => [engine, median(bests)]));
  } finally {
    for (const child of children) child.kill();
  }
}

export function median(numbers) {
  return [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
}
