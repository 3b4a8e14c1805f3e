// Boxes and rays against the solid cells of some layers.
import { type Box, type Point, type Rectangle, rectangleAround, rectangleOf } from '../geometry.ts';
import { type Axis, entryInto, gapTo, skinOf } from '../space/sweep.ts';
import type { Cell, PlacedLayer } from './placed-layer.ts';

export interface Obstacles {
  /** Of cells that are met at once, that of the earlier layer counts. */
  readonly layers: readonly PlacedLayer[];
  isSolid(cell: Cell): boolean;
}

/** Where a box's middle ends up, and the cells that stopped it on each axis. */
export interface Move extends Point {
  readonly hitX: Cell | undefined;
  readonly hitY: Cell | undefined;
}

/** Where a ray meets a cell. */
export interface RayHit extends Point {
  readonly cell: Cell;
  readonly distance: number;
  /** Points out of the side that was met, and is 1 long. It is 0, 0 where the ray starts inside the cell. */
  readonly normal: Point;
}

const grown = ({ left, top, right, bottom }: Rectangle, by: number): Rectangle => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by,
});

export function moveBox(obstacles: Obstacles, box: Box, dx: number, dy: number): Move {
  const { x, y } = box;
  // A box that is all skin would slip through the seam between two cells.
  const least = 4 * skinOf(grown(rectangleOf(box), Math.abs(dx) || 0));
  const width = Math.max(least, Math.abs(box.width));
  const height = Math.max(least, Math.abs(box.height));
  const across = slide(obstacles, { x, y, width, height }, 'x', dx);
  const down = slide(obstacles, { x: across.to, y, width, height }, 'y', dy);
  return { x: across.to, y: down.to, hitX: across.hit, hitY: down.hit };
}

function slide({ layers, isSolid }: Obstacles, box: Box, axis: Axis, by: number): { to: number; hit?: Cell } {
  if (!by) return { to: box[axis] + by };
  const start = rectangleOf(box);
  const end = rectangleOf({ ...box, [axis]: box[axis] + by });
  const corners = [start, end].flatMap(({ left, top, right, bottom }) => [
    { x: left, y: top },
    { x: right, y: bottom },
  ]);
  const swept = grown(rectangleAround(corners), skinOf(start));
  const offCentre = (cell: Cell) => Math.abs(axis === 'x' ? cell.y - box.y : cell.x - box.x);
  let free = Math.abs(by);
  let hit: Cell | undefined;
  for (const layer of layers) {
    for (const cell of layer.cellsOver(swept)) {
      if (!isSolid(cell)) continue;
      const gap = gapTo(layer.outlineOf(cell), start, axis, by > 0);
      if (!(gap <= free) || gap === Infinity || (gap === free && hit && offCentre(hit) <= offCentre(cell))) continue;
      free = gap;
      hit = cell;
    }
  }
  return { to: box[axis] + Math.sign(by) * free, hit };
}

/** A ray is followed in pieces of this many cells, so that a near hit costs little however long the ray is. */
const PIECE = 4;

export function castRay({ layers, isSolid }: Obstacles, from: Point, to: Point): RayHit | undefined {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const length = Math.sqrt(dx * dx + dy * dy);
  const pointAt = (share: number) => ({ x: from.x + dx * share, y: from.y + dy * share });
  let best: { share: number; normal: Point; cell: Cell } | undefined;
  for (const layer of layers) {
    const { area, cellSize } = layer;
    if (!area || !(cellSize > 0) || !Number.isFinite(length)) continue;
    const [first, last] = sharesInside(grown(area, cellSize), from, to);
    const step = Math.max((PIECE * cellSize) / length, Number.EPSILON);
    for (let share = first; share <= Math.min(last, best?.share ?? 1); share += step) {
      const piece = rectangleAround([pointAt(share), pointAt(Math.min(1, share + step))]);
      for (const cell of layer.cellsOver(grown(piece, skinOf(piece)))) {
        const entry = isSolid(cell) && entryInto(layer.outlineOf(cell), from, to);
        if (entry && entry.share < (best?.share ?? Infinity)) best = { ...entry, cell };
      }
    }
  }
  return best && { ...pointAt(best.share), distance: best.share * length, normal: best.normal, cell: best.cell };
}

/** The part of a ray that lies in a rectangle, from 0 at its start to 1 at its end. It is empty where they do not meet. */
function sharesInside({ left, top, right, bottom }: Rectangle, from: Point, to: Point): [number, number] {
  const across = [left, right].map((edge) => (edge - from.x) / (to.x - from.x) || 0);
  const down = [top, bottom].map((edge) => (edge - from.y) / (to.y - from.y) || 0);
  return [Math.max(0, Math.min(...across), Math.min(...down)), Math.min(1, Math.max(...across), Math.max(...down))];
}
