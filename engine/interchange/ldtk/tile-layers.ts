import { describe, UsageError } from '../../core/errors.ts';
import { isRecord } from '../../core/json.ts';
import { cellText, type Stamp } from '../../core/tiles/cell.ts';
import { CELL_LIMITS, CellGrid } from '../../core/tiles/cells.ts';
import type { CellKind, Tile, TileMap } from '../../core/tiles/tile-map.ts';
import { formatCount } from '../../project/limits.ts';
import type { Draft } from '../draft.ts';
import { colorFor } from '../looks.ts';
import { isSolidKind, saysSolid, type TileMapAssets } from '../tile-maps.ts';
import type { LdtkLayer, LdtkProject, LdtkTileset } from './format.ts';
import type { Tilesets } from './tilesets.ts';

export interface LayerSetting {
  readonly draft: Draft;
  readonly defs: LdtkProject['defs'];
  readonly tilesets: Tilesets;
  readonly maps: TileMapAssets;
}

/** By LDtk's two bits. */
const FLIPS = ['', 'h', 'v', 'hv'];
/** A tile that reaches over more cells than this to a side is not followed cell by cell. */
const WIDEST = 8;

const keyOf = (column: number, row: number) => row * 4 * CELL_LIMITS.reach + column;

/** Throws a UsageError whose message is the cause, as a clause. */
export function tileMapOf(setting: LayerSetting, layer: LdtkLayer): TileMap {
  const { __cWid: columns, __cHei: rows, __gridSize: size } = layer;
  setting.maps.count(columns, rows);
  if (!(size >= 1)) throw new UsageError('its cells have no size');
  const values = layer.intGridCsv ?? [];
  const isWhole = Array.isArray(values) && values.length === columns * rows;
  if (!Array.isArray(values) || (!isWhole && (layer.__type === 'IntGrid' || values.length > 0))) {
    throw new UsageError(`its intGridCsv does not hold its ${formatCount(columns * rows)} cells`);
  }
  const { tiles, stacks } = stacksOf(setting, layer);
  const isDrawnByTiles = Object.values(tiles).some(({ image }) => image);
  // As in LDtk, a layer that has tiles does not show the colours of its values. What is painted here has no tiles.
  const colorKey = isDrawnByTiles ? 'paintColor' : 'color';
  const kinds = kindsOf(setting, layer, colorKey);
  const cells = new CellGrid();
  values.forEach((kind: unknown, index) => {
    if (typeof kind !== 'number' || kind !== kind >>> 0)
      throw new UsageError(`${describe(kind)} is no value of an IntGrid`);
    if (kind === 0) return;
    kinds[kind] ??= { name: String(kind), [colorKey]: colorFor(kind) };
    cells.set(index % columns, Math.floor(index / columns), cellText({ kind, stamps: [] }));
  });
  for (const { column, row, stamps } of stacks) {
    const kind = column >= 0 && column < columns ? Number(values[row * columns + column] ?? 0) : 0;
    // A tile that cannot be drawn would keep its cell from showing the colour of its kind.
    const kept = kind === 0 || isDrawnByTiles ? stamps : [];
    cells.set(column, row, cellText({ kind, stamps: kept }));
  }
  return { grid: { shape: 'orthogonal', width: size, height: size }, kinds, tiles, cells };
}

function kindsOf(
  { defs, draft }: LayerSetting,
  layer: LdtkLayer,
  colorKey: 'color' | 'paintColor',
): Record<number, CellKind> {
  const definition = defs.layers.find(({ uid }) => uid === layer.layerDefUid);
  const kinds: Record<number, CellKind> = {};
  definition?.intGridValues.forEach(({ value, identifier, color, groupUid }, index) => {
    const number = value ?? index + 1;
    if (number !== number >>> 0 || number === 0) return;
    const name = identifier || String(number);
    const group = definition.intGridValuesGroups.find(({ uid }) => uid === groupUid)?.identifier;
    const solid = isSolidKind(`${name} ${group ?? ''}`.trim(), layer.__identifier);
    draft.notes.add(`IntGrid values that are taken to be ${solid ? 'solid' : 'open'}, by their names`, name);
    kinds[number] = {
      name,
      [colorKey]: color.toLowerCase(),
      ...(solid && { solid }),
      ...(group && { properties: { group } }),
    };
  });
  return kinds;
}

interface Stack {
  readonly column: number;
  readonly row: number;
  readonly stamps: Stamp[];
}

/** LDtk lists tiles in the order that it draws them, each at any pixel. Here each belongs to the nearest cell. */
function stacksOf({ tilesets }: LayerSetting, layer: LdtkLayer) {
  const lists = [layer.autoLayerTiles ?? [], layer.gridTiles ?? []];
  if (!lists.every(Array.isArray)) throw new UsageError('its list of tiles is damaged');
  const size = layer.__gridSize;
  const tileset = tilesets.find(layer.__tilesetDefUid);
  const side = tileset?.tileGridSize ?? size;
  if (!(side >= 1 && (tileset?.spacing ?? 0) >= 0)) throw new UsageError('its tiles have no size');
  const tiles: Record<number, Tile> = {};
  const stacks = new Map<number, Stack>();
  /** By cell: the last tile that touches it. */
  const tops = new Map<number, { depth: number; stack: Stack }>();
  lists.flat().forEach((json: unknown, index) => {
    const { px, src, f = 0, a = 1 } = isRecord(json) ? json : ({} as Record<string, unknown>);
    const flips = FLIPS[Number(f)];
    if (!isPair(px) || !isPair(src) || flips === undefined || typeof a !== 'number' || !(a >= 0)) {
      throw new UsageError(`its tile number ${index + 1} is damaged`);
    }
    const tile = numberOf(src, tileset, side);
    if (!tiles[tile]) {
      const [x, y] = src;
      const image = tilesets.imageOf({ tilesetUid: layer.__tilesetDefUid, x, y, w: side, h: side });
      const place = { x, y, width: side, height: side, ...(side !== size && { offsetY: side - size }) };
      tiles[tile] = { ...(image && { image }), ...place, ...meaningOf(tile, tileset, layer) };
    }
    const column = Math.round(px[0] / size) + 0;
    const row = Math.round(px[1] / size) + 0;
    const stack = stacks.get(keyOf(column, row)) ?? { column, row, stamps: [] };
    stacks.set(keyOf(column, row), stack);
    const touched = side > WIDEST * size ? undefined : cellsUnder(px, side, size);
    const depths = touched
      ?.map((key) => tops.get(key))
      .map((top) => (top ? top.depth + Number(top.stack !== stack) : 0));
    const depth = depths ? Math.max(...depths) : index;
    for (const key of touched ?? []) tops.set(key, { depth, stack });
    stack.stamps.push({ tile, flips, x: px[0] - column * size, y: px[1] - row * size, opacity: a, depth });
  });
  return { tiles, stacks: stacks.values() };
}

function isPair(value: unknown): value is [number, number] {
  return (
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((length) => Number.isFinite(length) && Math.abs(length) < 2 ** 24)
  );
}

function cellsUnder([x, y]: readonly [number, number], side: number, size: number): number[] {
  const keys: number[] = [];
  for (let row = Math.floor(y / size); row * size < y + side; row++) {
    for (let column = Math.floor(x / size); column * size < x + side; column++) keys.push(keyOf(column, row));
  }
  return keys;
}

/** A tile's id in LDtk. */
function numberOf([x, y]: readonly [number, number], tileset: LdtkTileset | undefined, side: number): number {
  const { spacing = 0, padding = 0, pxWid = 0 } = tileset ?? {};
  const indexOf = (at: number) => Math.max(0, Math.floor((at - padding) / (side + spacing)));
  const columns = Math.ceil((pxWid - 2 * padding) / (side + spacing));
  // One that lies beside its sheet would otherwise have the id of one in the next row.
  return indexOf(x) < columns ? indexOf(y) * columns + indexOf(x) : 2 ** 48 + indexOf(y) * 2 ** 24 + indexOf(x);
}

function meaningOf(
  id: number,
  tileset: LdtkTileset | undefined,
  layer: LdtkLayer,
): Pick<Tile, 'class' | 'solid' | 'properties'> {
  const tags = tileset?.enumTags.filter(({ tileIds }) => tileIds.includes(id)).map((tag) => tag.enumValueId) ?? [];
  const data = tileset?.customData.find(({ tileId }) => tileId === id)?.data;
  const properties = { ...(tags.length > 0 && { tags }), ...(data !== undefined && { data }) };
  // An IntGrid's tiles only picture its values, and an auto layer's those of another.
  const solid = layer.__type === 'Tiles' && (tags.some(saysSolid) || /solid|colli/i.test(layer.__identifier));
  return {
    ...(tags[0] && { class: tags[0] }),
    ...(solid && { solid }),
    ...(Object.keys(properties).length > 0 && { properties }),
  };
}
