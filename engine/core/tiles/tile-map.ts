// A tile map is the asset of one layer. docs/formats.md gives its format.
import type { JsonObject } from '../json.ts';
import type { CellGrid } from './cells.ts';
import type { Grid } from './grid.ts';

export const TILE_MAP_VERSION = 1;
export const TILE_MAP_ENDING = '.tiles.json';

export function isTileMap(path: string): boolean {
  return path.endsWith(TILE_MAP_ENDING);
}

/** What a cell means to scripts, as a value of an IntGrid does in LDtk. */
export interface CellKind {
  readonly name: string;
  /** A cell of this kind that has no tile is filled with it. Without one, such a cell is not drawn. */
  readonly color?: string;
  /** Takes the place of `color` in the cells of `TileLayer.changes`. */
  readonly paintColor?: string;
  readonly solid?: boolean;
  readonly properties?: JsonObject;
}

/** A rectangle of an image. It stands on the bottom left corner of the box around its cell. */
export interface Tile {
  /** A path in the project. A tile without one is not drawn, and still has its meaning. */
  readonly image?: string;
  readonly x?: number;
  readonly y?: number;
  readonly width: number;
  readonly height: number;
  /** The size at which it is drawn, where that is not its own. */
  readonly drawWidth?: number;
  readonly drawHeight?: number;
  readonly offsetX?: number;
  readonly offsetY?: number;
  readonly class?: string;
  readonly solid?: boolean;
  readonly properties?: JsonObject;
  /** The tiles that are shown in its place, in a loop on the world's clock. */
  readonly frames?: readonly { readonly tile: number; readonly seconds: number }[];
}

export interface TileMap {
  /** The name of the file that it was imported from. Painting then leaves it alone, since an import replaces it. */
  readonly source?: string;
  readonly grid: Grid;
  /** By their numbers, from 1. */
  readonly kinds: Readonly<Record<number, CellKind>>;
  readonly tiles: Readonly<Record<number, Tile>>;
  readonly cells: CellGrid;
}
