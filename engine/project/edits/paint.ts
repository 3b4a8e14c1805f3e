// Edits of a tile map that was made by painting.
import { describe, UsageError } from '../../core/errors.ts';
import { cellText, EMPTY_CELL, parseCell } from '../../core/tiles/cell.ts';
import { CellGrid, readLine } from '../../core/tiles/cells.ts';
import { readTileMap } from '../../core/tiles/read-tile-map.ts';
import type { CellKind, TileMap } from '../../core/tiles/tile-map.ts';
import { writeTileMap } from '../../core/tiles/write-tile-map.ts';
import { freeName } from './free-name.ts';

const COLORS = ['#6b7a99', '#d9a441', '#4aa8d8', '#e06c75', '#56b273', '#bf78d6', '#b08d6a', '#3fb8a9'];

/** The text of an empty map of squares, which knows walls. */
export function blankMap(size: number): string {
  const kinds = { 1: { name: 'wall', color: COLORS[0]!, solid: true } };
  return writeTileMap({
    grid: { shape: 'orthogonal', width: size, height: size },
    kinds,
    tiles: {},
    cells: new CellGrid(),
  });
}

/** `cells` are written as in `TileLayer.changes`. */
export function withCells(map: TileMap, cells: string): TileMap {
  const copy = new CellGrid();
  map.cells.each((column, row, word) => copy.set(column, row, word));
  for (const line of cells.split(';')) readLine(line, copy, EMPTY_CELL);
  return { ...map, cells: copy };
}

/** Gives the number of the new kind too. */
export function withNewKind(map: TileMap): { map: TileMap; number: number } {
  const number = Math.max(0, ...Object.keys(map.kinds).map(Number)) + 1;
  const name = freeName('kind', (name) => Object.values(map.kinds).some((kind) => kind.name === name));
  return { map: withKind(map, number, { name, color: COLORS[(number - 1) % COLORS.length]! }), number };
}

/** Throws a UsageError if the name is empty or another kind has it. */
export function withKind(map: TileMap, number: number, kind: CellKind): TileMap {
  if (kind.name.trim() === '') throw new UsageError('A kind needs a name, by which scripts know it.');
  if (Object.entries(map.kinds).some(([other, { name }]) => +other !== number && name === kind.name)) {
    throw new UsageError(`This layer already has a kind named ${describe(kind.name)}.`);
  }
  return { ...map, kinds: { ...map.kinds, [number]: kind } };
}

/** Its cells keep their tiles, and those with none become empty. */
export function withoutKind(map: TileMap, number: number): TileMap {
  const { [number]: _, ...kinds } = map.kinds;
  const cells = new CellGrid();
  map.cells.each((column, row, word) => {
    const { kind, stamps } = parseCell(word);
    cells.set(column, row, kind === number ? cellText({ kind: 0, stamps }) : word);
  });
  return { ...map, kinds, cells };
}

/** Throws a UsageError if the text is no tile map, or the change gives none. */
export function editMap(text: string, change: (map: TileMap) => TileMap): string {
  const changed = writeTileMap(change(readTileMap(text)));
  readTileMap(changed);
  return changed;
}
