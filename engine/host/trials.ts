import type { WorkDone, WorkRequest } from '../experiments/jobs.ts';
import { type TrialProject, TrialRun } from '../experiments/trial.ts';
import { SpecError } from '../experiments/variant.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import type { ActivityReporter } from './activity-reporter.ts';

/** Milliseconds of ticking, after which a job says how far it has come. */
const TURN = 100;

/** What a job's worker does: one run after another, a turn at a time. */
export class Trials {
  private run?: TrialRun;

  constructor(
    private readonly reporter: ActivityReporter,
    private readonly console: Partial<Console>,
  ) {}

  work(project: TrialProject, { trial, namedFrom = Infinity }: WorkRequest): WorkDone {
    const { reporter, console } = this;
    if (trial) {
      const onLoad = (path: string) => reporter.loading(path);
      if (namedFrom > 0) reporter.running();
      try {
        this.run = new TrialRun(project, trial, namedFrom > 0 ? { console } : { console, onLoad });
      } catch (error) {
        const fault = error instanceof SpecError ? { refusal: error.fault } : { error: faultOf(error) };
        return { tick: 0, outcome: { ticks: 0, measures: [], ...fault } };
      }
    }
    const run = this.run!;
    if (run.tick < namedFrom) {
      reporter.running();
      const deadline = performance.now() + TURN;
      while (!run.outcome && run.tick < namedFrom && performance.now() < deadline) run.advance();
    } else if (!run.outcome) {
      reporter.follow(run.world);
      run.advance();
    }
    return { tick: run.tick, outcome: run.outcome };
  }
}
