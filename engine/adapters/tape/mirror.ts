import { relation, type Trait, trait } from '../../core/definitions.ts';
import { codecOf, isBigInt, isFloat, isNumeric } from '../../core/field-types.ts';
import { expand, type Fields } from '../../core/field.ts';
import { type Entity, NONE, slotOf } from '../../core/handle.ts';
import { World } from '../../schedule/world.ts';
import { cellOf, type TapeColumn, type SlotValues } from './column.ts';
import { type Component, componentsOf } from './components.ts';
import { TapeCursor } from './cursor.ts';
import { ABSENT, fieldValue, type Plain } from './plain.ts';
import type { Tape } from './tape.ts';

export interface Mirrored extends Component {
  readonly trait: Trait<Fields>;
}

/** An Orrery world that shows one position of a tape, so that all that can be asked of a world is answered for a game. */
export class Mirror {
  readonly world = new World();
  readonly cursor: TapeCursor;
  readonly components = new Map<string, Mirrored>();
  /** By slot. */
  private readonly handles: Entity[] = [];
  private readonly ids: Plain[] = [];
  /** The slot of each handle, by the handle's own. */
  private readonly slots: number[] = [];
  /** The ids that values in the world refer to, or did. */
  private readonly referred = new Set<Plain>();
  private shape = -1;

  constructor(readonly tape: Tape) {
    this.cursor = new TapeCursor(tape);
  }

  /** NONE for an empty slot. */
  entityAt(slot: number): Entity {
    return this.handles[slot] ?? NONE;
  }

  slotOf(entity: Entity): number {
    return this.slots[slotOf(entity)]!;
  }

  /** Makes the world what the cursor holds. The values of components that are not `wanted` are left for a later call. */
  update(wanted?: (name: string) => boolean): void {
    if (this.shape !== this.tape.shape) this.define();
    this.updateEntities();
    for (const component of this.components.values()) this.updateHolders(component);
    for (const component of this.components.values()) {
      if (wanted && !wanted(component.name)) continue;
      for (const column of component.leaves.keys()) this.updateValues(component, column);
    }
  }

  show(position: number, wanted?: (name: string) => boolean): void {
    this.cursor.goTo(position);
    this.update(wanted);
  }

  /** A trait's fields are fixed, so a component that turns out wider gets a new trait. */
  private define(): void {
    const { world, components } = this;
    const { registry } = world.state.storage;
    this.shape = this.tape.shape;
    for (const component of componentsOf(this.tape)) {
      const old = components.get(component.name)?.trait;
      const isSame = old && JSON.stringify(old.fields) === JSON.stringify(component.fields);
      if (old && !isSame) {
        world.remove(world.query(old), old);
        registry.byName.delete(old.name);
        registry.foreign.relations.delete(old);
      }
      const defined = isSame ? old : traitOf(component);
      registry.register(defined);
      const { meaning } = component.has;
      if (meaning === 'relation' || meaning === 'hierarchy') registry.foreign.relations.add(defined);
      if (meaning === 'hierarchy' || meaning === 'prefab') registry.foreign[meaning] = defined;
      components.set(component.name, { ...component, trait: defined });
      if (!isSame) this.cursor.dirty.set(component.has, null);
    }
  }

  private updateEntities(): void {
    const { world, cursor, handles, ids, tape, referred } = this;
    const changed = this.takeDirty(tape.ids, ids.length).filter((slot) => cursor.valueAt(tape.ids, slot) !== ids[slot]);
    const isReferred = (slot: number) => referred.has(ids[slot]) || referred.has(cursor.valueAt(tape.ids, slot));
    const breaksReferences = changed.some(isReferred);
    for (const slot of changed) if (handles[slot]) world.despawn(handles[slot]);
    const components = [...this.components.values()];
    for (const slot of changed) {
      const id = (ids[slot] = cursor.valueAt(tape.ids, slot));
      const held = id === undefined ? [] : components.filter(({ has }) => cursor.valueAt(has, slot));
      const entity = (handles[slot] = id === undefined ? NONE : world.spawn(...held.map(({ trait }) => trait)));
      if (!entity) continue;
      world.state.storage.labels.setId(entity, String(id));
      this.slots[slotOf(entity)] = slot;
      for (const component of held) this.markValues(component, slot);
    }
    if (!breaksReferences) return;
    referred.clear();
    // What refers to an entity that has come back, by a rewind, must refer to its new handle.
    for (const { leaves, trait, has } of components) {
      for (const column of leaves.keys()) if (codecOf(column.type).remap) cursor.dirty.set(column, null);
      // The world has taken the relation from whatever pointed at the dead.
      if (trait.onTargetDespawn) cursor.dirty.set(has, null);
    }
  }

  private updateHolders(component: Mirrored): void {
    const { world, cursor } = this;
    for (const slot of this.takeDirty(component.has, this.handles.length)) {
      const entity = this.entityAt(slot);
      const has = cursor.valueAt(component.has, slot) === true;
      if (!entity || world.has(entity, component.trait) === has) continue;
      world[has ? 'add' : 'remove'](entity, component.trait);
      if (has) this.markValues(component, slot);
    }
  }

  private markValues({ leaves }: Mirrored, slot: number): void {
    const { dirty } = this.cursor;
    for (const column of leaves.keys())
      if (dirty.get(column) !== null && !dirty.get(column)?.push(slot)) dirty.set(column, [slot]);
  }

  private updateValues({ trait, leaves }: Mirrored, column: TapeColumn): void {
    const { world, cursor, slots } = this;
    const dirty = cursor.dirty.get(column);
    if (dirty === undefined) return;
    cursor.dirty.delete(column);
    const { storage } = world.state;
    const steps = leaves.get(column)!;
    const values = cursor.valuesOf(column) ?? [];
    const field = expand(column.type);
    const isNumber = isNumeric(field) && !isBigInt(field);
    const leaf = trait.layout.leaves.findIndex(
      ({ path }) => path.at(-1) === steps.at(-1) && String(path) === String(steps),
    );
    const find = (id: string) => {
      this.referred.add(id);
      return world.find(id);
    };
    const write = (entity: Entity, slot: number) => {
      const value = fieldValue(column.type, cellOf(values, slot), find);
      if (isNumber)
        (storage.tableOf(entity)!.block(trait)!.columns[leaf] as Float64Array)[storage.rowOf(entity)] = value as number;
      else world.set(entity, trait, steps.reduceRight((inner, name) => ({ [name]: inner }), value) as never);
    };
    for (const slot of dirty ?? []) if (world.has(this.entityAt(slot), trait)) write(this.entityAt(slot), slot);
    for (const table of dirty ? [] : storage.tables.list) {
      const block = table.block(trait);
      if (block && isNumber)
        copyNumbers(values, block.columns[leaf] as Float64Array, table.entities, table.count, slots, isFloat(field));
      else if (block) for (const entity of table.entities.slice(0, table.count)) write(entity, this.slotOf(entity));
    }
  }

  /** `known` is how many slots the world has had. */
  private takeDirty(column: TapeColumn, known: number): readonly number[] {
    const { cursor } = this;
    const dirty = cursor.dirty.get(column);
    cursor.dirty.delete(column);
    if (dirty !== null) return [...new Set(dirty)];
    return Array.from({ length: Math.max(known, cursor.valuesOf(column)?.length ?? 0) }, (_, slot) => slot);
  }
}

function traitOf({ name, fields, has }: Component): Trait<Fields> {
  return has.meaning && fields.target === 'entity' ? relation(name, fields) : trait(name, fields);
}

function copyNumbers(
  from: SlotValues,
  to: Float64Array,
  entities: Float64Array,
  count: number,
  slots: readonly number[],
  isFloat: boolean,
): void {
  const blank = isFloat ? NaN : 0;
  for (let row = 0; row < count; row++) {
    const value = from[slots[slotOf(entities[row]!)]!] as number | undefined;
    to[row] = value === undefined || value === ABSENT ? blank : value;
  }
}
