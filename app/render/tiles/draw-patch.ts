import type { Point, Rectangle } from '../../../engine/core/geometry.ts';
import type { Stamp } from '../../../engine/core/tiles/cell.ts';
import { cornerOf, type Grid, outlineOf, rangeOver } from '../../../engine/core/tiles/grid.ts';
import type { LayerCells } from '../../../engine/core/tiles/layer-cells.ts';
import type { Tile } from '../../../engine/core/tiles/tile-map.ts';
import type { TileArt } from './tile-art.ts';

/** A rectangle of a layer, drawn once and kept. */
export interface Patch {
  /** In the layer's units. */
  readonly area: Rectangle;
  /** Undefined where there is nothing to draw. */
  readonly canvas?: HTMLCanvasElement;
  /** For each tile in it that has frames, the one that was drawn. */
  readonly animated: ReadonlyMap<number, Tile>;
}

/** A cell that is no more than this many pixels high is drawn in its mean colour, which is tens of times quicker. */
const SPECK = 4;

interface Placed extends Point {
  readonly stamp: Stamp;
}

/** `scale` is pixels to a unit, and puts the edges of `area` on whole pixels. */
export function drawPatch(cells: LayerCells, art: TileArt, area: Rectangle, scale: number): Patch {
  const { grid } = cells.map;
  const found: [column: number, row: number, word: string][] = [];
  cells.each((column, row, word) => found.push([column, row, word]), rangeOver(grid, art.reachingInto(area)));
  const animated = new Map<number, Tile>();
  if (found.length === 0) return { area, animated };
  const canvas = document.createElement('canvas');
  canvas.width = (area.right - area.left) * scale;
  canvas.height = (area.bottom - area.top) * scale;
  const context = canvas.getContext('2d')!;
  const isChanged = (column: number, row: number) => cells.changed.at(column, row) !== undefined;
  const toPixels = ({ x, y }: Point) => ({ x: (x - area.left) * scale, y: (y - area.top) * scale });

  if (Math.min(grid.width, grid.height) * scale <= SPECK) {
    const image = context.createImageData(canvas.width, canvas.height);
    for (const [column, row, word] of found) {
      const average = art.averageOf(word, isChanged(column, row));
      plot(image, toPixels(cornerOf(grid, column, row)), grid.width * scale, grid.height * scale, average);
    }
    context.putImageData(image, 0, 0);
    return { area, canvas, animated };
  }

  const fills = new Map<string, Path2D>();
  const placed: Placed[] = [];
  for (const [column, row, word] of found) {
    const { kind, stamps } = art.contentOf(word);
    const { x, y } = cornerOf(grid, column, row);
    for (const stamp of stamps) placed.push({ x, y, stamp });
    if (stamps.length > 0) continue;
    const fill = art.fillOf(kind, isChanged(column, row));
    if (!fill) continue;
    const path = fills.get(fill) ?? fills.set(fill, new Path2D()).get(fill)!;
    outlineOf(grid, column, row)
      .map(toPixels)
      .forEach(({ x, y }, index) => path[index === 0 ? 'moveTo' : 'lineTo'](Math.round(x), Math.round(y)));
  }
  context.globalAlpha = art.opacity;
  for (const [fill, path] of fills) {
    context.fillStyle = fill;
    context.fill(path);
  }
  for (const { x, y, stamp } of placed.sort(drawingOrder(grid))) {
    const tile = art.shownFor(stamp.tile);
    if (cells.map.tiles[stamp.tile]!.frames) animated.set(stamp.tile, tile);
    drawStamp(context, art, stamp, tile, toPixels({ x, y: y + grid.height }), scale);
  }
  return { area, canvas, animated };
}

function drawingOrder({ shape, order = 'right-down' }: Grid): (a: Placed, b: Placed) => number {
  const across = shape === 'orthogonal' && order.startsWith('left') ? -1 : 1;
  const down = shape === 'orthogonal' && order.endsWith('up') ? -1 : 1;
  return (a, b) => (a.stamp.depth ?? 0) - (b.stamp.depth ?? 0) || down * (a.y - b.y) || across * (a.x - b.x);
}

/** `foot` is the bottom left of the box around its cell. Its edges go to whole pixels, so that no seam shows. */
function drawStamp(
  context: CanvasRenderingContext2D,
  art: TileArt,
  stamp: Stamp,
  tile: Tile,
  foot: Point,
  scale: number,
): void {
  const picture = art.pictureOf(tile);
  if (!picture) return;
  const { x: cutX = 0, y: cutY = 0, drawWidth = tile.width, drawHeight = tile.height, offsetX = 0, offsetY = 0 } = tile;
  const { flips = '', x = 0, y = 0, opacity = 1 } = stamp;
  const turns = art.map.grid.shape === 'hexagonal';
  const swaps = !turns && flips.includes('d');
  const exactLeft = foot.x + (offsetX + x) * scale;
  const exactBottom = foot.y + (offsetY + y) * scale;
  const left = Math.round(exactLeft);
  const bottom = Math.round(exactBottom);
  const width = Math.round(exactLeft + (swaps ? drawHeight : drawWidth) * scale) - left;
  const height = bottom - Math.round(exactBottom - (swaps ? drawWidth : drawHeight) * scale);
  context.globalAlpha = art.opacity * opacity;
  context.imageSmoothingEnabled = drawWidth * scale < tile.width;
  if (flips === '')
    return context.drawImage(picture, cutX, cutY, tile.width, tile.height, left, bottom - height, width, height);

  context.translate(left + width / 2, bottom - height / 2);
  if (turns) context.rotate(((flips.includes('d') ? 60 : 0) + (flips.includes('r') ? 120 : 0)) * (Math.PI / 180));
  context.scale(flips.includes('h') ? -width : width, flips.includes('v') ? -height : height);
  if (swaps) context.transform(0, 1, 1, 0, 0, 0);
  context.drawImage(picture, cutX, cutY, tile.width, tile.height, -0.5, -0.5, 1, 1);
  context.resetTransform();
}

function plot(
  { data, width, height }: ImageData,
  { x, y }: Point,
  across: number,
  down: number,
  rgba: Uint8ClampedArray,
): void {
  if (rgba[3] === 0) return;
  const left = Math.floor(x);
  const top = Math.floor(y);
  const right = Math.min(width, Math.max(left + 1, Math.floor(x + across)));
  const bottom = Math.min(height, Math.max(top + 1, Math.floor(y + down)));
  for (let row = Math.max(0, top); row < bottom; row++) {
    for (let at = (row * width + Math.max(0, left)) * 4; at < (row * width + right) * 4; at++) data[at] = rgba[at & 3]!;
  }
}
