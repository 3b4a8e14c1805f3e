import { assemble, type Cells, type Group, type Layout, toValue, type RowValues } from '../layout.ts';
import { type Cellwise, type Column, copyCells, fillCells, type Keep, keepCopy, resized, setCell } from './column.ts';

/** The columns of one trait in one table. */
export interface Block {
  readonly columns: readonly Column[];
  /** The columns as `chunks` hands them out. Replaced when the block grows. */
  readonly view: object;
  resize(capacity: number): void;
  /** Takes these columns as its own. */
  replace(columns: Column[]): void;
  /** Gives the rows their defaults. */
  reset(start: number, end: number): void;
  /** Writes the cells that are given into each of the rows. */
  write(start: number, end: number, cells: Cells): void;
  /** Gives a new row the cells that are given, and defaults for the rest. */
  begin(row: number, cells: Cells): void;
  /** A copy of a row's values. */
  read(row: number): RowValues;
  /** A copy of the first rows, as one column for each leaf. */
  export(count: number, keep?: Keep): Column[];
  /** The inverse of `export`, into the rows from `start` on. A leaf without a column gets its default. */
  import(start: number, count: number, columns: readonly (Column | undefined)[]): void;
}

export function emptyColumns(layout: Layout): Column[] {
  return layout.leaves.map(({ codec }) => (codec.array ? new codec.array(0) : []));
}

/** Built key by key, which gives views with the same fields one hidden class in every table. A spread does not. */
function viewOf({ members }: Group, columns: readonly Column[]): object {
  const entries = members.map((member) => [
    member.name,
    member.members ? viewOf(member, columns) : columns[member.index],
  ]);
  return Object.freeze(Object.fromEntries(entries) as object);
}

/** One column for each leaf. */
export class FieldBlock implements Block {
  columns: Column[];
  view: object = {};

  constructor(
    private readonly layout: Layout,
    private readonly defaults: Cells,
  ) {
    this.columns = emptyColumns(layout);
    this.resize(0);
  }

  resize(capacity: number): void {
    this.replace(this.columns.map((column) => resized(column, capacity)));
  }

  replace(columns: Column[]): void {
    this.columns = columns;
    this.view = viewOf(this.layout.root, this.columns);
  }

  reset(start: number, end: number): void {
    this.write(start, end, this.defaults);
  }

  write(start: number, end: number, cells: Cells): void {
    const { columns } = this;
    for (let leaf = 0; leaf < cells.length; leaf++) {
      const cell = cells[leaf];
      if (cell === undefined) continue;
      if (end - start === 1 && typeof cell !== 'object') setCell(columns[leaf]!, start, cell);
      else this.fill(leaf, start, end, cell);
    }
  }

  begin(row: number, cells: Cells): void {
    const { columns, defaults } = this;
    for (let leaf = 0; leaf < columns.length; leaf++) {
      const given = cells[leaf];
      const cell = given === undefined ? defaults[leaf] : given;
      if (typeof cell === 'object') this.fill(leaf, row, row + 1, cell);
      else setCell(columns[leaf]!, row, cell);
    }
  }

  read(row: number): RowValues {
    return assemble(this.layout.root, (leaf) => toValue(leaf, this.columns[leaf.index]![row]));
  }

  export(count: number, keep = keepCopy): Column[] {
    return this.layout.leaves.map(({ index, codec: { opaque, copy } }) => {
      if (opaque) return [];
      const column = this.columns[index]!;
      return copy ? (column as unknown[]).slice(0, count).map((cell) => cell && copy(cell)) : keep(column, count);
    });
  }

  import(start: number, count: number, columns: readonly (Column | undefined)[]): void {
    const kept = this.layout.leaves.map(({ index, codec }) => (codec.opaque ? undefined : columns[index]));
    const missing = this.defaults.map((cell, leaf) => (kept[leaf] ? undefined : cell));
    this.write(start, start + count, missing);
    for (const { index, codec } of this.layout.leaves) {
      const column = kept[index];
      const { copy } = codec;
      if (!column) continue;
      copyCells(
        copy ? (column as unknown[]).map((cell) => cell && copy(cell)) : column,
        this.columns[index]!,
        start,
        count,
      );
    }
  }

  private fill(leaf: number, start: number, end: number, cell: unknown): void {
    const column = this.columns[leaf]!;
    const { copy } = this.layout.leaves[leaf]!.codec;
    if (copy) for (let row = start; row < end; row++) (column as Cellwise)[row] = copy(cell);
    else fillCells(column, cell, start, end);
  }
}
