// Answers many questions about a run that can be made again from its start, as on the command line.
import { comparePoints, type Question, type CauseStep, type CauseSubject } from './steps.ts';
import type { Tracer } from './tracer.ts';

/** A run of so many ticks. Each pass over it has a new world, so even scripts that keep data of their own run alike. */
export interface Rerun {
  readonly ticks: number;
  start(): Tracer;
  tick(tracer: Tracer): void;
}

const keyOf = (subject: CauseSubject) => JSON.stringify(subject);

/** Every change of one subject, traced. */
export function stepsOf(run: Rerun, subject: CauseSubject): CauseStep[] {
  const tracer = run.start();
  const [watch] = tracer.watch([subject]);
  tracer.traces = () => true;
  for (let tick = 0; tick < run.ticks; tick++) run.tick(tracer);
  return watch!.steps;
}

/** The step that answers each question, if anything had changed its subject by then. */
export function answer(run: Rerun, questions: readonly Question[]): (CauseStep | undefined)[] {
  if (questions.length === 0) return [];
  const subjects = new Map(questions.map(({ subject }) => [keyOf(subject), subject]));
  const last = questions.reduce((last, { before }) => Math.max(last, before.tick), 0);

  // The first pass finds the ticks in which each subject changed, and traces nothing.
  const scout = run.start();
  const watches = new Map(scout.watch([...subjects.values()]).map((watch) => [keyOf(watch.subject), watch]));
  for (let tick = 0; tick < last; tick++) run.tick(scout);
  const wanted = new Map<number, Set<string>>();
  for (const { subject, before } of questions) {
    const earlier = watches.get(keyOf(subject))!.steps.findLast(({ point }) => point.tick < before.tick);
    for (const tick of earlier ? [earlier.point.tick, before.tick] : [before.tick])
      wanted.set(tick, (wanted.get(tick) ?? new Set<string>()).add(keyOf(subject)));
  }

  const found = new Map([...subjects.keys()].map((key) => [key, [] as CauseStep[]]));
  const tracer = run.start();
  for (let tick = 1; tick <= last; tick++) {
    const keys = [...(wanted.get(tick) ?? [])];
    const traced = tracer.watch(keys.map((key) => subjects.get(key)!));
    tracer.traces = () => keys.length > 0;
    run.tick(tracer);
    keys.forEach((key, index) => found.get(key)!.push(...traced[index]!.steps));
  }

  const steps = questions.map(({ subject, before }) => lastBefore(found.get(keyOf(subject))!, before));
  const further = answer(
    run,
    steps.flatMap((step) => step?.earlier ?? []),
  );
  return steps.map((step) => (step?.earlier ? further.shift() : step));
}

export function lastBefore(steps: readonly CauseStep[], before: Question['before']): CauseStep | undefined {
  return steps.findLast(({ point }) => comparePoints(point, before) < 0);
}
