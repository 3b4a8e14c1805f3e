import { checkNumbers } from '../errors.ts';
import { type Box, type Point, type Rectangle, rectangleOf } from '../geometry.ts';
import type { Entity } from '../handle.ts';

/** An entity, where it stands in the world, and how far that is from the middle of what was asked for. */
export interface PlacedEntity extends Point {
  readonly entity: Entity;
  readonly distance: number;
  /** Its place among the matches of the query, in the order in which `each` visits them. */
  readonly index: number;
}

/** Squares this many apart share a bucket, which costs only time. */
const WRAP = 1024;
const keyOf = (column: number, row: number) => (column & (WRAP - 1)) * WRAP + (row & (WRAP - 1));

/**
 * Where some entities stood when this was made. Make it once in a system and ask it often. Answers come nearest first, and
 * equally near ones in the order of the query.
 */
export class Places {
  /** For each side of square that was needed, the indexes of the entities in each square. */
  private readonly grids = new Map<number, Map<number, number[]>>();
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private wasAsked = false;

  /** @internal */
  constructor(
    private readonly entities: readonly Entity[],
    points: readonly Point[],
  ) {
    this.xs = new Float64Array(points.map(({ x }) => x));
    this.ys = new Float64Array(points.map(({ y }) => y));
  }

  /** Those that are at most `radius` from a point. */
  near(point: Point, radius: number): PlacedEntity[] {
    checkNumbers('near', { x: point?.x, y: point?.y, radius });
    return this.find({ x: point.x, y: point.y, width: 2 * radius, height: 2 * radius }, radius);
  }

  /** Those in a box or on its edge. `x` and `y` are its middle. */
  within(box: Box): PlacedEntity[] {
    checkNumbers('within', { x: box?.x, y: box?.y, width: box?.width, height: box?.height });
    return this.find(box, Infinity);
  }

  private find(box: Box, radius: number): PlacedEntity[] {
    const area = rectangleOf(box);
    const { left, top, right, bottom } = area;
    const { x: middleX, y: middleY } = box;
    const { entities, xs, ys } = this;
    const found: PlacedEntity[] = [];
    for (const bucket of this.bucketsOver(area)) {
      for (const index of bucket) {
        const x = xs[index]!;
        const y = ys[index]!;
        if (!(x >= left && x <= right && y >= top && y <= bottom)) continue;
        const distance = Math.sqrt((x - middleX) * (x - middleX) + (y - middleY) * (y - middleY));
        if (distance <= radius) found.push({ entity: entities[index]!, x, y, distance, index });
      }
    }
    return sorted(found);
  }

  /** One question is answered sooner without a grid. */
  private bucketsOver({ left, top, right, bottom }: Rectangle): number[][] {
    const reach = Math.max(right - left, bottom - top) / 2;
    let side = 1;
    while (side < reach / 1.5) side *= 2;
    while (side > reach * 1.5 && reach > 0) side /= 2;
    const firstColumn = Math.floor(left / side);
    const firstRow = Math.floor(top / side);
    const usesGrid = this.wasAsked && Math.abs(firstColumn) + Math.abs(firstRow) < 1e15 && side < Infinity;
    this.wasAsked = true;
    if (!usesGrid) return [[...this.xs.keys()]];
    const grid = this.grids.get(side) ?? this.fill(side);
    const buckets: number[][] = [];
    for (let column = firstColumn; column * side <= right; column++) {
      for (let row = firstRow; row * side <= bottom; row++) {
        const bucket = grid.get(keyOf(column, row));
        if (bucket) buckets.push(bucket);
      }
    }
    return buckets;
  }

  private fill(side: number): Map<number, number[]> {
    const grid = new Map<number, number[]>();
    this.xs.forEach((x, index) => {
      const key = keyOf(Math.floor(x / side), Math.floor(this.ys[index]! / side));
      const bucket = grid.get(key);
      if (bucket) bucket.push(index);
      else grid.set(key, [index]);
    });
    this.grids.set(side, grid);
    return grid;
  }
}

/** Up to this many, sorting by insertion is several times quicker than `sort`, which calls back for each comparison. */
const FEW = 64;
const compare = (a: PlacedEntity, b: PlacedEntity) => a.distance - b.distance || a.index - b.index;

function sorted(places: PlacedEntity[]): PlacedEntity[] {
  if (places.length > FEW) return places.sort(compare);
  for (let next = 1; next < places.length; next++) {
    const place = places[next]!;
    let at = next;
    for (; at > 0 && compare(places[at - 1]!, place) > 0; at--) places[at] = places[at - 1]!;
    places[at] = place;
  }
  return places;
}
