// What is heard of a world.
import { PlaySound, Sound } from '../core/built-ins.ts';
import type { Entity } from '../core/handle.ts';
import type { ValuesOf } from '../core/value-types.ts';
import type { World } from '../schedule/world.ts';

/** The most sounds of each kind at once. More could not be told apart. */
export const MOST_SOUNDS = 32;

export type Shot = ValuesOf<typeof PlaySound>;
export type HeldSound = ValuesOf<typeof Sound> & { readonly entity: Entity };

export interface Sounds {
  /** To be played once, now. */
  readonly shots: readonly Shot[];
  /** Those of entities. */
  readonly held: readonly HeldSound[];
}

/** Gathers the sounds of the ticks that are played, and of no others. */
export class Ear {
  /** By asset. The same sound twice at once would only be louder. */
  private readonly shots = new Map<string, Shot>();

  /** Call after a tick. `since` is what the world's `eventsAtLastTick` was before it. */
  hear({ state }: World, since: number): void {
    const emitted = state.events.queues.get(PlaySound)?.current ?? [];
    for (const { serial, cells } of emitted) {
      const shot = serial >= since && (PlaySound.layout.decode(cells) as Shot);
      if (!shot || this.shots.size === MOST_SOUNDS) continue;
      if (shot.volume > (this.shots.get(shot.asset)?.volume ?? 0)) this.shots.set(shot.asset, shot);
    }
  }

  /** Gives each shot once. */
  take({ state: { storage } }: World): Sounds {
    const shots = [...this.shots.values()];
    const held: HeldSound[] = [];
    this.shots.clear();
    for (const table of storage.tables.list) {
      const block = table.block(Sound);
      for (let row = 0; block && row < table.count && held.length < MOST_SOUNDS; row++) {
        const values = block.read(row) as ValuesOf<typeof Sound>;
        if (values.asset !== '') held.push({ ...values, entity: table.entities[row]! });
      }
    }
    return { shots, held };
  }
}
