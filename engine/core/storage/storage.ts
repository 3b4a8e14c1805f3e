import type { AnyTrait, Flag } from '../definitions.ts';
import { describe, UsageError } from '../errors.ts';
import { type Entity, handleText, NONE, slotOf } from '../handle.ts';
import type { RowValues } from '../layout.ts';
import { Labels } from './labels.ts';
import { Registry } from './registry.ts';
import { RESERVED, Slots } from './slots.ts';
import type { Table } from './table.ts';
import { Tables } from './tables.ts';

/** A world's entities and resources. It checks no rights and tells no observers. */
export class Storage {
  readonly slots = new Slots();
  readonly labels = new Labels();
  readonly registry = new Registry(this.labels);
  readonly tables = new Tables(this.registry);

  /** Undefined unless the entity is alive. */
  tableOf(entity: Entity): Table | undefined {
    const index = this.slots.tableOf(entity);
    return index < 0 ? undefined : this.tables.list[index];
  }

  /** Only for a live entity. */
  rowOf(entity: Entity): number {
    return this.slots.rows[slotOf(entity)]!;
  }

  /** Refuses `world[call]` on anything but a live entity. */
  liveTable(entity: Entity, call: string): Table {
    const table = this.tableOf(entity);
    if (table) return table;
    throw new UsageError(`world.${call} needs a live entity, but ${this.whyNotAlive(entity)}.`);
  }

  whyNotAlive(entity: Entity): string {
    if (entity === NONE) return '0 is no entity';
    if (!Number.isSafeInteger(entity) || entity < 0) return `${describe(entity)} is not a handle`;
    const reserved = this.slots.tableOf(entity) === RESERVED;
    return `${handleText(entity)} ${reserved ? 'has not been created yet' : 'is dead'}`;
  }

  has(entity: Entity, subject: AnyTrait | Flag): boolean {
    const table = this.tableOf(entity);
    if (!table) return false;
    return subject.kind === 'flag'
      ? table.hasFlag(this.rowOf(entity), this.registry.bit(subject))
      : table.block(subject) !== null;
  }

  read(entity: Entity, trait: AnyTrait): RowValues | undefined {
    return this.tableOf(entity)?.block(trait)?.read(this.rowOf(entity));
  }

  targetOf(entity: Entity, relation: AnyTrait): Entity {
    return this.tableOf(entity)?.targets(relation)?.[this.rowOf(entity)] ?? NONE;
  }

  /** The flags that a live entity has, in the order in which the world met them. Halted is not among them. */
  flagsOf(entity: Entity): Flag[] {
    const table = this.tableOf(entity)!;
    const row = this.rowOf(entity);
    const set: Flag[] = [];
    if (table.flags.length > 1)
      for (const [flag, bit] of this.registry.flags) if (table.hasFlag(row, bit)) set.push(flag);
    return set;
  }

  get count(): number {
    return this.tables.list.reduce((count, table) => count + table.count, 0);
  }

  /** Every live entity, halted or not, in slot order. */
  entities(): Entity[] {
    const entities: Entity[] = [];
    for (let slot = 1; slot < this.slots.end; slot++) {
      const table = this.slots.tables[slot]!;
      if (table >= 0) entities.push(this.tables.list[table]!.entities[this.slots.rows[slot]!]!);
    }
    return entities;
  }

  /** Takes a row out of its table. Its entity is to be placed elsewhere or released. */
  vacate(table: Table, row: number): void {
    const moved = table.removeRow(row);
    if (moved !== 0) this.slots.rows[moved] = row;
  }

  /** Moves the entity in a row to another table, and returns its row there. */
  move(from: Table, source: number, to: Table): number {
    const row = this.tables.open(to).copyRow(from, source);
    this.vacate(from, source);
    this.slots.place(slotOf(to.entities[row]!), to.index, row);
    return row;
  }

  /** Makes the handle of an entity that has no row dead. */
  release(entity: Entity): void {
    if (this.labels.any) this.labels.forget(entity);
    this.slots.release(slotOf(entity));
  }

  /** Despawns all of a table's entities. */
  releaseRows(table: Table): void {
    const { entities, count } = table;
    if (this.labels.any) for (let row = 0; row < count; row++) this.labels.forget(entities[row]!);
    this.slots.releaseMany(entities, count);
    table.truncate(0);
  }

  /** Tells the slots where the entities in a table's last rows now are. */
  placeRows(table: Table, start: number): void {
    const { entities, index, count } = table;
    const { tables, rows } = this.slots;
    for (let row = start; row < count; row++) {
      const slot = slotOf(entities[row]!);
      tables[slot] = index;
      rows[slot] = row;
    }
  }

  /** Takes rows that are losing `trait` out of its index and its trackers. */
  detach(table: Table, trait: AnyTrait, start: number, end: number): void {
    if (!trait.onTargetDespawn && !this.registry.tracked) return;
    const { links, trackers } = this.registry.trait(trait);
    for (const tracker of trackers) for (let row = start; row < end; row++) tracker.lose(table.entities[row]!);
    if (links) this.retarget(table, trait, start, end, NONE);
  }

  retarget(table: Table, relation: AnyTrait, start: number, end: number, target: Entity): void {
    const links = this.registry.trait(relation).links!;
    const targets = table.targets(relation)!;
    for (let row = start; row < end; row++) {
      links.move(table.entities[row]!, targets[row]!, target);
      targets[row] = target;
    }
  }
}
