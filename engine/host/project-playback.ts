import type { Instant } from '../debug/history/segment.ts';
import { Timeline } from '../debug/history/timeline.ts';
import { assignmentOf, type ThreadProgram } from '../project/scripts/thread-program.ts';
import type { Assignment, ThreadPool } from '../schedule/threads/pool.ts';
import type { World } from '../schedule/world.ts';
import type { Beacon } from './beacon.ts';
import { Controls } from './controls.ts';
import { type Log, SILENT_CONSOLE } from './log.ts';
import { type History, Playback } from './playback.ts';
import type { Sources } from './protocol.ts';
import { type Input, type Program, rigOf } from './rig.ts';
import { type RunningProject, sameProgram, type ScriptHost, swapProject } from './loading/running-project.ts';
import { EditLog, type Revision } from './loading/edit-log.ts';

/** The threads that parallel systems can share, or why there are none. */
export type Threading =
  | { readonly pool: ThreadPool<ThreadProgram>; readonly reason?: undefined }
  | { readonly pool?: undefined; readonly reason: string };

export interface Surroundings {
  readonly threading: Threading;
  readonly log: Log;
  readonly beacon: Beacon;
  readonly scriptHost: ScriptHost;
}

/** A project's world from Play until Stop, kept in step with the project and lent threads. */
export class ProjectPlayback extends Playback {
  readonly controls = new Controls();
  private readonly edits = new EditLog();
  private lent?: { readonly program: Program; readonly assignment: Assignment<ThreadProgram> };
  private compared?: { readonly program: Program; readonly sources: Sources; readonly same: boolean };
  /** The outcome of the latest attempt to bring `program` up to `sources`. */
  private synced: Pick<RunningProject, 'sources' | 'faults' | 'draft'> & { readonly program: Program };

  /** `sources` are the project's latest. */
  constructor(
    private readonly around: Surroundings,
    world: World,
    history: History,
    private sources: Sources,
    revision?: Revision,
  ) {
    super(around.log, new Timeline(rigOf(around.scriptHost), world, history), rigOf({ console: SILENT_CONSOLE }));
    this.synced = { program: history.newest.program, sources, faults: [] };
    for (const program of new Set(history.segments.map((segment) => segment.program))) {
      this.edits.add(program.sources.document);
      this.edits.include(program);
    }
    this.edits.add(sources.document, revision);
    if (sameProgram(history.newest.program.sources, sources)) this.edits.include(history.newest.program);
    this.afterMoment = () => around.beacon.pass();
  }

  get project(): RunningProject {
    const { faults, draft } = this.synced;
    return { ...this.program, world: this.world, faults, draft };
  }

  override replaysOlderProgram(): boolean {
    const { program, sources } = this;
    if (!this.timeline.inPast || sources !== this.synced.sources || this.synced.faults.length > 0) return false;
    if (this.compared?.program !== program || this.compared.sources !== sources) {
      this.compared = { program, sources, same: sameProgram(program.sources, sources) };
    }
    return !this.compared.same;
  }

  /** In the past or inside a tick, the change waits until the world is next run. */
  load(sources: Sources, revision?: Revision): void {
    // An error's place is in the code that threw it.
    if (this.error && !sameProgram(this.sources, sources)) this.error = undefined;
    this.sources = sources;
    this.edits.add(sources.document, revision);
    if (!this.timeline.inPast) this.sync();
  }

  override run(seconds: number, until: 'tick' | 'moment'): boolean {
    const edited = this.sources !== this.synced.sources;
    if (edited) this.leaveOutdatedTick();
    if (edited || !this.timeline.inPast) this.sync();
    this.recordControls();
    return super.run(seconds, until);
  }

  override seek(target: Instant): void {
    this.world.threads = undefined;
    this.controls.restate();
    super.seek(target);
  }

  /** Input that is typed into the inspector is not overwritten by what the viewport said before. */
  override input(input: Input): unknown {
    const result = super.input(input);
    if (input.kind === 'edit' && input.edit.op === 'resource') this.controls.adopt(this.world, input.edit.resource);
    return result;
  }

  override branch(): void {
    this.leaveOutdatedTick();
    super.branch();
    this.sync();
  }

  protected override beforeRun(unwatched: boolean): void {
    this.around.beacon.follow(this.world);
    this.lendThreads(unwatched);
  }

  /** A replay's code is known to end. */
  protected override quietly(replay: () => void): void {
    const { beacon } = this.around;
    beacon.muted = true;
    try {
      super.quietly(replay);
    } finally {
      beacon.muted = false;
    }
  }

  /** A replay has the input that was recorded, and takes no other. */
  private recordControls(): void {
    const { timeline, controls } = this;
    if (timeline.inPast) return controls.restate();
    const values = !timeline.head.midTick && controls.take(this.world);
    if (values) timeline.input({ kind: 'controls', values });
  }

  /** Systems run at the same time only where nobody will look at the world between them. */
  private lendThreads(together: boolean): void {
    const { threading, log } = this.around;
    const { program } = this;
    if (!threading.pool) return;
    if (this.lent?.program !== program)
      this.lent = { program, assignment: assignmentOf(program.sources, program.definitions, log.console) };
    threading.pool.serve(this.world, this.lent.assignment);
    threading.pool.together = together;
  }

  /** A program can only be swapped between ticks, so a tick that is under way starts again under the new one. */
  private leaveOutdatedTick(): void {
    const { midTick, instant } = this.timeline.head;
    if (!midTick || sameProgram(this.program.sources, this.sources)) return;
    this.seek({ tick: instant.tick - 1 });
    this.around.log.add('log', `Tick ${instant.tick} starts again, with the project as it is now.`);
  }

  private sync(): void {
    const { timeline, sources, around } = this;
    if (timeline.head.midTick || (this.synced.program === this.program && this.synced.sources === sources)) return;
    let outcome = this.project;
    timeline.swap(() => {
      const { world } = this;
      const { schedule } = world.systems;
      const edits = this.edits.since(this.program);
      const { losses = [], guesses = [], ...after } = swapProject(this.project, sources, around.scriptHost, edits);
      const renamed = guesses.map(({ from, to }) => `${from} to ${to}`).join(', ');
      if (renamed) around.log.add('log', `The running world took the changed text for a rename of ${renamed}.`);
      if (losses.length > 0) around.log.add('warn', `The running world lost its values of ${losses.join(', ')}.`);
      outcome = after;
      if (after.world === world && world.systems.schedule === schedule) return undefined;
      this.sentry = undefined;
      const program = { sources, definitions: after.definitions };
      this.edits.include(program);
      return { world: after.world, program };
    });
    this.synced = { program: this.program, sources, faults: outcome.faults, draft: outcome.draft };
  }
}
