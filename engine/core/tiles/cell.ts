// What one cell holds, and how that is written.
import { describe, UsageError } from '../errors.ts';

/** One tile, as a cell shows it. */
export interface Stamp {
  /** Its number among the map's tiles. */
  readonly tile: number;
  /**
   * Letters, as Tiled's bits: `h` and `v` mirror it, after `d` has swapped its axes. In a hexagonal grid `d` turns it by 60
   * degrees instead, and `r` by 120, after the mirroring.
   */
  readonly flips?: string;
  /** How far it is shifted from its place. */
  readonly x?: number;
  readonly y?: number;
  readonly opacity?: number;
  /** Greater depths are drawn later, whatever their cells. It is needed only where tiles overlap other cells. */
  readonly depth?: number;
}

export interface CellContent {
  /** Its number among the map's kinds; 0 for none. */
  readonly kind: number;
  /** From the bottom up. */
  readonly stamps: readonly Stamp[];
}

export const EMPTY_CELL = '.';

const NUMBER = String.raw`-?\d+(?:\.\d+)?`;
const STAMP = new RegExp(String.raw`^(\d+)(h?v?d?r?)(?:@(${NUMBER}),(${NUMBER}))?(?:%(${NUMBER}))?(?:\^(\d+))?$`);

/** A word such as `2:14h+7@3,-2%50^1`: the kind, and after a colon each stamp, with its shift, opacity and depth. */
export function cellText({ kind, stamps }: CellContent): string {
  const tiles = stamps.length > 0 ? `:${stamps.map(stampText).join('+')}` : '';
  return `${kind || ''}${tiles}` || EMPTY_CELL;
}

function stampText({ tile, flips = '', x = 0, y = 0, opacity = 1, depth }: Stamp): string {
  const short = (value: number) => Number(value.toFixed(3));
  const letters = [...'hvdr'].filter((letter) => flips.includes(letter)).join('');
  const shift = x || y ? `@${short(x)},${short(y)}` : '';
  return `${tile}${letters}${shift}${opacity < 1 ? `%${short(opacity * 100)}` : ''}${depth ? `^${depth}` : ''}`;
}

/** Throws a UsageError for a word that is no cell. */
export function parseCell(text: string): CellContent {
  if (text === EMPTY_CELL) return { kind: 0, stamps: [] };
  const refuse = (): never => {
    throw new UsageError(`${describe(text)} is not a cell, such as "2", ":14h" or "${EMPTY_CELL}".`);
  };
  const [, kind, tiles] = /^(?=.)(\d*)(?::(.+))?$/.exec(text) ?? refuse();
  const stamps = (tiles?.split('+') ?? []).map((stamp): Stamp => {
    const [, tile, flips, x = 0, y = 0, percent = 100, depth = 0] = STAMP.exec(stamp) ?? refuse();
    return { tile: +tile!, flips, x: +x, y: +y, opacity: +percent / 100, depth: +depth };
  });
  return { kind: +kind!, stamps };
}
