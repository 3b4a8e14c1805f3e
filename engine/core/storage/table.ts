import type { AnyTrait } from '../definitions.ts';
import { slotOf } from '../handle.ts';
import type { Block } from './block.ts';
import { alike, type Column, copyCell, copyCells, nextCapacity, resized } from './column.ts';
import { Memo } from './memo.ts';
import type { TraitRecord } from './registry.ts';

/** How a row is copied in from one other table. */
interface Route {
  /** Both tables' `columns` when it was worked out. A table that grows has new ones. */
  readonly from: readonly Column[];
  readonly to: readonly Column[];
  readonly sources: readonly Column[];
  readonly targets: readonly Column[];
  /** The blocks that the other table lacks. */
  readonly fresh: readonly Block[];
}

/** The rows of all entities that have the same traits. */
export class Table {
  /** Its place among the world's tables, or -1 until it is first given a row. */
  index = -1;
  count = 0;
  entities: Float64Array = new Float64Array(0);
  /** Words of 32 flags. A word has no column until one of its flags is set here. */
  flags: (Uint32Array | undefined)[] = [];
  readonly blocks = new Map<AnyTrait, Block>();
  /** Where a row goes on gaining a trait, and on losing one. */
  readonly gaining = new Memo<AnyTrait, Table>();
  readonly losing = new Memo<AnyTrait, Table>();
  readonly relations: readonly AnyTrait[];
  /** Every block's columns. */
  columns: Column[] = [];
  /** Those of `columns` that are plain arrays, where a vacated cell would keep its value alive. */
  private references: unknown[][] = [];
  private readonly withData: Block[] = [];
  /** By `records`. */
  private readonly blockList: Block[] = [];
  private readonly routes = new Memo<Table, Route>();

  constructor(readonly records: readonly TraitRecord[]) {
    this.relations = records.filter(({ links }) => links).map(({ trait }) => trait);
  }

  /** Not done at once, since most tables that lie on the way to another never get a row. */
  makeBlocks(): void {
    if (this.blocks.size > 0) return;
    for (const record of this.records) {
      const block = record.newBlock();
      this.blocks.set(record.trait, block);
      this.blockList.push(block);
      if (block.columns.length > 0) this.withData.push(block);
    }
  }

  get capacity(): number {
    return this.entities.length;
  }

  /** The same as `blocks.get`, and quicker among the few traits that a table has. */
  block(trait: AnyTrait): Block | null {
    const { records, blockList } = this;
    for (let at = 0; at < blockList.length; at++) if (records[at]!.trait === trait) return blockList[at]!;
    return null;
  }

  /** A relation's `target` column. */
  targets(relation: AnyTrait): Float64Array | undefined {
    return this.blocks.get(relation)?.columns[0] as Float64Array | undefined;
  }

  hasFlag(row: number, bit: number): boolean {
    const word = this.flags[bit >> 5];
    return word !== undefined && (word[row]! & (1 << bit)) !== 0;
  }

  setFlag(start: number, end: number, bit: number, on: boolean): void {
    for (let row = start; row < end; row++) this.setFlagAt(row, bit, on);
  }

  setFlagAt(row: number, bit: number, on: boolean): void {
    const word = this.flags[bit >> 5];
    if (word !== undefined) word[row] = on ? word[row]! | (1 << bit) : word[row]! & ~(1 << bit);
    else if (on) this.flagWord(bit >> 5)[row] = 1 << bit;
  }

  /** Drops a word's column if no flag in it is set, so that queries need not look. */
  dropFlagWordIfClear(index: number): void {
    const clear = this.flags[index]?.subarray(0, this.count).every((word) => word === 0);
    if (clear) this.flags[index] = undefined;
  }

  makeRoom(rows: number): void {
    if (this.count + rows > this.entities.length) this.grow(rows);
  }

  private grow(rows: number): void {
    const capacity = nextCapacity(this.capacity, this.count + rows);
    const flags = this.flags.map((word) => word && resized(word, capacity));
    this.replace(resized(this.entities, capacity), flags, ({ columns }) =>
      columns.map((column) => resized(column, capacity)),
    );
  }

  /** Takes other arrays for all its columns. */
  replace(entities: Float64Array, flags: Table['flags'], columnsOf: (block: Block, trait: AnyTrait) => Column[]): void {
    this.entities = entities;
    this.flags = flags;
    for (const [trait, block] of this.blocks) if (block.columns.length > 0) block.replace(columnsOf(block, trait));
    this.columns = this.withData.flatMap((block) => block.columns);
    this.routes.clear();
    this.references = this.columns.filter((column) => Array.isArray(column));
  }

  /** Adds rows that have the defaults and no flags, and returns the first. The caller fills in `entities`. */
  addRows(count: number): number {
    const start = this.claimRows(count);
    resetBlocks(this.withData, start, start + count);
    return start;
  }

  /** Adds a copy of a row of another table, and returns it. Traits that the other lacks get their defaults. */
  copyRow(from: Table, source: number): number {
    const row = this.claimRows(1);
    this.entities[row] = from.entities[source]!;
    if (from.flags.length > 0) copyFlags(from, source, this, row);
    const { sources, targets, fresh } = this.routeFrom(from);
    for (let at = 0; at < sources.length; at++) copyCell(sources[at]!, source, targets[at]!, row);
    if (fresh.length > 0) resetBlocks(fresh, row, row + 1);
    return row;
  }

  /** Like `copyRow`, for all of the other table's rows at once. Returns the first. */
  copyRows(from: Table): number {
    const { count } = from;
    const start = this.claimRows(count);
    copyCells(from.entities, this.entities, start, count);
    from.flags.forEach((word, index) => word && copyCells(word, this.flagWord(index), start, count));
    const { sources, targets, fresh } = this.routeFrom(from);
    sources.forEach((column, at) => copyCells(column, targets[at]!, start, count));
    resetBlocks(fresh, start, this.count);
    return start;
  }

  /** Moves the last row into `row`. Returns the slot of the entity that moved, or 0 if `row` was last. */
  removeRow(row: number): number {
    const { columns, flags, references, entities } = this;
    const last = --this.count;
    if (row !== last) {
      for (let at = 0; at < columns.length; at++) copyCell(columns[at]!, last, columns[at]!, row);
      if (flags.length > 0) copyFlags(this, last, this, row);
      entities[row] = entities[last]!;
    }
    if (references.length > 0) clearReferences(references, last, last + 1);
    return row === last ? 0 : slotOf(entities[row]!);
  }

  /** Removes the rows from `count` on, and keeps the memory. */
  truncate(count: number): void {
    clearReferences(this.references, count, this.count);
    this.count = count;
  }

  flagWord(index: number): Uint32Array {
    return (this.flags[index] ??= alike<Uint32Array>(this.entities, Uint32Array, this.capacity));
  }

  /** Adds rows that have no flags, and returns the first. The caller fills in the rest. */
  claimRows(count: number): number {
    this.makeRoom(count);
    const start = this.count;
    this.count += count;
    if (this.flags.length > 0) clearFlags(this.flags, start, start + count);
    return start;
  }

  private routeFrom(from: Table): Route {
    const known = this.routes.get(from);
    return known?.from === from.columns && known.to === this.columns
      ? known
      : this.routes.set(from, this.newRoute(from));
  }

  private newRoute(from: Table): Route {
    const common = [...this.blocks.keys()].filter((trait) => from.blocks.has(trait));
    const columnsIn = ({ blocks }: Table) => common.flatMap((trait) => blocks.get(trait)!.columns);
    const fresh = this.withData.filter((block) => !common.some((trait) => this.blocks.get(trait) === block));
    return { from: from.columns, to: this.columns, sources: columnsIn(from), targets: columnsIn(this), fresh };
  }
}

// Most tables need none of these. Kept apart, they leave the moves of a row small enough for V8 to inline whole.

function copyFlags(from: Table, source: number, to: Table, row: number): void {
  for (let index = 0; index < from.flags.length; index++) {
    const word = from.flags[index]?.[source];
    if (word || to.flags[index]) to.flagWord(index)[row] = word ?? 0;
  }
}

function clearFlags(flags: Table['flags'], start: number, end: number): void {
  for (let at = 0; at < flags.length; at++) {
    const word = flags[at];
    if (word) for (let row = start; row < end; row++) word[row] = 0;
  }
}

function clearReferences(columns: readonly unknown[][], start: number, end: number): void {
  for (let at = 0; at < columns.length; at++) for (let row = start; row < end; row++) columns[at]![row] = null;
}

function resetBlocks(blocks: readonly Block[], start: number, end: number): void {
  for (let at = 0; at < blocks.length; at++) blocks[at]!.reset(start, end);
}
