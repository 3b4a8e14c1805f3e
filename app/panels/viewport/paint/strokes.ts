import type { Point } from '../../../../engine/core/geometry.ts';
import { type Address, addressAt, type Grid } from '../../../../engine/core/tiles/grid.ts';

/** A box reaches at most this many cells along each side, and a line this many in one move of the pointer. */
const LONGEST_SIDE = 256;

/** The cells that a line crosses. Its points are in the layer's units. */
export function cellsAlong(grid: Grid, from: Point, to: Point): Address[] {
  const cells = Math.hypot((to.x - from.x) / grid.width, (to.y - from.y) / grid.height);
  const steps = Math.max(1, Math.ceil(4 * Math.min(cells, LONGEST_SIDE)));
  return Array.from({ length: steps + 1 }, (_, step) =>
    addressAt(grid, { x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps }),
  );
}

/** The block of cells between two corners, row by row. */
export function cellsBetween(from: Address, to: Address): Address[] {
  const span = (start: number, end: number) => {
    const length = Math.min(Math.abs(end - start) + 1, LONGEST_SIDE);
    const first = end < start ? start - length + 1 : start;
    return Array.from({ length }, (_, index) => first + index);
  };
  const columns = span(from.column, to.column);
  return span(from.row, to.row).flatMap((row) => columns.map((column) => ({ column, row })));
}

/** As `TileLayer.changes` is written, with each cell set to `word`. */
export function strokeText(cells: Iterable<Address>, word: string): string {
  return [...cells].map(({ column, row }) => `${column},${row} ${word}`).join(';');
}
