import type * as z from 'zod/mini';
import { decodeText } from '../../project/text/decode-text.ts';
import type { Draft } from '../draft.ts';
import { parseJson, shaped } from '../read-json.ts';
import { baseName, resolvePath, stemOf } from '../sources.ts';
import { type TiledProperty, TEMPLATE, type TiledObject, TILESET, type Tileset } from './format.ts';
import { fromXml } from './from-xml.ts';

export function readTiled<Schema extends z.ZodMiniType>(path: string, bytes: Uint8Array, what: string, schema: Schema) {
  const text = decodeText(bytes, baseName(path));
  return shaped(path, what, schema, /^\s*</.test(text) ? fromXml(path, text) : parseJson(path, text));
}

/** What an object takes from the tile that it shows. Sizes are 0 where its tileset is missing. */
export interface Tile {
  /** Its number in its tileset. */
  readonly id: number;
  /** That of its own image, if it has one. */
  readonly name: string;
  readonly type: string;
  readonly properties: readonly TiledProperty[];
  readonly width: number;
  readonly height: number;
  readonly alignment: string;
  readonly offset: { readonly x: number; readonly y: number };
  readonly sprite: string | undefined;
  readonly flipX: boolean;
  readonly flipY: boolean;
}

export interface Template {
  readonly path: string;
  readonly object: TiledObject;
  readonly tile: Tile | undefined;
}

/** The top four bits of a gid are flags. */
const FLIP_X = 0x80000000;
const FLIP_Y = 0x40000000;
const NUMBER_BITS = 0x0fffffff;

/** The tilesets and templates that a map refers to. Each is read once, and one that is missing is reported. */
export class LinkedFiles {
  private readonly tilesets = new Map<string, Tileset | undefined>();
  private readonly templates = new Map<string, Template | undefined>();

  constructor(private readonly draft: Draft) {}

  template(path: string): Template | undefined {
    if (!this.templates.has(path)) {
      const file = this.read(path, 'template', TEMPLATE);
      const tile = file && this.tile(file.object.gid, file.tileset ? [file.tileset] : [], path);
      this.templates.set(path, file && { path, object: file.object, tile });
    }
    return this.templates.get(path);
  }

  /** `tilesets` are those that the file at `from` lists. */
  tile(gid: number | undefined, tilesets: readonly Tileset[], from: string): Tile | undefined {
    if (!gid) return undefined;
    const number = gid & NUMBER_BITS;
    const listed = tilesets.toSorted((a, b) => a.firstgid - b.firstgid).findLast(({ firstgid }) => firstgid <= number);
    const path = listed?.source ? resolvePath(from, listed.source) : from;
    if (listed?.source && !this.tilesets.has(path)) this.tilesets.set(path, this.read(path, 'tileset', TILESET));
    const tileset = listed?.source ? this.tilesets.get(path) : listed;
    const id = number - (listed?.firstgid ?? 0);
    const tile = tileset?.tiles.find((found) => found.id === id);

    const image = tile?.image || tileset?.image;
    const isPart = tile?.image
      ? (tile.width || tile.imagewidth) < tile.imagewidth || (tile.height || tile.imageheight) < tile.imageheight
      : tileset?.tilecount !== 1;
    if (image && isPart) this.draft.images.skipSheet(resolvePath(path, image));
    return {
      id,
      name: stemOf(resolvePath('', tile?.image ?? '')),
      type: tile?.type || tile?.class || '',
      properties: tile?.properties ?? [],
      width: tile?.width || tile?.imagewidth || tileset?.tilewidth || 0,
      height: tile?.height || tile?.imageheight || tileset?.tileheight || 0,
      alignment: tileset?.objectalignment ?? 'unspecified',
      offset: tileset?.tileoffset ?? { x: 0, y: 0 },
      sprite: image && !isPart ? this.draft.images.add(resolvePath(path, image)) : undefined,
      flipX: (gid & FLIP_X) !== 0,
      flipY: (gid & FLIP_Y) !== 0,
    };
  }

  private read<Schema extends z.ZodMiniType>(path: string, kind: string, schema: Schema) {
    const bytes = this.draft.sources.read(path);
    if (bytes) return readTiled(path, bytes, `a Tiled ${kind}`, schema);
    this.draft.leftOut.add(`Missing ${kind}s, whose objects have only what the map says of them`, baseName(path));
    return;
  }
}
