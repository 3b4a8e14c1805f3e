import type { DeferredCommand } from './change/command-buffer.ts';
import { Observers } from './change/observers.ts';
import { NO_SCENES } from './change/scene-change.ts';
import { Events } from './events.ts';
import { Guard } from './guard.ts';
import type { Entity } from './handle.ts';
import { QueryContext } from './query/query-context.ts';
import { Random } from './random.ts';
import { Storage } from './storage/storage.ts';
import { TileMaps } from './tiles/tile-maps.ts';

/** The parts of a world, apart from its systems and clock. */
export class WorldState {
  readonly storage = new Storage();
  readonly guard: Guard = new Guard(() => this.draw());
  readonly queries = new QueryContext(this.storage, this.guard);
  readonly observers = new Observers(this.storage, this.guard);
  readonly events = new Events();
  readonly random: Random;
  /** Like its code, they come from the project and are in no snapshot. */
  tileMaps = new TileMaps();
  /** So do these. */
  scenes = NO_SCENES;
  /** The name of the one that runs. */
  scene = '';
  /** Told of the entities that a change of scene has made, before observers are. */
  onScene?: (made: readonly Entity[]) => void;
  /** Deferred changes, oldest first. */
  readonly commands: DeferredCommand[] = [];
  /** The one that was last taken from there, for a tool that asks where a change was deferred. */
  applying?: DeferredCommand = undefined;
  /** Entities whose despawn is under way. */
  readonly dying = new Set<Entity>();

  /** The generator as systems get it. */
  readonly draw = (): number => {
    if (this.guard.scope.rights.parallel) {
      this.guard.refuseInParallel(
        'draw random numbers from the shared stream',
        'Keep a seed in a field of each entity',
      );
    }
    return this.random.next();
  };

  constructor(readonly seed: number) {
    this.random = new Random(seed);
  }
}
