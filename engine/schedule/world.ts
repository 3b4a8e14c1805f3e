import { checkKind, type Definition } from '../core/definitions.ts';
import { Draw } from '../core/draw.ts';
import { WorldState } from '../core/state.ts';
import { WorldData } from '../core/world-data.ts';
import { Clock } from './clock.ts';
import type { SystemList } from './system-list.ts';
import { Systems } from './systems.ts';
import type { Threads } from './threads/parallel.ts';
import { checkAtRest, runTick } from './tick.ts';
import { loadWorld, resetWorld, saveWorld } from './world-snapshot.ts';
import { type Assets, TileMaps } from '../core/tiles/tile-maps.ts';
import { Animation, Camera, Clips, Transform } from '../core/built-ins.ts';
import { type Clip, clipNamed, isOver } from '../core/clips.ts';
import type { Entity } from '../core/handle.ts';
import { cameraOf, type CameraView } from '../core/space/camera.ts';
import { worldPoseOf } from '../core/space/world-pose.ts';

export interface WorldOptions {
  /** Steady steps a second; 60 unless given. */
  readonly steadyHz?: number;
  /** The most steady steps in one tick, beyond which time is dropped; a second's worth, or 8 if that is more. */
  readonly maxSteps?: number;
  /** For systems' `random`; 1 unless given. */
  readonly seed?: number;
  /** The text of tile maps, by the paths that TileLayer names them by. */
  readonly assets?: Assets;
}

/** Entities, resources and the systems that run on them. Worlds share nothing. */
export class World extends WorldData {
  /** Lines, arrows, circles and labels for debugging. They are no part of the world's state. */
  readonly draw: Draw = new Draw();
  /** @internal */
  readonly clock: Clock;
  /** @internal */
  readonly systems = new Systems(this);
  /** @internal */
  threads?: Threads;
  /** @internal While an editor is attached, it decides what comes of each call of `tick`. */
  conduct?: (seconds: number) => void;
  /** @internal */
  ticking = false;
  /** @internal Rises with each change of scene. */
  sceneChanges = 0;
  /** @internal The event serial when the latest tick ended. */
  eventsAtLastTick = 0;

  constructor({ steadyHz = 60, maxSteps = Math.max(8, Math.ceil(steadyHz)), seed = 1, assets }: WorldOptions = {}) {
    super(new WorldState(seed));
    this.state.tileMaps = new TileMaps(assets);
    this.clock = new Clock(steadyHz, maxSteps);
    this.state.onScene = (made) => this.startScene(made);
  }

  /** Runs each phase once, and `steady` as often as the elapsed time holds. Returns how many steps it had to drop. */
  tick(seconds: number): number {
    if (this.conduct && this.state.guard.scope.kind === 'outside') this.conduct(seconds);
    else for (const moments = runTick(this, seconds); !moments.next().done;);
    return this.clock.dropped;
  }

  /** The world's clock, in seconds: the steady steps so far. An Animation's `start` is such a time. */
  time(): number {
    return this.clock.time.step / this.clock.steadyHz;
  }

  /** The name of the scene that runs, which is `''` for the main one. */
  scene(): string {
    return this.state.scene;
  }

  /** Whether the entity's Animation has played a clip that does not loop to its end. It reads Animation. */
  clipEnded(entity: Entity): boolean {
    const { storage } = this.state;
    const playing = this.get(entity, Animation);
    const shared = storage.tableOf(entity)?.block(Clips)?.view as { list: Clip[] }[] | undefined;
    const clip = playing && shared && clipNamed(shared[storage.rowOf(entity)]!.list, playing.clip);
    return clip !== undefined && isOver(clip, (this.time() - playing!.start) * playing!.speed);
  }

  /** What the game's camera takes in, having followed and kept within its bounds. It reads Camera and Transform. */
  camera(): CameraView | undefined {
    const { storage, guard } = this.state;
    guard.checkRead(Camera);
    guard.checkRead(Transform);
    return cameraOf(storage, (entity) => worldPoseOf(storage, entity));
  }

  /** Adds to the end of the declaration order. During a tick, what is added starts with the next. */
  addSystems(list: SystemList): void {
    this.systems.add(list);
  }

  /** Removes systems, observers and whole bundles. */
  removeSystems(...names: string[]): void {
    this.systems.remove(names);
  }

  /** Puts each member in the place of the one with its name. A system keeps its `state`. */
  replaceSystems(list: SystemList): void {
    this.systems.replace(list);
  }

  /** Switches a system, an observer or a bundle on or off, from its next turn. */
  enable(name: string, enabled = true): void {
    this.systems.enable(name, enabled);
  }

  /** False if it, or a bundle that it is in, is switched off. */
  enabled(name: string): boolean {
    this.systems.checkKnown(name);
    return this.systems.isOn(name);
  }

  /** The whole live world as JSON text, apart from its code and its object fields. */
  save(): string {
    checkAtRest(this, 'save');
    return saveWorld(this);
  }

  /**
   * Becomes the saved world, with the same handles, and tells no observer. Add the systems first, and list any
   * definitions that neither they nor this world have used.
   */
  load(saved: string, definitions: readonly Definition[] = []): void {
    checkAtRest(this, 'load');
    for (const definition of definitions) {
      checkKind(definition, 'world.load', 'trait', 'flag', 'resource', 'event');
      this.state.storage.registry.register(definition);
    }
    loadWorld(this, saved);
  }

  /** Back to no entities and tick 0, keeping its systems and its memory, and telling no observer. */
  reset(): void {
    checkAtRest(this, 'reset');
    resetWorld(this);
  }

  /** Systems start afresh, and the scene's animations start from now. */
  private startScene(made: readonly Entity[]): void {
    this.sceneChanges++;
    for (const runner of this.systems.runners.values()) runner.reset();
    for (const entity of made) {
      const playing = this.get(entity, Animation);
      if (playing) this.set(entity, Animation, { start: playing.start + this.time() });
    }
  }
}
