import { BY_HANDLE } from '../codec.ts';
import { UsageError } from '../errors.ts';
import { type Cells, type Layout, mergeCells, type RowValues } from '../layout.ts';
import { type Block, emptyColumns } from './block.ts';
import { type Cellwise, type Column, resized } from './column.ts';

/** The distinct values of one shared trait. A value that no entity has any more is left to the garbage collector. */
export class SharedPool {
  initial!: object;
  private readonly byText = new Map<string, WeakRef<object>>();
  private readonly cells = new WeakMap<object, Cells>();
  /** A config gives each of its entities the very same list, which may be long, and so is read only once. */
  private readonly byList = new WeakMap<object, { cells: Cells; value: object }>();
  private sweepAt = 64;

  constructor(
    readonly layout: Layout,
    defaults: Cells,
  ) {
    this.setDefaults(defaults);
  }

  setDefaults(defaults: Cells): void {
    this.initial = this.intern([...defaults]);
  }

  cellsOf(value: object): Cells {
    return this.cells.get(value)!;
  }

  /** The value that is `value` with the given cells replaced. */
  patch(value: object, cells: Cells): object {
    const merged = mergeCells(this.cellsOf(value), cells);
    const list = merged.find((cell) => Array.isArray(cell));
    const known = list && this.byList.get(list);
    if (known?.cells.every((cell, leaf) => Object.is(cell, merged[leaf]))) return known.value;
    const interned = this.intern(merged);
    if (list) this.byList.set(list, { cells: merged, value: interned });
    return interned;
  }

  private intern(cells: Cells): object {
    const values = this.layout.decode(cells);
    const text = JSON.stringify(this.layout.codec.toJson(values, BY_HANDLE));
    const known = this.byText.get(text)?.deref();
    if (known) return known;
    if (this.byText.size >= this.sweepAt) this.sweep();
    const value = sealed(values, this.layout.root.name) as object;
    this.byText.set(text, new WeakRef(value));
    this.cells.set(value, cells);
    return value;
  }

  private sweep(): void {
    for (const [text, value] of this.byText) if (!value.deref()) this.byText.delete(text);
    this.sweepAt = 64 + this.byText.size * 2;
  }
}

function sealed(value: unknown, trait: string): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Object.freeze(value.map((item) => sealed(item, trait)));
  const set = () => {
    throw new UsageError(
      `${trait} is shared, so it is read-only in queries. Give an entity another value with world.set.`,
    );
  };
  const view = {};
  for (const [name, member] of Object.entries(value)) {
    const kept = sealed(member, trait);
    Object.defineProperty(view, name, { enumerable: true, get: () => kept, set });
  }
  return Object.freeze(view);
}

/** One column, of references into the pool. */
export class SharedBlock implements Block {
  view: object[] = [];
  columns = [this.view];

  constructor(private readonly pool: SharedPool) {}

  resize(capacity: number): void {
    this.replace([resized(this.view, capacity)]);
  }

  replace([column]: Column[]): void {
    this.view = column as object[];
    this.columns = [this.view];
  }

  reset(start: number, end: number): void {
    this.view.fill(this.pool.initial, start, end);
  }

  write(start: number, end: number, cells: Cells): void {
    if (cells.length === 0) return;
    let from: object | undefined;
    let to = this.pool.initial;
    for (let row = start; row < end; row++) {
      if (this.view[row] !== from) to = this.pool.patch((from = this.view[row]!), cells);
      this.view[row] = to;
    }
  }

  begin(row: number, cells: Cells): void {
    this.view[row] = this.pool.patch(this.pool.initial, cells);
  }

  read(row: number): RowValues {
    return this.pool.layout.decode(this.pool.cellsOf(this.view[row]!));
  }

  export(count: number): Column[] {
    const columns = emptyColumns(this.pool.layout).map((column) => resized(column, count));
    for (let row = 0; row < count; row++) {
      const cells = this.pool.cellsOf(this.view[row] ?? this.pool.initial);
      columns.forEach((column: Cellwise, leaf) => (column[row] = cells[leaf]));
    }
    return columns;
  }

  import(start: number, count: number, columns: readonly (Column | undefined)[]): void {
    for (let row = 0; row < count; row++) {
      const repeats = row > 0 && columns.every((column) => Object.is(column?.[row], column?.[row - 1]));
      const cells = repeats ? [] : columns.map((column) => column?.[row]);
      this.view[start + row] = repeats ? this.view[start + row - 1]! : this.pool.patch(this.pool.initial, cells);
    }
  }
}
