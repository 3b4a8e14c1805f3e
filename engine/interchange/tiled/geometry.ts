import { cornersOf, type Point, type Size } from '../../core/geometry.ts';
import { cos, sin } from '../../core/maths/trigonometry.ts';
import { tidy } from '../looks.ts';
import type { TiledMap, TiledObject, TiledTileset } from './format.ts';
import type { FlippedTile } from './linked-files.ts';

/** An object's upright box, before it is turned. */
export interface ObjectBox {
  /** From the point that Tiled stores, and turns the object about. */
  readonly centre: Point;
  readonly width: number;
  readonly height: number;
  /** From the centre: those of a polygon or polyline, or the outline of a shape that the map slants. */
  readonly points?: readonly Point[];
}

/** An isometric map measures objects along its two slanted axes, both in tile heights. */
function project({ orientation, tilewidth, tileheight }: TiledMap, { x, y }: Point): Point {
  if (orientation !== 'isometric') return { x, y };
  return { x: ((x - y) * tilewidth) / (2 * tileheight), y: (x + y) / 2 };
}

export function boxOf(map: TiledMap, object: TiledObject, tile: FlippedTile | undefined): ObjectBox {
  if (tile) return tileBox(map, object, tile);
  const { width = 0, height = 0 } = object;
  if (object.text) return { centre: { x: width / 2, y: height / 2 }, width, height };
  const outline = object.polygon ?? object.polyline;
  const corners = [0, width].flatMap((x) => [0, height].map((y) => ({ x, y })));
  const points = (outline?.length ? outline : corners).map((point) => project(map, point));
  const [left, right] = extent(points.map(({ x }) => x));
  const [top, bottom] = extent(points.map(({ y }) => y));
  const centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
  // A point or a level line has no area, and would not be seen.
  const least = Math.max(1, left === right && top === bottom ? map.tileheight / 2 : map.tileheight / 16);
  // A slanted ellipse touches the sides of its diamond, not the corners.
  const fill = object.ellipse && map.orientation === 'isometric' ? Math.SQRT1_2 : 1;
  return {
    centre,
    width: tidy((right - left) * fill || least),
    height: tidy((bottom - top) * fill || least),
    points: (outline ?? slantedOutline(map, object))
      ?.map((point) => project(map, point))
      .map(({ x, y }) => ({ x: tidy(x - centre.x), y: tidy(y - centre.y) })),
  };
}

/** Points to each quarter of a curve. */
const STEPS = 8;

/** On an isometric map only a circle stays an upright shape. */
function slantedOutline(map: TiledMap, { width = 0, height = 0, ellipse, capsule }: TiledObject): Point[] | undefined {
  if (map.orientation !== 'isometric' || (width === height && (ellipse || width === 0))) return undefined;
  if (!ellipse && !capsule) return cornersOf({ left: 0, top: 0, right: width, bottom: height });
  const radiusX = (ellipse ? width : Math.min(width, height)) / 2;
  const radiusY = ellipse ? height / 2 : radiusX;
  return Array.from({ length: 4 * STEPS }, (_, step) => {
    const angle = ((step + 0.5) * Math.PI) / (2 * STEPS);
    const x = (cos(angle) > 0 ? width - radiusX : radiusX) + cos(angle) * radiusX;
    return { x, y: (sin(angle) > 0 ? height - radiusY : radiusY) + sin(angle) * radiusY };
  });
}

/** By how much a tile is drawn larger in a box than it is. */
export function scaleOf({ fillmode }: TiledTileset, tile: Size, box: Size): Point {
  const x = box.width / tile.width;
  const y = box.height / tile.height;
  return fillmode === 'preserve-aspect-fit' ? { x: Math.min(x, y), y: Math.min(x, y) } : { x, y };
}

function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A tile hangs from its bottom left, or on an isometric map its bottom middle, unless its tileset says otherwise. */
function tileBox(map: TiledMap, object: TiledObject, tile: FlippedTile): ObjectBox {
  const width = object.width || tile.width || map.tilewidth;
  const height = object.height || tile.height || map.tileheight;
  const usual = map.orientation === 'isometric' ? 'bottom' : 'bottomleft';
  const { tileset } = tile.sheet;
  const alignment = !tileset || tileset.objectalignment === 'unspecified' ? usual : tileset.objectalignment;
  const side = (low: string, high: string) => (alignment.includes(low) ? 0.5 : alignment.includes(high) ? -0.5 : 0);
  const centre = { x: width * side('left', 'right'), y: height * side('top', 'bottom') };
  if (!tileset) return { centre, width, height };
  const size = { width: tile.width || width, height: tile.height || height };
  const scale = scaleOf(tileset, size, { width, height });
  return {
    centre: { x: centre.x + tileset.tileoffset.x * scale.x, y: centre.y + tileset.tileoffset.y * scale.y },
    width: tidy(size.width * scale.x),
    height: tidy(size.height * scale.y),
  };
}

/** Where Tiled shows the point that it stores for an object. */
export function anchorOf(map: TiledMap, { x = 0, y = 0 }: TiledObject): Point {
  const point = project(map, { x, y });
  return { x: point.x + gridOriginOf(map), y: point.y };
}

/** The x of the grid's origin. An isometric map's is its top corner, and its left corner is at 0. */
export function gridOriginOf({ orientation, height, tilewidth }: TiledMap): number {
  return orientation === 'isometric' ? (height * tilewidth) / 2 : 0;
}

/** The middle of a box that is turned clockwise about its anchor. */
export function middleOf(anchor: Point, { x, y }: Point, radians: number): Point {
  const cosine = cos(radians);
  const sine = sin(radians);
  return { x: tidy(anchor.x + x * cosine - y * sine), y: tidy(anchor.y + x * sine + y * cosine) };
}
