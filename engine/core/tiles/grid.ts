// Where the cells of a grid lie. All is relative to the grid's origin, with y pointing down.
import { cornersOf, type Point, type Rectangle, rectangleAround } from '../geometry.ts';

export const GRID_SHAPES = ['orthogonal', 'isometric', 'staggered', 'hexagonal'] as const;
export const DRAWING_ORDERS = ['right-down', 'right-up', 'left-down', 'left-up'] as const;

/** The origin is the top left of the box around cell 0, 0 before any stagger; in an isometric grid, that cell's top. */
export interface Grid {
  readonly shape: (typeof GRID_SHAPES)[number];
  /** Of the box around one cell. */
  readonly width: number;
  readonly height: number;
  /** With `x` every other column is shifted down, and with `y`, the default, every other row is shifted right. */
  readonly staggerAxis?: 'x' | 'y';
  /** Which of them are shifted; the odd ones by default. */
  readonly staggerIndex?: 'odd' | 'even';
  /** The length of a hexagon's two sides that run along the stagger axis. */
  readonly side?: number;
  /** In which an orthogonal grid's cells are drawn. Any other is drawn from the top down. */
  readonly order?: (typeof DRAWING_ORDERS)[number];
}

export interface Address {
  readonly column: number;
  readonly row: number;
}

/** A block of cells, whose `left` and `right` are columns and `top` and `bottom` rows, all included. */
export type CellRange = Rectangle;

/** Halves are rounded down to whole pixels, as Tiled does, so that tiles of an odd size meet. */
function staggerOf({ shape, width, height, staggerAxis, side = 0 }: Grid) {
  const byColumn = staggerAxis === 'x';
  const sideX = shape === 'hexagonal' && byColumn ? side : 0;
  const sideY = shape === 'hexagonal' && !byColumn ? side : 0;
  const half = (length: number) => (length >= 2 ? Math.floor(length / 2) : length / 2);
  const slopeX = half(width - sideX);
  const slopeY = half(height - sideY);
  const halfStepX = slopeX + sideX;
  const halfStepY = slopeY + sideY;
  const stepX = byColumn ? halfStepX : 2 * halfStepX;
  const stepY = byColumn ? 2 * halfStepY : halfStepY;
  return { byColumn, slopeX, slopeY, halfStepX, halfStepY, stepX, stepY };
}

/** The top left of the box around a cell. */
export function cornerOf(grid: Grid, column: number, row: number): Point {
  const { shape, width, height } = grid;
  if (shape === 'orthogonal') return { x: column * width, y: row * height };
  if (shape === 'isometric') return { x: ((column - row - 1) * width) / 2, y: ((column + row) * height) / 2 };
  const { byColumn, halfStepX, halfStepY, stepX, stepY } = staggerOf(grid);
  const isShifted = ((byColumn ? column : row) & 1) === (grid.staggerIndex === 'even' ? 0 : 1);
  return {
    x: column * stepX + (isShifted && !byColumn ? halfStepX : 0),
    y: row * stepY + (isShifted && byColumn ? halfStepY : 0),
  };
}

/** The corners of a cell, clockwise. Neighbours share their edges. */
export function outlineOf(grid: Grid, column: number, row: number): Point[] {
  const { shape, width, height } = grid;
  const { x, y } = cornerOf(grid, column, row);
  if (shape === 'orthogonal') return cornersOf({ left: x, top: y, right: x + width, bottom: y + height });
  const { slopeX, slopeY, halfStepX, halfStepY } =
    shape === 'isometric'
      ? { slopeX: width / 2, slopeY: height / 2, halfStepX: width / 2, halfStepY: height / 2 }
      : staggerOf(grid);
  const right = x + halfStepX + slopeX;
  const bottom = y + halfStepY + slopeY;
  const octagon = [
    { x: x + slopeX, y },
    { x: x + halfStepX, y },
    { x: right, y: y + slopeY },
    { x: right, y: y + halfStepY },
    { x: x + halfStepX, y: bottom },
    { x: x + slopeX, y: bottom },
    { x, y: y + halfStepY },
    { x, y: y + slopeY },
  ];
  return octagon.filter((corner, index) => corner.x !== octagon[index + 1]?.x || corner.y !== octagon[index + 1]?.y);
}

/** The cell that holds a point. One on an edge belongs to the cell that lies to the right or below. */
export function addressAt(grid: Grid, point: Point): Address {
  const across = point.x / grid.width;
  const down = point.y / grid.height;
  if (grid.shape === 'orthogonal') return { column: Math.floor(across) + 0, row: Math.floor(down) + 0 };
  if (grid.shape === 'isometric') return { column: Math.floor(down + across) + 0, row: Math.floor(down - across) + 0 };
  const { stepX, stepY } = staggerOf(grid);
  const lastColumn = Math.floor(point.x / stepX) + 0;
  const lastRow = Math.floor(point.y / stepY) + 0;
  let best = { column: lastColumn, row: lastRow };
  let least = Infinity;
  for (const row of [lastRow, lastRow - 1]) {
    for (const column of [lastColumn, lastColumn - 1]) {
      const outside = distanceOutside(outlineOf(grid, column, row), point);
      if (outside >= least) continue;
      least = outside;
      best = { column, row };
    }
  }
  return best;
}

/** Negative inside. It is scaled by the length of an edge, so only its sign is exact. */
function distanceOutside(outline: readonly Point[], { x, y }: Point): number {
  const beyond = outline.map((to, index) => {
    const from = outline.at(index - 1)!;
    return (to.y - from.y) * (x - from.x) - (to.x - from.x) * (y - from.y);
  });
  return Math.max(...beyond);
}

/** A block that holds every cell that touches an area, and in a slanted grid some more. */
export function rangeOver(grid: Grid, area: Rectangle): CellRange {
  const corners = cornersOf(area).map((corner) => addressAt(grid, corner));
  const range = rectangleAround(corners.map(({ column, row }) => ({ x: column, y: row })));
  if (grid.shape === 'orthogonal' || grid.shape === 'isometric') return range;
  return { left: range.left - 1, top: range.top - 1, right: range.right + 1, bottom: range.bottom + 1 };
}

/** The rectangle around a block of cells. */
export function areaOfRange(grid: Grid, { left, top, right, bottom }: CellRange): Rectangle {
  const ends = (first: number, last: number) => [first, Math.min(first + 1, last), Math.max(last - 1, first), last];
  return rectangleAround(
    ends(left, right).flatMap((column) => ends(top, bottom).flatMap((row) => outlineOf(grid, column, row))),
  );
}
