import type { Size } from '../../frame/frame.ts';
import type { SpriteCell } from './sheet.ts';

/** `margin` lies before the first cell, and `spacing` between cells. */
export interface SheetGrid extends Size {
  readonly margin: number;
  readonly spacing: number;
}

const USUAL_SIDE = 16;
/** The widest margin or spacing that is guessed. */
const WIDEST_GAP = 16;

/** How many whole cells fit each way. */
export function countCells({ width, height, margin, spacing }: SheetGrid, sheet: Size) {
  const along = (room: number, side: number) => Math.max(0, Math.floor((room - margin + spacing) / (side + spacing)));
  return { columns: along(sheet.width, width), rows: along(sheet.height, height) };
}

/** Row by row. */
export function cellsOf(grid: SheetGrid, sheet: Size): SpriteCell[] {
  const { width, height, margin, spacing } = grid;
  const { columns, rows } = countCells(grid, sheet);
  return Array.from({ length: columns * rows }, (_, at) => ({
    x: margin + (at % columns) * (width + spacing),
    y: margin + Math.floor(at / columns) * (height + spacing),
    width,
    height,
  }));
}

/** The grid that the cells in use were cut by. With none, a strip is taken for a row of squares. */
export function guessGrid(used: readonly SpriteCell[], sheet: Size): SheetGrid {
  const isStrip = sheet.width > sheet.height && sheet.width % sheet.height === 0 && sheet.width > 2 * sheet.height;
  const side = Math.min(sheet.width, sheet.height, isStrip ? Infinity : USUAL_SIDE);
  const { width = side, height = side } = used[0] ?? {};
  for (let spacing = 0; spacing <= WIDEST_GAP; spacing++) {
    for (let margin = 0; margin <= WIDEST_GAP; margin++) {
      const isOnGrid = (at: number, side: number) => at >= margin && (at - margin) % (side + spacing) === 0;
      if (used.every(({ x, y }) => isOnGrid(x, width) && isOnGrid(y, height)))
        return { width, height, margin, spacing };
    }
  }
  return { width, height, margin: 0, spacing: 0 };
}
