import type { Json } from '../core/json.ts';
import type { Job } from './jobs.ts';
import type { Sweep, TakeRow } from './sweep.ts';

/** The most runs that `findLeast` makes. */
export function mostSearchRuns({ variables, seeds }: Sweep): number {
  return seeds * variables[0]!.values.length.toString(2).length;
}

/**
 * The first of the one variable's values at which the spec's `least` holds for every seed, or undefined if it holds at none.
 * It halves the list, and so takes it that once the query holds, it holds at all later values too.
 */
export async function findLeast(sweep: Sweep, jobs: readonly Job[], take: TakeRow): Promise<Json | undefined> {
  const { seeds, spec } = sweep;
  const { values } = sweep.variables[0]!;
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const runs = Array.from({ length: seeds }, (_, seed) => middle * seeds + seed + 1);
    let holds = true;
    await sweep.run(jobs, runs, (row, outcome) => {
      holds &&= row.measures[`holds(${spec.least})`] === true;
      take(row, outcome);
    });
    if (holds) high = middle;
    else low = middle + 1;
  }
  return values[low];
}
