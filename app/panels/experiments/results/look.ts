import type { RunRow, Sweep } from '../../../../engine/experiments/sweep.ts';
import type { Results } from '../../../state/experiments/results.ts';
import { createStore } from '../../../state/store.ts';

export interface Chosen {
  readonly row: RunRow;
  /** The runs that it was chosen with, such as those of a cell. */
  readonly among: readonly RunRow[];
}

/** How an experiment's results are shown. It outlasts the panel, which an opened run puts out of sight. */
export interface ResultsLook {
  readonly view?: 'Plot' | 'Table';
  readonly figure?: string;
  readonly axes?: readonly string[];
  readonly chosen?: Chosen & { readonly sweep: Sweep };
}

/** What the plot and the table both take. */
export interface Choosing {
  results: Results;
  chosen?: RunRow;
  onChoose(row: RunRow, among: readonly RunRow[], opens: boolean): void;
}

const PLAIN: ResultsLook = {};

const useLooks = createStore<{ readonly byName: ReadonlyMap<string, ResultsLook> }>('project', { byName: new Map() });

export const useLook = (name: string) => useLooks(({ byName }) => byName.get(name) ?? PLAIN);

export function changeLook(name: string, change: ResultsLook): void {
  useLooks.setState(({ byName }) => ({ byName: new Map(byName).set(name, { ...byName.get(name), ...change }) }));
}
