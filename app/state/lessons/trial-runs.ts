// Runs the learner's project out of sight after each edit. Some faults, and all behaviour, show only when systems run.
import { sameData } from '../../../engine/debug/history/data.ts';
import { InputLog } from '../../../engine/debug/history/play.ts';
import { type Job, runTrial } from '../../../engine/experiments/jobs.ts';
import type { Outcome, Trial } from '../../../engine/experiments/trial.ts';
import type { LessonKit } from '../../../engine/lessons/kit.ts';
import { applied } from '../../../engine/lessons/document-path.ts';
import type { Check, CheckOn } from '../../../engine/lessons/format.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { hasChangedSince } from '../experiments/changed-since.ts';
import { refusalOf, startJobs } from '../experiments/with-jobs.ts';
import { sceneOf, useProject } from '../project/project.ts';
import { type Snapshot, snapshotOf, withDocument } from '../project/snapshot.ts';
import { createStore } from '../store.ts';

/** How long a project must run without a fault to count as sound. */
const TICKS = 120;
/** Milliseconds for which editing must rest. */
const REST = 500;

export interface Verdict {
  readonly holds: boolean;
  /** What was counted or seen, with its label, for the learner to read. */
  readonly reading?: string;
  readonly milliseconds?: number;
  /** Its run is still to be made, or could not be. */
  readonly untried?: boolean;
}

interface Findings {
  /** It is of the learner's making, and keeps the step from completing. */
  readonly fault?: Fault;
  /** Of the step's checks on a run. */
  readonly verdicts: ReadonlyMap<Check, Verdict>;
}

/** The latest findings for the step on show, and the project that they are of. */
export const useTried = createStore<{ readonly tried?: Findings & { readonly snapshot: Snapshot } }>('project', {});

/** Undefined until the project as it is now has been tried. */
export function findingsNow(): Findings | undefined {
  const { tried } = useTried.getState();
  return tried && !hasChangedSince(tried.snapshot) ? tried : undefined;
}

function asksForFault(check: Check): boolean {
  if (check.on === 'schedule') return (check.cycles?.least ?? 0) > 0;
  return check.on === 'world' && (check.error !== undefined || check.sound === false);
}

/** The lesson's project once Show me has done so many steps. */
function shownAfter({ lesson, files, solved }: LessonKit, steps: number): Snapshot {
  const start = snapshotOf(solved[steps - 1] ?? files);
  const actions = lesson.steps.slice(0, steps).flatMap(({ show = [] }) => show);
  return withDocument(start, actions.reduce(applied, start.document));
}

function isSame(one: Snapshot, other: Snapshot): boolean {
  const texts = ({ files }: Snapshot) => Object.fromEntries([...files].filter(([, held]) => typeof held === 'string'));
  return sameData(one.document, other.document) && sameData(texts(one), texts(other));
}

function trialOf({ ticks, reaches, never, set, hold, steadyHz }: CheckOn<'run'>, seed: number | undefined): Trial {
  const input = new InputLog();
  input.add(0, { held: hold ?? [], pressed: hold ?? [], x: 0, y: 0 });
  input.add(1, { held: hold ?? [], pressed: [], x: 0, y: 0 });
  return { ticks, reaches, never, set, steadyHz, seed, play: hold && input.write(ticks, '') };
}

function verdictOf({ reaches = [] }: CheckOn<'run'>, { error, refusal, failure, measures }: Outcome): Verdict {
  if (error ?? refusal) return { holds: false, untried: true };
  if (failure)
    return { holds: false, reading: `fails at tick ${failure.at.tick}${failure.by ? `, by ${failure.by.name}` : ''}` };
  return { holds: reaches.length === 0 || measures[0] === reaches.length };
}

/** One look at one project. */
class Attempt {
  private readonly jobs = new Map<Snapshot, Job>();
  private readonly scene = sceneOf(useProject.getState());
  /** The project as Show me leaves this step. */
  private readonly answer: Snapshot;

  constructor(
    private readonly kit: LessonKit,
    private readonly index: number,
    readonly snapshot: Snapshot,
  ) {
    this.answer = shownAfter(kit, index + 1);
  }

  async find(): Promise<Findings> {
    const { checks } = this.kit.lesson.steps[this.index]!;
    const excused = checks.some(asksForFault) || isSame(this.snapshot, this.answer);
    const blame = (trial: Trial, outcome: Outcome) => (excused ? undefined : this.learnersFault(trial, outcome));
    const plain = { ticks: TICKS, scene: this.scene };
    let fault = excused ? undefined : await blame(plain, await this.run(this.snapshot, plain));
    const verdicts = new Map<Check, Verdict>();
    for (const check of checks) {
      if (check.on !== 'run') continue;
      for (let seed = 1; !fault && seed <= (check.seeds ?? 1) && verdicts.get(check)?.holds !== false; seed++) {
        const trial = trialOf(check, check.seeds && seed);
        const outcome = await this.run(this.snapshot, trial);
        verdicts.set(check, verdictOf(check, outcome));
        fault = await blame(trial, outcome);
      }
    }
    return { fault, verdicts };
  }

  /** What is under way never ends. */
  close(): void {
    for (const job of this.jobs.values()) job.close();
  }

  /** A lesson may hold an error on purpose, for a later step to mend. That one is not the learner's. */
  private async learnersFault(trial: Trial, { error, refusal }: Outcome): Promise<Fault | undefined> {
    if (!error) return refusal && { message: `The lesson cannot try this. ${refusal.message}` };
    const own = await this.run(this.answer, trial);
    return own.error?.message === error.message ? undefined : error;
  }

  private run(snapshot: Snapshot, trial: Trial): Promise<Outcome> {
    if (!this.jobs.has(snapshot)) this.jobs.set(snapshot, startJobs(snapshot, 1).jobs[0]!);
    return runTrial(this.jobs.get(snapshot)!, trial);
  }
}

/** Keeps `useTried` up with the project, for one step. Returns a function that ends this. */
export function keepTrying(kit: LessonKit, index: number): () => void {
  let attempt: Attempt | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  async function begin() {
    const own = new Attempt(kit, index, useProject.getState().snapshot);
    attempt = own;
    const findings = await own.find().catch((error: unknown) => ({ fault: refusalOf(error), verdicts: new Map() }));
    own.close();
    if (attempt === own) useTried.setState({ tried: { ...findings, snapshot: own.snapshot } });
  }
  function cancel() {
    clearTimeout(timer);
    attempt?.close();
    attempt = undefined;
  }
  const stopListening = useProject.subscribe(({ snapshot, gesture }, before) => {
    if (snapshot === before.snapshot || (attempt && !hasChangedSince(attempt.snapshot))) return;
    cancel();
    timer = setTimeout(() => void begin(), gesture === undefined ? 0 : REST);
  });
  useTried.setState({ tried: undefined });
  void begin();
  return () => {
    stopListening();
    cancel();
  };
}
