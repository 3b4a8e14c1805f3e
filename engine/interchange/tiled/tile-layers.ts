import { UsageError } from '../../core/errors.ts';
import { cellText } from '../../core/tiles/cell.ts';
import { CellGrid } from '../../core/tiles/cells.ts';
import { DRAWING_ORDERS, GRID_SHAPES, type Grid } from '../../core/tiles/grid.ts';
import type { Tile, TileMap } from '../../core/tiles/tile-map.ts';
import { formatCount } from '../../project/limits.ts';
import type { Draft } from '../draft.ts';
import { baseName } from '../sources.ts';
import { saysSolid, type TileMapAssets } from '../tile-maps.ts';
import type { TiledLayer, TiledMap, TiledProperty } from './format.ts';
import { scaleOf } from './geometry.ts';
import { eachGid } from './layer-data.ts';
import { type MapFile, wholeObject } from './objects.ts';
import { fieldsFor, valuesFor } from './properties.ts';
import type { SheetTile } from './tileset.ts';

/** Far above any tileset, and low enough that data which is only noise is refused before it fills the memory. */
const MOST_TILES = 2 ** 18;

export function gridOf(map: TiledMap): Grid {
  const shape = GRID_SHAPES.find((shape) => shape === map.orientation) ?? 'orthogonal';
  const box = { shape, width: map.tilewidth, height: map.tileheight };
  if (shape === 'isometric') return box;
  if (shape === 'orthogonal')
    return { ...box, order: DRAWING_ORDERS.slice(1).find((order) => order === map.renderorder) };
  const staggerAxis = map.staggeraxis === 'x' ? 'x' : 'y';
  const side = Math.max(0, Math.min(map.hexsidelength, staggerAxis === 'x' ? box.width : box.height));
  const staggerIndex = map.staggerindex === 'even' ? 'even' : 'odd';
  return { ...box, staggerAxis, staggerIndex, ...(shape === 'hexagonal' && { side }) };
}

/** What a property such as `solid` or `collides` says, if there is one. Old maps have it as text. */
function statedSolid(properties: readonly TiledProperty[]): boolean | undefined {
  const stated = properties.find(({ name }) => /^(is_?)?(solid|collides?|collision|collidable|blocked)$/i.test(name));
  return stated && !/^(false|no|0|)$/i.test(String(stated.value));
}

/** Undefined if a tileset has gone missing since the last import, which would blank its cells. */
export function tileMapOf(draft: Draft, file: MapFile, layer: TiledLayer, limits: TileMapAssets): TileMap | undefined {
  const grid = gridOf(file.map);
  const cells = new CellGrid();
  const tiles: Record<number, Tile> = {};
  const words = new Map<number, string>();
  const isWall = statedSolid(layer.properties) ?? (saysSolid(layer.name) || saysSolid(layer.class));
  let isLost = false;

  function addTile(number: number, tile: SheetTile): void {
    const { className, properties } = wholeObject(file.types, { type: tile.type, properties: [...tile.properties] });
    const solid = statedSolid(properties) ?? (isWall || tile.hasCollisionShapes || saysSolid(className));
    if (solid) draft.notes.add('Layers that have solid tiles', layer.name);
    if (tile.hasCollisionShapes)
      draft.leftOut.add('The collision shapes of tiles, whose whole cells are solid, in', baseName(tile.sheet.path));
    const frames = tile.frames.filter(({ id }) => Number.isInteger(id) && id >= 0 && id < 2 ** 28);
    tiles[number] = {
      ...pictureOf(tile, grid),
      ...(className && { class: className }),
      ...(solid && { solid }),
      ...(properties.length > 0 && { properties: valuesFor(properties, fieldsFor(properties), (id) => id) }),
      ...(frames.length > 0 && { frames: frames.map(({ id, seconds }) => ({ tile: number - tile.id + id, seconds })) }),
    };
    for (const { id } of frames) tiles[number - tile.id + id] ??= pictureOf(tile.sheet.tile(id), grid);
    const { tileset, path } = tile.sheet;
    isLost ||=
      !tileset && draft.missing.has(baseName(path)) && draft.past.head?.missing?.includes(baseName(path)) !== true;
  }

  eachGid(file.map, layer, limits, (column, row, gid) => {
    let word = words.get(gid);
    if (word === undefined) {
      if (words.size === MOST_TILES)
        throw new UsageError(`it has more than ${formatCount(MOST_TILES)} different tiles`);
      const tile = file.findTile(gid);
      const flips = grid.shape === 'hexagonal' ? tile.flips : tile.flips.replace('r', '');
      addTile(tile.number, tile);
      word = cellText({ kind: 0, stamps: [{ tile: tile.number, flips }] });
      words.set(gid, word);
    }
    cells.set(column, row, word);
  });
  return isLost && draft.past.head?.assets ? undefined : { grid, kinds: {}, tiles, cells };
}

function pictureOf({ cut, sheet: { tileset } }: SheetTile, grid: Grid): Tile {
  if (!cut || !tileset) return { width: grid.width, height: grid.height };
  const { image, x, y, width, height } = cut;
  const isFitted = tileset.tilerendersize === 'grid';
  const box = isFitted ? grid : cut;
  const scale = scaleOf(tileset, cut, box);
  const offsetX = tileset.tileoffset.x * scale.x + (box.width - width * scale.x) / 2;
  const offsetY = tileset.tileoffset.y * scale.y - (box.height - height * scale.y) / 2 - liftOf(grid);
  return {
    image,
    x,
    y,
    width,
    height,
    ...(isFitted && { drawWidth: width * scale.x, drawHeight: height * scale.y }),
    ...(offsetX !== 0 && { offsetX }),
    ...(offsetY !== 0 && { offsetY }),
  };
}

/** Where cells are staggered, Tiled rounds an odd height down, and stands tiles on that. */
function liftOf({ height, staggerAxis, side = 0 }: Grid): number {
  return staggerAxis && height % 2 === 1 && (staggerAxis === 'x' || side % 2 === 0) ? 1 : 0;
}
