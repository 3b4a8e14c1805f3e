import { cornersOf, type Rectangle, rectangleAround } from '../../../engine/core/geometry.ts';
import { areaOfRange } from '../../../engine/core/tiles/grid.ts';
import { LayerCells } from '../../../engine/core/tiles/layer-cells.ts';
import type { TileMap } from '../../../engine/core/tiles/tile-map.ts';
import { overlap } from '../../../engine/frame/boxes.ts';
import type { Painting } from '../painting.ts';
import { drawPatch, type Patch } from './draw-patch.ts';
import { TileArt } from './tile-art.ts';

/** The side of a patch in its own pixels. */
const SIDE = 256;
/** After a zoom, a drawing spends about this many milliseconds on new patches, and shows the old ones until all are there. */
const PATIENCE = 6;

/** The patches of one scale, by their column and row. */
interface Level {
  readonly scale: number;
  readonly patches: Map<string, Patch>;
}

/** Draws one layer from patches that it keeps, so that a frame costs the same however large the map is. */
export class LayerPicture {
  cells: LayerCells;
  private art: TileArt;
  private shown?: Level;
  private coming?: Level;
  /** Pixel art gains nothing from more than a pixel to a unit. */
  private readonly finestScale: number;

  constructor(
    readonly map: TileMap,
    private changes: string,
    color: number,
  ) {
    this.cells = new LayerCells(map, changes);
    this.art = new TileArt(map, color);
    const { shape, width, height } = map.grid;
    const isCoarse =
      [width, height].every(Number.isInteger) &&
      Object.values(map.tiles).every((tile) => (tile.drawWidth ?? tile.width) === tile.width) &&
      (shape === 'orthogonal' || Object.values(map.kinds).every((kind) => !kind.color && !kind.paintColor));
    this.finestScale = isCoarse ? 1 : Infinity;
  }

  /** Forgets the patches that other changes alter. */
  takeChanges(changes: string): void {
    if (changes === this.changes) return;
    const before = this.cells;
    const after = new LayerCells(this.map, changes);
    const compare = (column: number, row: number) => {
      if (before.at(column, row) === after.at(column, row)) return;
      const cell = this.art.reachedFrom(
        areaOfRange(this.map.grid, { left: column, top: row, right: column, bottom: row }),
      );
      for (const level of [this.shown, this.coming])
        if (level) for (const { key } of squaresOver(cell, level.scale)) level.patches.delete(key);
    };
    before.changed.each(compare);
    after.changed.each(compare);
    this.cells = after;
    this.changes = changes;
  }

  /** The context is transformed to the layer's units. Returns false if it should be drawn again soon. */
  draw(painting: Painting, color: number): boolean {
    if (color !== this.art.color || !this.art.holdsFor(painting)) {
      this.art = new TileArt(this.map, color);
      this.art.holdsFor(painting);
      this.shown = this.coming = undefined;
    }
    const { context } = painting;
    const { range } = this.cells;
    if (range.left > range.right || this.art.opacity === 0) return true;
    const matrix = context.getTransform();
    const zoom = Math.max(Math.hypot(matrix.a, matrix.b), Math.hypot(matrix.c, matrix.d));
    const scale = Math.min(this.finestScale, 2 ** Math.ceil(Math.log2(zoom) - 0.01));
    const whole = this.art.reachedFrom(areaOfRange(this.map.grid, range));
    const inView = common(whole, areaOfCanvas(context.canvas, matrix));

    const level = [this.shown, this.coming].find((each) => each?.scale === scale) ?? { scale, patches: new Map() };
    const isReplacing = this.shown !== undefined && level !== this.shown;
    const isWhole = this.fill(level, inView, whole, isReplacing ? performance.now() + PATIENCE : Infinity);
    this.coming = isWhole ? undefined : level;
    if (isWhole) this.shown = level;
    for (const patch of this.shown!.patches.values()) {
      if (overlap(patch.area, inView)) showPatch(context, matrix, patch, zoom < this.shown!.scale);
    }
    return isWhole;
  }

  /** Draws the patches that the view lacks, and drops those far from it. Returns false if `deadline` came first. */
  private fill({ scale, patches }: Level, inView: Rectangle, whole: Rectangle, deadline: number): boolean {
    const side = SIDE / scale;
    const near = {
      left: inView.left - side,
      top: inView.top - side,
      right: inView.right + side,
      bottom: inView.bottom + side,
    };
    for (const [key, { area }] of patches) if (!overlap(area, near)) patches.delete(key);
    const onPixels = {
      left: Math.floor(whole.left * scale) / scale,
      top: Math.floor(whole.top * scale) / scale,
      right: Math.ceil(whole.right * scale) / scale,
      bottom: Math.ceil(whole.bottom * scale) / scale,
    };
    for (const { key, square } of squaresOver(inView, scale)) {
      const known = patches.get(key);
      if (known && [...known.animated].every(([tile, drawn]) => this.art.shownFor(tile) === drawn)) continue;
      if (!known && performance.now() > deadline) return false;
      patches.set(key, drawPatch(this.cells, this.art, common(square, onPixels), scale));
    }
    return true;
  }
}

/** More would mean a layer that is stretched out of all proportion, and then only a part of it is drawn. */
const MOST_ACROSS = 64;

function* squaresOver({ left, top, right, bottom }: Rectangle, scale: number) {
  if (!(left < right && top < bottom)) return;
  const side = SIDE / scale;
  const firstColumn = Math.floor(left / side);
  const firstRow = Math.floor(top / side);
  for (let down = 0; down < MOST_ACROSS && (firstRow + down) * side < bottom; down++) {
    for (let across = 0; across < MOST_ACROSS && (firstColumn + across) * side < right; across++) {
      const x = (firstColumn + across) * side;
      const y = (firstRow + down) * side;
      yield { key: `${x},${y}`, square: { left: x, top: y, right: x + side, bottom: y + side } };
    }
  }
}

function common(a: Rectangle, b: Rectangle): Rectangle {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

function areaOfCanvas({ width, height }: HTMLCanvasElement, matrix: DOMMatrix): Rectangle {
  const inverse = matrix.inverse();
  return rectangleAround(
    cornersOf({ left: 0, top: 0, right: width, bottom: height }).map((corner) => inverse.transformPoint(corner)),
  );
}

/** In an upright layer its edges go to whole pixels, so that no seam shows between two. */
function showPatch(
  context: CanvasRenderingContext2D,
  matrix: DOMMatrix,
  { area, canvas }: Patch,
  smooth: boolean,
): void {
  if (!canvas) return;
  const { a, b, c, d, e, f } = matrix;
  const { left, top, right, bottom } = area;
  context.imageSmoothingEnabled = smooth;
  if (b !== 0 || c !== 0) return context.drawImage(canvas, left, top, right - left, bottom - top);
  const x = Math.round(left * a + e);
  const y = Math.round(top * d + f);
  const width = Math.round(right * a + e) - x;
  const height = Math.round(bottom * d + f) - y;
  context.setTransform(width / canvas.width, 0, 0, height / canvas.height, x, y);
  context.drawImage(canvas, 0, 0);
}
