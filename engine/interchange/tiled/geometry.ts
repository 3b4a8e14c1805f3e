import { cos, sin } from '../../core/maths/trigonometry.ts';
import type { Point } from '../../frame/frame.ts';
import { tidy } from '../looks.ts';
import type { TiledMap, TiledObject } from './format.ts';
import type { Tile } from './linked-files.ts';

/** An object's upright box, before it is turned. */
export interface ObjectBox {
  /** From the point that Tiled stores, and turns the object about. */
  readonly centre: Point;
  readonly width: number;
  readonly height: number;
  /** Those of a polygon or polyline, from the centre. */
  readonly points?: readonly Point[];
}

/** An isometric map measures objects along its two slanted axes, both in tile heights. */
function project({ orientation, tilewidth, tileheight }: TiledMap, { x, y }: Point): Point {
  if (orientation !== 'isometric') return { x, y };
  return { x: ((x - y) * tilewidth) / (2 * tileheight), y: (x + y) / 2 };
}

export function boxOf(map: TiledMap, object: TiledObject, tile: Tile | undefined): ObjectBox {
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
    points:
      outline && points.slice(0, outline.length).map(({ x, y }) => ({ x: tidy(x - centre.x), y: tidy(y - centre.y) })),
  };
}

function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A tile hangs from its bottom left, or on an isometric map its bottom middle, unless its tileset says otherwise. */
function tileBox(map: TiledMap, object: TiledObject, tile: Tile): ObjectBox {
  const width = object.width || tile.width || map.tilewidth;
  const height = object.height || tile.height || map.tileheight;
  const usual = map.orientation === 'isometric' ? 'bottom' : 'bottomleft';
  const alignment = tile.alignment === 'unspecified' ? usual : tile.alignment;
  const side = (low: string, high: string) => (alignment.includes(low) ? 0.5 : alignment.includes(high) ? -0.5 : 0);
  const x = width * (side('left', 'right') + tile.offset.x / (tile.width || width));
  const y = height * (side('top', 'bottom') + tile.offset.y / (tile.height || height));
  return { centre: { x, y }, width, height };
}

/** Where Tiled shows the point that it stores for an object. */
export function anchorOf(map: TiledMap, { x = 0, y = 0 }: TiledObject): Point {
  const point = project(map, { x, y });
  return map.orientation === 'isometric' ? { x: point.x + (map.height * map.tilewidth) / 2, y: point.y } : point;
}

/** The middle of a box that is turned clockwise about its anchor. */
export function middleOf(anchor: Point, { x, y }: Point, radians: number): Point {
  const cosine = cos(radians);
  const sine = sin(radians);
  return { x: tidy(anchor.x + x * cosine - y * sine), y: tidy(anchor.y + x * sine + y * cosine) };
}
