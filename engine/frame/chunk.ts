import type { AnyTrait } from '../core/definitions.ts';
import type { Table } from '../core/storage/table.ts';
import type { FrameColumns, Rectangle } from './frame.ts';
import type { ChunkArguments } from '../core/query/argument-types.ts';

/** Some rows of one table, with the columns of Appearance. */
export interface Chunk {
  readonly table: Table;
  readonly start: number;
  readonly end: number;
  readonly entities: Float64Array;
  readonly width: Float32Array;
  readonly height: Float32Array;
  readonly color: Uint32Array;
  readonly shape: ArrayLike<number>;
  readonly layer: ArrayLike<number>;
  readonly sprite: readonly string[];
  /** By row, 1 for each that is drawn. */
  readonly seen: Uint8Array;
}

/** What a chunk's other built-ins make of its rows. A chunk that has none of them costs nothing more. */
export interface Addition {
  /** In place of the chunk's own. */
  readonly layer?: ArrayLike<number>;
  /** Adds to `seen` the rows that it brings into the area. */
  mark(area: Rectangle): void;
  /** Amends a row that has been written to the frame at `index`. */
  amend(row: number, frame: FrameColumns, index: number): void;
}

type ColumnsOf<T extends AnyTrait> = ChunkArguments<[T]>[0];

/** A trait's columns, as `chunks` hands them out. Unlike a query, it does not make the world meet the trait. */
export function columnsOf<T extends AnyTrait>(table: Table, trait: T): ColumnsOf<T> | undefined {
  return table.block(trait)?.view as ColumnsOf<T> | undefined;
}
