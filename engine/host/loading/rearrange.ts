import { type Entity, NONE } from '../../core/handle.ts';
import type { Layout } from '../../core/layout.ts';
import type { Block } from '../../core/storage/block.ts';
import { type Cellwise, type Column, copyCells } from '../../core/storage/column.ts';
import { FREE } from '../../core/storage/slots.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';

/** Other handles and another order for the entities of a world in which no slot has been used twice. */
export interface Arrangement {
  /** The new handles, by the old. They run from 1 to `count`, and an entity that is left out has none. */
  readonly handles: Uint32Array;
  readonly count: number;
  /** The tables that stay, in their new order. Each has the start and the end of every run of rows that it keeps. */
  readonly rows: ReadonlyMap<Table, readonly number[]>;
}

/** References follow the entities that they name. */
export function rearrange(storage: Storage, { handles, count, rows }: Arrangement): void {
  const { tables, slots, registry, labels } = storage;
  for (const table of tables.list) keepRows(table, rows.get(table) ?? []);
  for (const table of tables.list) table.index = -1;
  tables.list = [];
  for (const { links } of registry.relations) links!.clear();
  const blank = new Uint32Array(count + 1);
  slots.restore({
    generations: blank,
    rows: blank,
    tables: new Int32Array(count + 1).fill(FREE),
    firstFree: 0,
    recycled: 0,
  });

  for (const table of rows.keys()) {
    const { entities, count } = tables.open(table);
    for (let row = 0; row < count; row++) entities[row] = handles[entities[row]!]!;
    storage.placeRows(table, 0);
    for (const [{ layout }, block] of table.blocks) renumberReferences(block, layout, count, handles);
    for (const relation of table.relations) {
      const links = registry.trait(relation).links!;
      const targets = table.targets(relation)!;
      for (let row = 0; row < count; row++) links.move(entities[row]!, NONE, targets[row]!);
    }
  }
  for (const [{ layout }, block] of registry.resources) renumberReferences(block, layout, 1, handles);
  labels.renumber(handles);
}

function keepRows(table: Table, runs: readonly number[]): void {
  let count = 0;
  for (let at = 0; at < runs.length; at += 2) count += runs[at + 1]! - runs[at]!;
  for (const column of [table.entities, ...table.flags, ...table.columns]) if (column) joinRuns(column, runs);
  table.truncate(count);
}

/** Puts the runs of a column one after another at its start. */
function joinRuns(column: Column, runs: readonly number[]): void {
  const moves: { readonly cells: Column; readonly to: number }[] = [];
  let to = 0;
  for (let at = 0; at < runs.length; at += 2) {
    if (runs[at] !== to) moves.push({ cells: column.slice(runs[at], runs[at + 1]), to });
    to += runs[at + 1]! - runs[at]!;
  }
  for (const { cells, to } of moves) copyCells(cells, column, to, cells.length);
}

function renumberReferences(block: Block, layout: Layout, count: number, handles: Uint32Array): void {
  if (!layout.codec.remap) return;
  const renumber = (entity: Entity) => handles[entity]!;
  const columns = block.export(count);
  for (const { index, codec } of layout.leaves) {
    const column = columns[index] as Cellwise;
    if (codec.remap) for (let row = 0; row < count; row++) column[row] = codec.remap(column[row], renumber);
  }
  block.import(0, count, columns);
}
