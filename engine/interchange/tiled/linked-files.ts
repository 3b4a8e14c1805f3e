import type { Draft } from '../draft.ts';
import { baseName, resolvePath } from '../sources.ts';
import { TEMPLATE, type TiledObject, TILESET, type TiledTileset } from './format.ts';
import { readTiled } from './read-tiled.ts';
import { TileSheet, type SheetTile } from './tileset.ts';

/** A tile as a cell or an object shows it. */
export interface FlippedTile extends SheetTile {
  /** Its number in the map. */
  readonly number: number;
  /** Letters, as in a tile map's cell. */
  readonly flips: string;
}

export interface Template {
  readonly path: string;
  readonly object: TiledObject;
  readonly tile: FlippedTile | undefined;
}

/** The top four bits of a gid, from the highest. */
const FLIPS = [...'hvdr'];
const NUMBER_BITS = 0x0fffffff;

export type FindTile = (gid: number) => FlippedTile;

/** The tilesets and templates that a map refers to. Each is read once, and one that cannot be read is reported. */
export class LinkedFiles {
  private readonly sheets = new Map<string, TileSheet>();
  private readonly templates = new Map<string, Template | undefined>();

  constructor(private readonly draft: Draft) {}

  template(path: string): Template | undefined {
    if (!this.templates.has(path)) {
      const lost = 'What objects take from templates';
      const file = this.draft.linked(path, lost, (bytes) => readTiled(path, bytes, 'a Tiled template', TEMPLATE));
      const tile = file?.object.gid
        ? this.tilesOf(file.tileset ? [file.tileset] : [], path)(file.object.gid)
        : undefined;
      this.templates.set(path, file && { path, object: file.object, tile });
    }
    return this.templates.get(path);
  }

  /** `tilesets` are those that the file at `from` lists. */
  tilesOf(tilesets: readonly TiledTileset[], from: string): FindTile {
    const sheets = tilesets
      .toSorted((a, b) => a.firstgid - b.firstgid)
      .map((listed) => ({ first: listed.firstgid, sheet: this.sheetOf(listed, from) }));
    for (const { sheet } of sheets) for (const path of sheet.imagePaths) this.draft.images.mention(path);
    const none = { first: 0, sheet: new TileSheet(this.draft, from, undefined) };
    return (gid) => {
      const number = gid & NUMBER_BITS;
      const found = sheets.findLast(({ first }) => first <= number);
      if (!found) this.draft.leftOut.add(`Tiles of ${baseName(from)} that are in no tileset`, number);
      const { first, sheet } = found ?? none;
      return { ...sheet.tile(number - first), number, flips: FLIPS.filter((_, bit) => gid << bit < 0).join('') };
    };
  }

  private sheetOf(listed: TiledTileset, from: string): TileSheet {
    if (!listed.source) return new TileSheet(this.draft, from, listed);
    const path = resolvePath(from, listed.source);
    if (!this.sheets.has(path)) {
      const read = (bytes: Uint8Array) => readTiled(path, bytes, 'a Tiled tileset', TILESET);
      this.sheets.set(path, new TileSheet(this.draft, path, this.draft.linked(path, 'The tiles of tilesets', read)));
    }
    return this.sheets.get(path)!;
  }
}
