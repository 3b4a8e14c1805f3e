import type { TypedArray } from '../codec.ts';

/** A typed array, or a plain one for cells that are not numbers. */
export type Column = unknown[] | TypedArray;
/** A column whose cells are moved without being looked at. */
export type Cellwise = Record<number, unknown>;

/** A column of the same kind that is `length` long and starts with the same cells. */
export function resized<C extends Column>(column: C, length: number): C {
  if (Array.isArray(column)) {
    const copy = column.slice(0, length);
    while (copy.length < length) copy.push(null);
    return copy as C;
  }
  const copy = alike(column, column.constructor as Typed<C & TypedArray>, length);
  copyCells(column, copy, 0, Math.min(column.length, length));
  return copy;
}

/** Gives a column's first cells, as a column that nothing will write to. */
export type Keep = <C extends Column>(column: C, count: number) => C;

export const keepCopy: Keep = (column, count) => column.slice(0, count) as typeof column;

/** Copies the first `count` cells of `from` into `to`, starting at `at`. */
export function copyCells(from: Column, to: Column, at: number, count: number): void {
  if (Array.isArray(from)) for (let row = 0; row < count; row++) (to as Cellwise)[at + row] = from[row];
  else (to as Float64Array).set((from as Float64Array).subarray(0, count), at);
}

/**
 * The branches are alike on purpose. A store that has met more than four kinds of array leaves V8's compiled code for
 * its runtime, which is tens of times slower, so each branch keeps to a few.
 */
export function setCell(column: Column, row: number, cell: unknown): void {
  if (column instanceof Float32Array || column instanceof Float64Array) column[row] = cell as number;
  else if (Array.isArray(column)) column[row] = cell;
  else if (column.BYTES_PER_ELEMENT < 4) (column as Cellwise)[row] = cell;
  else (column as Cellwise)[row] = cell;
}

/** Copies between columns of one kind. It branches as `setCell` does, and boxes no float on the way. */
export function copyCell(from: Column, source: number, to: Column, row: number): void {
  if (to instanceof Float32Array || to instanceof Float64Array) to[row] = from[source] as number;
  else if (Array.isArray(to)) to[row] = from[source];
  else if (to.BYTES_PER_ELEMENT < 4) (to as Cellwise)[row] = from[source];
  else (to as Cellwise)[row] = from[source];
}

export function fillCells(column: Column, cell: unknown, start: number, end: number): void {
  (column as unknown[]).fill(cell, start, end);
}

/** A plain array counts as one reference for each cell, not what it refers to. */
export function bytesOf(column: Column): number {
  return Array.isArray(column) ? column.length * 8 : column.byteLength;
}

/** Doubles while that is cheap, and then grows by a fifth, so that a large world wastes little. */
export function nextCapacity(capacity: number, needed: number): number {
  return Math.max(needed, 16, capacity < 16384 ? capacity * 2 : Math.ceil(capacity * 1.2));
}

type Typed<C> = (new (buffer: ArrayBufferLike) => C) & { readonly BYTES_PER_ELEMENT: number };

/** A new typed array, in shared memory if `neighbour` is. */
export function alike<C>(neighbour: TypedArray, Type: Typed<C>, length: number): C {
  return new Type(new (neighbour.buffer.constructor as ArrayBufferConstructor)(length * Type.BYTES_PER_ELEMENT));
}
