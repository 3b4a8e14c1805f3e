// The runs of experiments and tests, as the protocol carries them.
import type { Failure } from '../experiments/expectations.ts';
import type { WorkDone, WorkRequest } from '../experiments/jobs.ts';
import type { Outcome, Trial } from '../experiments/trial.ts';
import { author, instant } from './debug-shapes.ts';
import { fault } from './project-shapes.ts';
import { bool, count, json, list, maybe, passing, shapeOf, text } from './shapes.ts';
import { isRecord } from '../core/json.ts';

/** Only the page sends one. */
export const workRequest = shapeOf<WorkRequest>({ trial: maybe(passing<Trial>(isRecord)), namedFrom: maybe(count) });

const failure = shapeOf<Failure>({ at: instant, text, ref: maybe(text), by: maybe(author) });

const outcome = shapeOf<Outcome>({
  ticks: count,
  measures: list(json),
  error: maybe(fault),
  hung: maybe(bool),
  failure: maybe(failure),
  refusal: maybe(fault),
});

export const workDone = shapeOf<WorkDone>({ tick: count, outcome: maybe(outcome) });
