import { builtInSpecs } from '../project/built-ins.ts';
import type { Definition } from '../core/definitions.ts';
import { Recording } from '../debug/history/recording.ts';
import type { Instant } from '../debug/history/segment.ts';
import { FORMAT_VERSION } from '../project/document.ts';
import { ProjectError } from '../project/fault.ts';
import { traitsOf } from '../project/schema.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import { takeSnapshot } from '../schedule/world-snapshot.ts';
import type { World } from '../schedule/world.ts';
import type { Beacon } from './beacon.ts';
import { readsInput } from './controls.ts';
import { applyDelta, type Delta } from './loading/delta.ts';
import { patchProject } from './loading/patch-project.ts';
import type { History } from './playback.ts';
import { ProjectPlayback, type Surroundings, type Threading } from './project-playback.ts';
import { FRAME_SECONDS, Player } from './player.ts';
import type { Calls, Sources, Status, WorldSchema } from './protocol.ts';
import { type Input, rigOf } from './rig.ts';
import { type RunningProject, startProject } from './loading/running-project.ts';
import { Session } from './session.ts';

const NOTHING: Sources = { document: { orrery: FORMAT_VERSION }, scripts: {} };
const NO_THREADS: Threading = { reason: 'This host starts no threads.' };

/** One project's world, as the editor plays, pauses, rewinds and stops it. */
export class ProjectSession extends Session<ProjectPlayback> {
  /** The world as authored, which is on show while stopped. */
  private authored: RunningProject;
  /** True once edits have been written into `authored`. Play starts from a new world, as `orrery run` does. */
  private patched = false;
  /** The latest sources, which Stop returns to. */
  private sources = NOTHING;
  /** The same with what the editor said of them, which the next `amend` starts from. */
  private loaded: Calls['load']['request'] = NOTHING;
  private readonly player: Player;
  private readonly around: Surroundings;

  constructor(beacon: Beacon, onFrame: () => void, threading: Threading = NO_THREADS) {
    super();
    const { log } = this;
    this.player = new Player(() => this.playFrame(), onFrame);
    this.around = {
      log,
      beacon,
      threading,
      scriptHost: { console: log.console, onLoad: (path) => beacon.loading(path) },
    };
    this.authored = startProject(NOTHING, this.around.scriptHost);
  }

  get project(): RunningProject {
    return this.playback?.project ?? this.authored;
  }

  get world(): World {
    return (this.playback ?? this.authored).world;
  }

  get playing(): boolean {
    return this.player.playing;
  }

  get status(): Status {
    const { world, player, playback } = this;
    return {
      mode: !playback ? 'stopped' : player.playing ? 'playing' : 'paused',
      tick: world.clock.time.tick,
      speed: player.speed,
      entities: world.state.storage.count,
      behind: player.behind,
      faults: this.project.faults,
      error: playback?.error,
      readsInput: readsInput(world),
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
    const { pool, reason } = this.around.threading;
    return { count: pool?.size ?? 1, reason };
  }

  load(loaded: Calls['load']['request']): void {
    const { revision, ...sources } = loaded;
    this.loaded = loaded;
    this.sources = sources;
    if (this.playback) return this.playback.load(sources, revision);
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
    this.player.start();
  }

  pause(): void {
    this.player.stop();
    this.smoothing.forget();
  }

  stop(): void {
    this.pause();
    if (this.playback) {
      this.playback = undefined;
      this.rebuild(new Set());
    } else this.world.systems.off = new Set();
  }

  /** Shows a recording in place of the world. */
  open(history: History, at: Instant): void {
    const { program, end } = history.newest;
    const playback = this.playFrom(rigOf(this.around.scriptHost).instantiate(program, end!), history);
    playback.timeline.head.restore('end');
    this.seek(at);
  }

  /** Systems can be switched before Play too. */
  input(input: Input): unknown {
    if (!this.playback && input.kind === 'enable') return this.world.enable(input.name, input.enabled);
    return this.running().input(input);
  }

  protected changeSpeed(speed: number): void {
    this.player.speed = speed;
    if (this.playing) this.player.start();
  }

  protected start(): ProjectPlayback {
    if (this.playback) return this.playback;
    if (this.patched) this.rebuild(this.world.systems.off);
    const { world, sources, definitions, faults } = this.authored;
    if (faults.length > 0) throw new ProjectError(faults);
    const segment = { program: { sources, definitions }, start: takeSnapshot(world), entries: [], version: 0 };
    return this.playFrom(world, new Recording([segment]));
  }

  private playFrom(world: World, history: History): ProjectPlayback {
    return this.adopt(new ProjectPlayback(this.around, world, history, this.sources, this.loaded.revision));
  }

  /** `off` names the systems that start switched off. */
  private rebuild(off: Set<string>): void {
    this.authored = startProject(this.sources, this.around.scriptHost, this.authored);
    this.authored.world.systems.off = off;
    this.patched = false;
  }

  private playFrame(): void {
    const { world } = this;
    const frame = () => void (this.playback!.run(FRAME_SECONDS, 'tick') || this.player.stop());
    const smooths = FRAME_SECONDS * world.clock.steadyHz < 1 && world.clock.stepsIn(FRAME_SECONDS) > 0;
    try {
      if (smooths) this.smoothing.measure(world, frame);
      else frame();
    } catch (error) {
      // Not a system's error, which the tick keeps, but such as scripts that no longer load for a replay.
      const { message, place } = (this.playback!.error = faultOf(error));
      this.log.add('error', message, place);
      this.player.stop();
    }
    if (!this.playing) this.pause();
    this.revision++;
  }
}
