import { mostSearchRuns } from '../../../../engine/experiments/search.ts';
import type { ExperimentSpec } from '../../../../engine/experiments/specs.ts';
import { Sweep } from '../../../../engine/experiments/sweep.ts';
import { SpecError } from '../../../../engine/experiments/variant.ts';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import type { Fault } from '../../../../engine/project/fault.ts';

/** What is wrong with a part of the form, such as `until`, `vary Rules.armour` or `measures count(Fish)`. */
export type FaultAt = (part: string) => string | undefined;

/** How many runs it is, or why it cannot run, as far as that can be told without a world. */
export function planOf(document: ProjectDocument, spec: ExperimentSpec): { runs?: number; fault?: Fault } {
  try {
    const sweep = new Sweep(document, spec.recording === undefined ? spec : { ticks: 0, ...spec });
    return { runs: spec.least === undefined ? sweep.total : mostSearchRuns(sweep) };
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    return { fault: error.fault };
  }
}

/** Undefined for a fault of the whole. */
export function partAtFault({ measures = [] }: ExperimentSpec, { path = [] }: Fault): string | undefined {
  if (path[0] !== 'measures') return path.join(' ') || undefined;
  // A sweep has each measure once, and a search's query after them.
  const text = [...new Set(measures)][Number(path[1])];
  return text === undefined ? 'least' : `measures ${text}`;
}
