import { describe } from '../core/errors.ts';
import { formatFault } from '../project/fault.ts';
import { type Job, runTrial, shareOut } from './jobs.ts';
import type { Sweep } from './sweep.ts';
import type { Outcome, Trial } from './trial.ts';

/** The first of a test's runs that went wrong. Its outcome has an error or a failure. */
export interface FailedRun {
  readonly trial: Trial;
  readonly outcome: Outcome;
}

/** Runs a test's seeds up to the first that fails. Throws a SpecError or a ProjectError if it cannot start. */
export async function runTest(test: Sweep, jobs: readonly Job[]): Promise<FailedRun | undefined> {
  await test.check(jobs[0]!);
  let failed: FailedRun | undefined;
  const runOne = (job: Job, run: number) => runTrial(job, test.trial(run));
  await shareOut(jobs, test.runs(), runOne, (outcome, run) => {
    if (outcome.error ?? outcome.failure) failed = { trial: test.trial(run), outcome };
    return !failed;
  });
  return failed;
}

/** Such as `seed 3, tick 41, system "fall": hero matches Transform.y > 500.` */
export function failureText({ trial, outcome }: FailedRun): string {
  const { error, failure, ticks } = outcome;
  const when = `seed ${trial.seed}, tick ${failure?.at.tick ?? ticks}`;
  if (!failure) return `${when}: ${formatFault(error!)}`;
  const { by, text } = failure;
  const author = by && `${by.kind === 'deferred' ? 'deferred by system' : by.kind} ${describe(by.name)}`;
  return `${when}${author ? `, ${author}` : ''}: ${text}.`;
}
