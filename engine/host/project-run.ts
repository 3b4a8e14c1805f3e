import type { Recording } from '../debug/history/recording.ts';
import type { Instant } from '../debug/history/segment.ts';
import { Timeline } from '../debug/history/timeline.ts';
import { assignmentOf, type ThreadProgram } from '../project/scripts/thread-program.ts';
import type { Revision, Sources } from '../protocol/project-shapes.ts';
import type { Assignment, ThreadPool } from '../schedule/threads/pool.ts';
import type { World } from '../schedule/world.ts';
import type { ActivityReporter } from './activity-reporter.ts';
import { Controls } from './controls.ts';
import { EditLog } from './loading/edit-log.ts';
import { programOf, type ProjectProgram } from './loading/project-program.ts';
import type { RunningProject, ScriptHost } from './loading/running-project.ts';
import { sameProgram, swapProject } from './loading/swap-project.ts';
import type { Log } from './log.ts';
import { Run } from './run.ts';
import { WhatIf } from './what-if.ts';

/** The threads that parallel systems can share, or why there are none. */
export type Threading =
  | { readonly pool: ThreadPool<ThreadProgram>; readonly reason?: undefined }
  | { readonly pool?: undefined; readonly reason: string };

export interface RunEnvironment {
  readonly threading: Threading;
  readonly log: Log;
  readonly reporter: ActivityReporter;
  readonly scriptHost: ScriptHost;
}

/** A project's run, which is kept in step with the project and lent threads. */
export class ProjectRun extends Run {
  readonly controls = new Controls();
  override readonly whatIf: WhatIf = new WhatIf(this);
  private readonly edits = new EditLog();
  private lent?: { readonly program: ProjectProgram; readonly assignment: Assignment<ThreadProgram> };
  private compared?: { readonly program: ProjectProgram; readonly sources: Sources; readonly same: boolean };
  /** The outcome of the latest attempt to bring `program` up to `sources`. */
  private synced: Pick<RunningProject, 'sources' | 'faults' | 'draft'> & { readonly program: ProjectProgram };

  /** `sources` are the project's latest. */
  constructor(
    private readonly environment: RunEnvironment,
    world: World,
    recording: Recording,
    private sources: Sources,
    revision?: Revision,
  ) {
    super(environment.log, new Timeline(world, recording));
    this.synced = { program: this.program, sources, faults: [] };
    for (const program of new Set(recording.segments.map((segment) => segment.program as ProjectProgram))) {
      this.edits.add(program.sources.document);
      this.edits.include(program);
    }
    this.edits.add(sources.document, revision);
    if (sameProgram(this.program.sources, sources)) this.edits.include(this.program);
    this.afterMoment = () => environment.reporter.pass();
  }

  override get program(): ProjectProgram {
    return super.program as ProjectProgram;
  }

  get project(): RunningProject {
    const { faults, draft } = this.synced;
    const { sources, definitions } = this.program;
    return { sources, definitions, world: this.world, faults, draft };
  }

  override replaysOlderProgram(): boolean {
    const { program, sources } = this;
    if (!this.timeline.inPast || sources !== this.synced.sources || this.synced.faults.length > 0) return false;
    if (this.compared?.program !== program || this.compared.sources !== sources) {
      this.compared = { program, sources, same: sameProgram(program.sources, sources) };
    }
    return !this.compared.same;
  }

  /** In the past or inside a tick, the change waits until the world is next run, unless another run is held. */
  load(sources: Sources, revision?: Revision): void {
    // An error's place is in the code that threw it.
    if (this.error && !sameProgram(this.sources, sources)) this.error = undefined;
    const atOnce = this.whatIf.other !== undefined && !sameProgram(this.sources, sources);
    this.sources = sources;
    this.edits.add(sources.document, revision);
    if (atOnce) this.leaveOutdatedTick();
    if (atOnce || !this.timeline.inPast) this.sync();
  }

  override advance(seconds: number, until: 'tick' | 'moment'): boolean {
    const edited = this.sources !== this.synced.sources;
    if (edited) this.leaveOutdatedTick();
    if (edited || !this.timeline.inPast) this.sync();
    if (!this.timeline.inPast) this.whatIf.work();
    this.recordControls();
    return super.advance(seconds, until);
  }

  override seek(target: Instant): void {
    this.world.threads = undefined;
    this.controls.restate();
    this.whatIf.runUpTo(target.tick);
    super.seek(target);
  }

  override branch(): void {
    this.leaveOutdatedTick();
    super.branch();
    this.sync();
  }

  protected override beforeRun(unwatched: boolean): void {
    this.environment.reporter.follow(this.world);
    this.lendThreads(unwatched);
  }

  /** A replay's code is known to end. */
  protected override quietly(replay: () => void): void {
    const { reporter } = this.environment;
    reporter.muted = true;
    try {
      super.quietly(replay);
    } finally {
      reporter.muted = false;
    }
  }

  /** A replay has the input that was recorded, and takes no other. */
  private recordControls(): void {
    const { timeline, controls } = this;
    if (timeline.inPast) return controls.restate();
    const values = !timeline.head.midTick && controls.take(this.world);
    if (values) timeline.apply({ kind: 'controls', values });
  }

  /** Systems run at the same time only where nobody will look at the world between them. */
  private lendThreads(together: boolean): void {
    const { threading, log } = this.environment;
    const { program } = this;
    if (!threading.pool) return;
    if (this.lent?.program !== program) {
      const { sources, maths, definitions } = program;
      this.lent = { program, assignment: assignmentOf({ ...sources, maths }, definitions, log.console) };
    }
    threading.pool.serve(this.world, this.lent.assignment);
    threading.pool.together = together;
  }

  /** A program can only be swapped between ticks, so a tick that is under way starts again under the new one. */
  private leaveOutdatedTick(): void {
    const { midTick, instant } = this.timeline.head;
    if (!midTick || sameProgram(this.program.sources, this.sources)) return;
    this.seek({ tick: instant.tick - 1 });
    this.environment.log.add('log', `Tick ${instant.tick} starts again, with the project as it is now.`);
  }

  private sync(): void {
    const { timeline, sources, environment } = this;
    if (timeline.head.midTick || (this.synced.program === this.program && this.synced.sources === sources)) return;
    let outcome = this.project;
    timeline.swap(() => {
      const { world } = this;
      const { schedule } = world.systems;
      const edits = this.edits.since(this.program);
      const { losses = [], guesses = [], ...after } = swapProject(this.project, sources, environment.scriptHost, edits);
      const renamed = guesses.map(({ from, to }) => `${from} to ${to}`).join(', ');
      if (renamed) environment.log.add('log', `The running world took the changed text for a rename of ${renamed}.`);
      if (losses.length > 0) environment.log.add('warn', `The running world lost its values of ${losses.join(', ')}.`);
      outcome = after;
      if (after.world === world && world.systems.schedule === schedule) return undefined;
      this.breakpoints = undefined;
      const program = programOf(after.sources, after.definitions, environment.scriptHost);
      this.edits.include(program);
      return { world: after.world, program };
    });
    this.synced = { program: this.program, sources, faults: outcome.faults, draft: outcome.draft };
  }
}
