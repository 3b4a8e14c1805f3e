import { type AnyTrait, type Trait, trait, type TraitValues } from '../../core/definitions.ts';
import { type Fields, structOf } from '../../core/field.ts';
import { type Entity, NONE } from '../../core/handle.ts';
import { own } from '../../core/json.ts';
import { World } from '../../schedule/world.ts';
import type { Adapter } from '../adapter.ts';
import { isAbsent, isStruct, mirrored, widenFields } from './shapes.ts';

export interface Component {
  readonly trait: Trait<Fields>;
  /** True if its values are no objects of fields, and so are shown as the one field `value`. */
  readonly wrapped: boolean;
  /** The latest value that was seen. */
  example?: unknown;
}

/** How many entities are read between looks at the clock. */
const BATCH = 32;

/** An Orrery world that is kept like another engine's, so that all that can be asked of the one is answered for the other. */
export class GameMirror<Foreign = unknown> {
  readonly world = new World();
  readonly components = new Map<string, Component>();
  private readonly handles = new Map<Foreign, Entity>();
  private readonly originals = new Map<Entity, Foreign>();
  /** Where entities are objects, a component may hold one, and go on doing so after its death. */
  private readonly known = new WeakSet<object>();
  /** Those that the sweep under way has yet to read. */
  private unread: Entity[] = [];

  constructor(readonly adapter: Adapter<Foreign>) {
    for (const name of adapter.names ?? []) this.define(name, adapter.fieldsOf?.(name) ?? {}, false);
  }

  /** Undefined unless it is alive in the game at this moment. */
  originalOf(entity: Entity): Foreign | undefined {
    const original = this.originals.get(entity);
    return original !== undefined && this.adapter.alive(original) ? original : undefined;
  }

  /** Reads on through the game's entities until it has been round them all, or `milliseconds` are up. */
  sweep(milliseconds = Infinity): void {
    const deadline = performance.now() + milliseconds;
    if (this.unread.length === 0 || milliseconds === Infinity) {
      for (const original of this.adapter.entities()) this.handleOf(original);
      this.unread = [...this.originals.keys()].reverse();
    }
    do for (const entity of this.unread.splice(-BATCH).reverse()) this.refresh(entity);
    while (this.unread.length > 0 && performance.now() < deadline);
  }

  /** Meets the entity if it is new. */
  handleOf(original: Foreign): Entity {
    let entity = this.handles.get(original);
    if (entity !== undefined) return entity;
    const id = this.adapter.idOf(original);
    entity = this.world.spawn();
    this.world.state.storage.labels.setId(entity, id);
    this.handles.set(original, entity);
    this.originals.set(entity, original);
    if (typeof original === 'object' && original) this.known.add(original);
    return entity;
  }

  /** Makes one entity what it is in the game. */
  refresh(entity: Entity): void {
    const { world } = this;
    const original = this.originalOf(entity);
    if (original === undefined) {
      this.handles.delete(this.originals.get(entity)!);
      this.originals.delete(entity);
      return world.despawn(entity);
    }
    const values = this.adapter.read(original);
    for (const name of Object.keys(values))
      if (!isAbsent(values[name])) world.add(entity, this.partOf(name, values[name]));
    for (const { trait } of world.state.storage.tableOf(entity)!.records)
      if (isAbsent(own(values, trait.name))) world.remove(entity, trait);
  }

  private readonly entityOf = (value: object): Entity | undefined => {
    const original = value as Foreign;
    return this.known.has(value) ? (this.handles.get(original) ?? NONE) : undefined;
  };

  private partOf(name: string, value: unknown): TraitValues | AnyTrait {
    let component = this.components.get(name) ?? this.define(name, this.adapter.fieldsOf?.(name) ?? {}, false);
    const wrapped = component.wrapped || !isStruct(value) || this.entityOf(value) !== undefined;
    const isTag = value === true && !component.wrapped && component.trait.layout.leaves.length === 0;
    if (!isTag) {
      const known = wrapped === component.wrapped ? component.trait.fields : {};
      const fields = widenFields(known, wrapped ? { value } : value, this.entityOf);
      if (fields !== component.trait.fields) component = this.define(name, fields, wrapped);
    }
    component.example = value;
    const { trait } = component;
    return isTag ? trait : trait(mirrored(structOf(trait.fields), wrapped ? { value } : value, this.entityOf) as never);
  }

  /** A trait's fields are fixed, so a component that turns out wider gets a new trait, and its holders are read again. */
  private define(name: string, fields: Fields, wrapped: boolean): Component {
    const { world } = this;
    const { registry } = world.state.storage;
    const old = this.components.get(name)?.trait;
    if (old) {
      this.unread = this.unread.concat(world.query(old).entities());
      world.remove(world.query(old), old);
      registry.byName.delete(name);
    }
    const component = { trait: trait(name, fields), wrapped };
    registry.register(component.trait);
    this.components.set(name, component);
    return component;
  }
}
