import type { JsonObject } from '../json.ts';
import { cellText, parseCell } from './cell.ts';
import type { TileMap } from './tile-map.ts';
import { cached } from '../cached.ts';

/** What a cell means to scripts. */
export interface Meaning {
  /** The name of its kind, such as an IntGrid value of LDtk, or else `class`. Empty if it has neither. */
  readonly name: string;
  /** The class of its topmost tile that has one. */
  readonly class: string;
  /** Those of its kind and its tiles. They cannot be changed. */
  readonly properties: JsonObject;
  /** Whether its kind or one of its tiles is marked solid. */
  readonly solid: boolean;
}

/** The meanings that the cells of one map can have. */
export class Meanings {
  /** For each name, the word of a cell that has it and nothing more. */
  readonly words = new Map<string, string>();
  readonly hasSolid: boolean;
  private readonly known = new Map<string, Meaning>();

  constructor(private readonly map: TileMap) {
    const add = (name: string | undefined, word: string) => {
      if (name && !this.words.has(name)) this.words.set(name, word);
    };
    for (const [kind, { name }] of Object.entries(map.kinds)) add(name, cellText({ kind: +kind, stamps: [] }));
    for (const [tile, each] of Object.entries(map.tiles))
      add(each.class, cellText({ kind: 0, stamps: [{ tile: +tile }] }));
    this.hasSolid = [...Object.values(map.kinds), ...Object.values(map.tiles)].some(({ solid }) => solid);
  }

  of(word: string): Meaning {
    let meaning = this.known.get(word);
    if (meaning) return meaning;
    const content = parseCell(word);
    const kind = this.map.kinds[content.kind];
    const tiles = content.stamps.map(({ tile }) => this.map.tiles[tile]!);
    const parts = kind ? [kind, ...tiles] : tiles;
    const tileClass = tiles.findLast((tile) => tile.class)?.class ?? '';
    const properties = frozen(Object.fromEntries(parts.flatMap((part) => Object.entries(part.properties ?? {}))));
    meaning = { name: kind?.name ?? tileClass, class: tileClass, properties, solid: parts.some(({ solid }) => solid) };
    this.known.set(word, meaning);
    return meaning;
  }
}

export const meaningsOf = cached((map: TileMap) => new Meanings(map));

/** Worlds share their maps, so a write to a property would reach past a rewind. */
function frozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
