// Shares runs among jobs. A job is a worker, which the editor and the command line each start in their own way.
import { ProjectError } from '../project/fault.ts';
import type { Outcome, Trial } from './trial.ts';

export interface WorkRequest {
  /** Starts this one. Without it, the one before goes on. */
  readonly trial?: Trial;
  /** From this tick on, it runs one tick at a time and names each piece of code first. That is slow, and finds a hang. */
  readonly namedFrom?: number;
}

export interface WorkDone {
  readonly tick: number;
  readonly outcome?: Outcome;
}

export interface Job {
  /** Runs for a short while. Rejects with a ProjectError if the worker hangs or dies, and has a new one for the next call. */
  work(request: WorkRequest): Promise<WorkDone>;
  /** What is under way never ends. */
  close(): void;
}

/** A run that hangs is made a second time, to find the tick and the system. */
export async function runTrial(job: Job, trial: Trial, namedFrom?: number): Promise<Outcome> {
  let reached = 0;
  try {
    let done = await job.work({ trial, namedFrom });
    while (!done.outcome) {
      reached = done.tick;
      done = await job.work({ namedFrom });
    }
    return done.outcome;
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    if (namedFrom === undefined) return runTrial(job, trial, reached);
    return { ticks: Math.min(reached + 1, trial.ticks), measures: [], error: error.faults[0], hung: true };
  }
}

/**
 * Gives each item to whichever job is free, and each result to `take` in the order of the items. If `take` returns false,
 * no more are started or taken.
 */
export async function shareOut<Worker, Item, Result>(
  jobs: readonly Worker[],
  items: readonly Item[],
  run: (job: Worker, item: Item) => Promise<Result>,
  take: (result: Result, item: Item) => unknown,
): Promise<void> {
  const waiting = new Map<number, Result>();
  let started = 0;
  let taken = 0;
  let goesOn = true;
  async function serve(job: Worker): Promise<void> {
    while (goesOn && started < items.length) {
      const index = started++;
      waiting.set(index, await run(job, items[index]!));
      for (; goesOn && waiting.has(taken); taken++) {
        goesOn = take(waiting.get(taken)!, items[taken]!) !== false;
        waiting.delete(taken);
      }
    }
  }
  await Promise.all(jobs.map(serve));
}
