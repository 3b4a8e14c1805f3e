import type { Naming } from '../codec.ts';
import { type Entity, handleText, parseHandle, slotOf } from '../handle.ts';
import { nextCapacity, resized } from './column.ts';

/** What made an entity. */
export interface Origin {
  readonly config?: string;
  readonly spawner?: string;
  /** Its name among the children that its parent came with. */
  readonly child?: string;
}

/** The ids of authored entities, and where each entity came from. A world that has neither pays nothing. */
export class Labels implements Naming {
  readonly entities = new Map<string, Entity>();
  /** The first is for entities that came from nowhere. */
  origins: Origin[] = [{}];
  /** Indexes into `origins`, by slot. */
  originBySlot = new Uint32Array(0);
  private readonly ids = new Map<Entity, string>();
  private readonly originIndexes = new Map<string | undefined, number[]>();

  /** False while no entity has had an id or an origin. */
  any = false;
  /** Rises when an id comes or goes. */
  revision = 0;

  /** By id, or by handle text. */
  find(name: string): Entity {
    return this.entities.get(name) ?? parseHandle(name);
  }

  nameOf(entity: Entity): string {
    return this.ids.get(entity) ?? handleText(entity);
  }

  idOf(entity: Entity): string | undefined {
    return this.ids.get(entity);
  }

  setId(entity: Entity, id: string): void {
    this.any = true;
    this.revision++;
    this.dropId(entity);
    this.entities.set(id, entity);
    this.ids.set(entity, id);
  }

  originOf(entity: Entity): Origin {
    return this.origins[this.originBySlot[slotOf(entity)] ?? 0]!;
  }

  setOrigin(entity: Entity, config: string | undefined, spawner?: string, child?: string): void {
    const slot = slotOf(entity);
    const { length } = this.originBySlot;
    if (slot >= length) this.originBySlot = resized(this.originBySlot, nextCapacity(length, slot + 1));
    this.originBySlot[slot] = this.originIndex(config, spawner, child);
  }

  forget(entity: Entity): void {
    if (slotOf(entity) < this.originBySlot.length) this.originBySlot[slotOf(entity)] = 0;
    if (this.ids.size > 0) this.dropId(entity);
  }

  restore(ids: Iterable<readonly [string, Entity]>, origins: readonly Origin[], originBySlot: Uint32Array): void {
    this.entities.clear();
    this.ids.clear();
    for (const [id, entity] of ids) this.setId(entity, id);
    this.origins = [{}];
    this.originIndexes.clear();
    for (const origin of origins.slice(1)) this.addOrigin(origin);
    this.originBySlot = originBySlot.slice();
  }

  /** For a world in which each handle is its slot. `handles` has the new ones by the old, and 0 for the forgotten. */
  renumber(handles: Uint32Array): void {
    const { ids, entities, originBySlot } = this;
    this.revision++;
    this.originBySlot = new Uint32Array(handles.length);
    for (let old = 1; old < handles.length; old++)
      if (handles[old]) this.originBySlot[handles[old]!] = originBySlot[old] ?? 0;
    const isNamed = new Uint8Array(handles.length);
    entities.forEach((old, id) => {
      const entity = handles[old]!;
      isNamed[entity] = 1;
      if (entity === old) return;
      entities.set(id, entity);
      ids.set(entity, id);
    });
    ids.forEach((_, entity) => isNamed[entity] || ids.delete(entity));
  }

  private originIndex(config: string | undefined, spawner?: string, child?: string): number {
    // Last first, since entities that are made in a row mostly share their origin.
    const indexes = this.originIndexes.get(config);
    for (let at = (indexes?.length ?? 0) - 1; at >= 0; at--) {
      const origin = this.origins[indexes![at]!]!;
      if (origin.spawner === spawner && origin.child === child) return indexes![at]!;
    }
    return this.addOrigin(child === undefined ? { config, spawner } : { config, spawner, child });
  }

  private addOrigin(origin: Origin): number {
    this.any = true;
    const index = this.origins.push(origin) - 1;
    if (!this.originIndexes.get(origin.config)?.push(index)) this.originIndexes.set(origin.config, [index]);
    return index;
  }

  private dropId(entity: Entity): void {
    const id = this.ids.get(entity);
    if (id === undefined) return;
    this.revision++;
    this.ids.delete(entity);
    this.entities.delete(id);
  }
}
