import type { Adapter } from '../adapter.ts';
import type { ReaderState } from './reading.ts';
import type { Track } from './track.ts';

/** The game's live entities, each in its slot. */
export class Roster<Entity> {
  /** Their slots, in the game's own order. */
  live: number[] = [];
  /** The slots that were left and that were taken at the last update. */
  left: number[] = [];
  taken: number[] = [];
  readonly entities: (Entity | undefined)[] = [];
  private listed: readonly Entity[] = [];
  private readonly slots = new Map<Entity, number>();
  private readonly byId = new Map<string, Entity>();
  private readonly free: number[] = [];
  private readonly ids: Track;

  constructor(
    private readonly reading: ReaderState,
    private readonly adapter: Adapter<Entity>,
  ) {
    this.ids = reading.trackOf(reading.tape.ids);
  }

  slotOf(entity: Entity): number | undefined {
    return this.slots.get(entity);
  }

  idOf(entity: Entity): string | undefined {
    return this.ids.at(this.slots.get(entity) ?? -1) as string | undefined;
  }

  /** Undefined unless it is alive in the game at this moment. */
  find(id: string): Entity | undefined {
    const entity = this.byId.get(id);
    return entity !== undefined && this.adapter.alive(entity) ? entity : undefined;
  }

  /** After a reset every entity is new, even one that has the handle of an old one. */
  update(wasReset: boolean): void {
    const given = this.adapter.entities();
    const now: readonly Entity[] = Array.isArray(given) ? given : [...given];
    this.left = [];
    this.taken = [];
    if (wasReset) {
      for (const slot of this.live.splice(0)) this.leave(slot);
      this.listed = [];
    }
    const { listed, live: before } = this;
    if (now === listed) return;
    let same = 0;
    while (same < now.length && now[same] === listed[same]) same++;
    if (Object.isFrozen(now)) this.listed = now;
    if (same === now.length && same === listed.length) return;
    if (this.listed !== now) this.listed = now.slice();

    const stays = new Uint8Array(this.reading.slotCount);
    const found = now.map((entity, at) => (entity === listed[at] ? before[at] : this.slots.get(entity)));
    for (const slot of found) if (slot !== undefined) stays[slot] = 1;
    for (const slot of before) if (!stays[slot]) this.leave(slot);
    this.live = found.map((slot, at) => slot ?? this.enter(now[at]!));
  }

  private leave(slot: number): void {
    this.slots.delete(this.entities[slot]!);
    this.byId.delete(this.ids.at(slot) as string);
    this.entities[slot] = undefined;
    this.ids.set(slot, undefined);
    this.left.push(slot);
    if (!this.adapter.stores) this.free.push(slot);
  }

  private enter(entity: Entity): number {
    const { adapter, reading } = this;
    const slot = adapter.stores?.indexOf(entity) ?? this.free.pop() ?? reading.slotCount;
    const id = adapter.idOf(entity);
    reading.makeRoom(slot);
    while (this.entities.length <= slot) this.entities.push(undefined);
    this.entities[slot] = entity;
    this.slots.set(entity, slot);
    this.byId.set(id, entity);
    this.ids.set(slot, id);
    this.taken.push(slot);
    if (typeof entity === 'object' && entity) reading.entities.set(entity, { entity: id });
    return slot;
  }
}
