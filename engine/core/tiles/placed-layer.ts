import { cornersOf, type Point, type Rectangle, rectangleAround } from '../geometry.ts';
import type { Entity } from '../handle.ts';
import { pointInPose, pointInWorld, type Pose } from '../pose.ts';
import { type Address, addressAt, areaOfRange, cornerOf, outlineOf, rangeOver } from './grid.ts';
import type { LayerCells } from './layer-cells.ts';
import { type Meaning, meaningsOf } from './meanings.ts';

/** A cell that is not empty. `x` and `y` are its middle in the world. */
export interface Cell extends Meaning, Address, Point {
  /** The entity that has the TileLayer. */
  readonly layer: Entity;
}

/** A layer's cells, where they lie in the world. */
export class PlacedLayer {
  constructor(
    readonly entity: Entity,
    readonly cells: LayerCells,
    private readonly pose: Pose,
  ) {}

  /** Holds all its cells. Undefined if it never had any. */
  get area(): Rectangle | undefined {
    const { range, map } = this.cells;
    if (range.left > range.right) return undefined;
    return rectangleAround(cornersOf(areaOfRange(map.grid, range)).map((corner) => pointInWorld(this.pose, corner)));
  }

  /** The shorter side of a cell in the world. */
  get cellSize(): number {
    const { width, height } = this.cells.map.grid;
    return Math.min(Math.abs(width * this.pose.scaleX), Math.abs(height * this.pose.scaleY));
  }

  addressAt(point: Point): Address {
    return addressAt(this.cells.map.grid, pointInPose(this.pose, point));
  }

  cellAt({ column, row }: Address, word = this.cells.at(column, row)): Cell | undefined {
    if (word === undefined) return undefined;
    const { map } = this.cells;
    const corner = cornerOf(map.grid, column, row);
    const { x, y } = pointInWorld(this.pose, { x: corner.x + map.grid.width / 2, y: corner.y + map.grid.height / 2 });
    const { name, class: tileClass, properties, solid } = meaningsOf(map).of(word);
    return { layer: this.entity, column, row, x, y, name, class: tileClass, properties, solid };
  }

  outlineOf({ column, row }: Address): Point[] {
    return outlineOf(this.cells.map.grid, column, row).map((corner) => pointInWorld(this.pose, corner));
  }

  /** Every cell that touches an area and some beside it, row by row. */
  cellsOver(area: Rectangle): Cell[] {
    const local = rectangleAround(cornersOf(area).map((corner) => pointInPose(this.pose, corner)));
    const found: Cell[] = [];
    const take = (column: number, row: number, word: string) => found.push(this.cellAt({ column, row }, word)!);
    this.cells.each(take, rangeOver(this.cells.map.grid, local));
    return found.sort((a, b) => a.row - b.row || a.column - b.column);
  }
}
