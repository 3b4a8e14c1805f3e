// Runs an experiment, and keeps the rows of each.
import type { Job } from '../../../engine/experiments/jobs.ts';
import { findLeast, mostSearchRuns } from '../../../engine/experiments/search.ts';
import type { ExperimentSpec } from '../../../engine/experiments/specs.ts';
import type { RunRow, Sweep, TakeRow } from '../../../engine/experiments/sweep.ts';
import { progressText } from '../../../engine/experiments/time-left.ts';
import type { Outcome } from '../../../engine/experiments/trial.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { useProject } from '../project/project.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { createStore } from '../store.ts';
import { refusalOf, withJobs } from './with-jobs.ts';

/** Milliseconds between drawings of the rows so far, and how many more for each row that there is to draw. */
const PAUSE = 200;
const PAUSE_PER_ROW = 0.02;

export interface Results {
  readonly sweep: Sweep;
  /** The project that the runs were made of. */
  readonly snapshot: Snapshot;
  /** In the order of their numbers. */
  readonly rows: readonly RunRow[];
  /** Of the runs that failed, by number. */
  readonly failures: ReadonlyMap<number, Outcome>;
  readonly isComplete: boolean;
  /** A run at the value that a search found. */
  readonly answer?: RunRow;
}

interface Running {
  readonly name: string;
  readonly progress: string;
  /** From 0 to 1. */
  readonly share: number;
}

interface ResultsState {
  readonly byName: ReadonlyMap<string, Results>;
  readonly running?: Running;
  /** Why the last attempt could not go on, which holds until the project changes. */
  readonly refusal?: { readonly name: string; readonly snapshot: Snapshot; readonly fault: Fault };
}

export const useResults = createStore<ResultsState>('project', { byName: new Map() });

let cancel: (() => void) | undefined;

/** The rows that are in stay. */
export function cancelExperiment(): void {
  cancel?.();
}

/** `to` gets the results of `from`, or none. `from` keeps them too, for an undo. */
export function carryResults(from: string | undefined, to: string): void {
  useResults.setState(({ byName, running }) => {
    const results = from === undefined ? undefined : byName.get(from);
    const next = new Map(byName);
    if (results) next.set(to, results);
    else next.delete(to);
    return { byName: next, running: running && running.name === from ? { ...running, name: to } : running };
  });
}

/** It ends any that is running. The results before it stay until it is sure to start. */
export async function runExperiment(spec: ExperimentSpec): Promise<void> {
  cancelExperiment();
  const { snapshot, opening } = useProject.getState();
  const controller = new AbortController();
  const isOver = () => controller.signal.aborted || useProject.getState().opening !== opening;
  let gathering: Gathering | undefined;
  function end(fault?: Fault): void {
    if (isOver()) return;
    gathering?.show();
    controller.abort();
    useResults.setState(({ running }) => ({
      running: undefined,
      refusal: fault && { name: running!.name, snapshot, fault },
    }));
  }
  cancel = end;
  useResults.setState({ running: { name: spec.name, progress: 'Starting', share: 0 }, refusal: undefined });
  try {
    await withJobs(snapshot, controller.signal, async (jobs, plan) => {
      const sweep = await plan(spec);
      await sweep.check(jobs[0]!);
      gathering = new Gathering(sweep, snapshot, isOver);
      await gathering.run(jobs);
    });
    end();
  } catch (error) {
    end(refusalOf(error));
  }
}

/** Takes a sweep's rows as they come, and shows them from time to time. */
class Gathering {
  private readonly rows: RunRow[] = [];
  private readonly failures = new Map<number, Outcome>();
  private readonly started = performance.now();
  private readonly total: number;
  private timer?: ReturnType<typeof setTimeout>;
  private ending: Pick<Results, 'isComplete' | 'answer'> = { isComplete: false };

  constructor(
    private readonly sweep: Sweep,
    private readonly snapshot: Snapshot,
    private readonly isOver: () => boolean,
  ) {
    this.total = sweep.spec.least === undefined ? sweep.total : mostSearchRuns(sweep);
  }

  async run(jobs: readonly Job[]): Promise<void> {
    const { sweep, rows } = this;
    const take: TakeRow = (row, outcome) => {
      rows.push(row);
      if (row.error !== undefined) this.failures.set(row.run, outcome);
      this.timer ??= setTimeout(() => this.show(), PAUSE + rows.length * PAUSE_PER_ROW);
    };
    this.show();
    if (sweep.spec.least === undefined) {
      await sweep.run(jobs, sweep.runs(), take);
      this.ending = { isComplete: true };
    } else {
      const least = await findLeast(sweep, jobs, take);
      this.ending = { isComplete: true, answer: rows.find(({ set }) => set[sweep.variables[0]!.target] === least) };
    }
  }

  show(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.isOver()) return;
    const { sweep, snapshot, total } = this;
    const rows = [...this.rows].sort((a, b) => a.run - b.run);
    const results = { sweep, snapshot, rows, failures: new Map(this.failures), ...this.ending };
    const progress = progressText(rows.length, total, rows.length, performance.now() - this.started);
    useResults.setState(({ byName, running }) => ({
      byName: new Map(byName).set(running!.name, results),
      running: { name: running!.name, progress, share: rows.length / total },
    }));
  }
}
