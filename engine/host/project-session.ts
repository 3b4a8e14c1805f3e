import type { Definition } from '../core/definitions.ts';
import type { Action } from '../debug/actions.ts';
import type { Recording } from '../debug/history/recording.ts';
import type { Instant } from '../debug/history/segment.ts';
import { builtInSpecs } from '../project/built-ins.ts';
import { FORMAT_VERSION } from '../project/document.ts';
import { ProjectError } from '../project/fault.ts';
import { traitsOf } from '../project/schema.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import { applyDelta, type Delta } from '../protocol/delta.ts';
import type { Revision, Sources, WorldSchema } from '../protocol/project-shapes.ts';
import type { Calls } from '../protocol/table.ts';
import type { Status } from '../protocol/world-shapes.ts';
import type { World } from '../schedule/world.ts';
import type { ActivityReporter } from './activity-reporter.ts';
import type { Answers } from './answers/answer-types.ts';
import { projectCallsOf } from './answers/project-calls.ts';
import { readsInput } from './controls.ts';
import { patchProject } from './loading/patch-project.ts';
import { elsewhereIn, type RunningProject, type ScriptHost, startProject } from './loading/running-project.ts';
import type { ProjectRun, Threading } from './project-run.ts';
import { Session } from './session.ts';
import { FRAME_SECONDS } from '../schedule/clock.ts';
import { Ticker } from './ticker.ts';
import { isSpatial } from '../frame/space/is-spatial.ts';

const NOTHING: Sources = { document: { orrery: FORMAT_VERSION }, scripts: {} };

/** What a session needs before its world can run. */
export interface RunStarter {
  readonly threading: Threading;
  /** Begins a recording. */
  record(project: RunningProject): Recording;
  start(world: World, recording: Recording, sources: Sources, revision?: Revision): ProjectRun;
}

/** One project's world, as the editor plays, pauses, rewinds and stops it. */
export class ProjectSession extends Session<ProjectRun> {
  /** Set by the debugger's part, which comes ahead of any call that starts a run. */
  runner!: RunStarter;
  readonly scriptHost: ScriptHost;
  /** The world as authored, which is on show while stopped. */
  private authored: RunningProject;
  /** True once edits have been written into `authored`. Play starts from a new world, as `orrery run` does. */
  private patched = false;
  /** The latest sources, which Stop returns to. */
  private sources = NOTHING;
  /** The same with what the editor said of them, which the next `amend` starts from. */
  private loaded: Calls['load']['request'] = NOTHING;
  private readonly ticker: Ticker;

  constructor(
    readonly reporter: ActivityReporter,
    onFrame: () => void,
  ) {
    super();
    this.ticker = new Ticker(() => this.playTick(), onFrame);
    this.scriptHost = { console: this.log.console, onLoad: (path) => reporter.loading(path) };
    this.authored = startProject(NOTHING, this.scriptHost);
  }

  get project(): RunningProject {
    return this.run?.project ?? this.authored;
  }

  get world(): World {
    return (this.run ?? this.authored).world;
  }

  get playing(): boolean {
    return this.ticker.playing;
  }

  get status(): Status {
    const { world, ticker, run } = this;
    return {
      mode: !run ? 'stopped' : ticker.playing ? 'playing' : 'paused',
      tick: world.clock.time.tick,
      speed: ticker.speed,
      entities: world.state.storage.count,
      behind: ticker.behind,
      faults: this.project.faults,
      error: run?.error,
      readsInput: readsInput(world),
      elsewhere: elsewhereIn(this.project),
      spatial: isSpatial(this.world) || undefined,
    };
  }

  get schema(): WorldSchema {
    const { document } = this.project.sources;
    const { flags = [], resources = {}, configs = {} } = document;
    const met: ReadonlyMap<Definition, unknown> = this.world.state.storage.registry.resources;
    const all = { ...resources, ...builtInSpecs(document, (builtIn) => met.has(builtIn)) };
    return { traits: traitsOf(document), flags, resources: all, configs: Object.keys(configs) };
  }

  get threads() {
    const { pool, reason } = this.runner.threading;
    return { count: pool?.size ?? 1, reason };
  }

  load(loaded: Calls['load']['request']): void {
    const { revision, ...sources } = loaded;
    this.loaded = loaded;
    this.sources = sources;
    if (this.run) return this.run.load(sources, revision);
    const patched = patchProject(this.authored, sources);
    if (!patched) return this.rebuild(this.world.systems.off);
    this.authored = patched;
    this.patched = true;
  }

  amend(delta: Delta | undefined): void {
    this.load(applyDelta(this.loaded, delta) as Sources);
  }

  play(): void {
    this.start().error = undefined;
    this.ticker.start();
  }

  pause(): void {
    this.ticker.stop();
    this.smoothing.forget();
  }

  stop(): void {
    this.pause();
    if (this.run) {
      this.run = undefined;
      this.rebuild(new Set());
    } else this.world.systems.off = new Set();
  }

  /** Shows a recording in place of the world. */
  open(recording: Recording, at: Instant): void {
    const { program, end } = recording.newest;
    this.runFrom(program.instantiate(end!), recording).timeline.head.restore('end');
    this.seek(at);
  }

  apply(action: Action): unknown {
    // Systems can be switched before Play too.
    if (!this.run && action.kind === 'enable') return this.world.enable(action.name, action.enabled);
    const run = this.running();
    const result = run.apply(action);
    // Input that is typed into the inspector is not overwritten by what the viewport said before.
    if (action.kind === 'edit' && action.edit.op === 'resource') run.controls.adopt(run.world, action.edit.resource);
    return result;
  }

  ownAnswers(): Partial<Answers> {
    return projectCallsOf(this);
  }

  protected changeSpeed(speed: number): void {
    this.ticker.speed = speed;
    if (this.playing) this.ticker.start();
  }

  start(): ProjectRun {
    if (this.run) return this.run;
    if (this.patched) this.rebuild(this.world.systems.off);
    const { world, faults } = this.authored;
    if (faults.length > 0) throw new ProjectError(faults);
    return this.runFrom(world, this.runner.record(this.authored));
  }

  private runFrom(world: World, recording: Recording): ProjectRun {
    return this.adopt(this.runner.start(world, recording, this.sources, this.loaded.revision));
  }

  /** `off` names the systems that start switched off. */
  private rebuild(off: Set<string>): void {
    this.authored = startProject(this.sources, this.scriptHost, this.authored);
    this.authored.world.systems.off = off;
    this.patched = false;
  }

  private playTick(): void {
    const { world } = this;
    const since = world.eventsAtLastTick;
    const tick = () => {
      if (!this.run!.advance(FRAME_SECONDS, 'tick')) this.ticker.stop();
    };
    try {
      this.smoothing.around(world, FRAME_SECONDS, tick);
    } catch (error) {
      // Not a system's error, which the tick keeps, but such as scripts that no longer load for a replay.
      const { message, place } = (this.run!.error = faultOf(error));
      this.log.add('error', message, place);
      this.ticker.stop();
    }
    for (const listener of this.playListeners) listener(since);
    if (!this.playing) this.pause();
    this.revision++;
  }
}
