import { filledCells } from './cell-marks.ts';
import { isNumber } from './numbers.ts';

/** What a row holds under each column, as comparable text. An empty cell is the empty text. */
export type RowCells = readonly string[];

export interface RowKeys {
  /** The column of names. */
  readonly name: number;
  /** Columns that are meant to identify a row, the surest first. */
  readonly ids: readonly number[];
  /** Columns that may identify a row together with its name. */
  readonly qualifiers: readonly number[];
  /** Other columns of text, which may happen to. */
  readonly texts: readonly number[];
}

/** Beyond this many pairs, rows of one name are not each compared with each. */
const MOST_PAIRS = 250_000;

/**
 * For each row, the index of the earlier row that it is, if any. It goes by ids, then by names, then by other text that only
 * one row has. Rows that share a name, or have none, go by a qualifier, or else by how alike they are. Order counts only between equals.
 */
export function matchRows(
  before: readonly RowCells[],
  now: readonly RowCells[],
  keys: RowKeys,
): (number | undefined)[] {
  const matches = Array<number | undefined>(now.length).fill(undefined);
  const taken = new Set<number>();
  function pair(row: number, old: number): void {
    if (matches[row] !== undefined || taken.has(old)) return;
    matches[row] = old;
    taken.add(old);
  }
  const likeness = (row: number, old: number) => now[row]!.filter((cell, at) => cell === before[old]![at]).length;
  /** Below 1. What identifies a row mostly stands to the left, so it settles a tie to agree for longer from there. */
  function leadOf(row: number, old: number): number {
    const differs = now[row]!.findIndex((cell, at) => cell !== before[old]![at]);
    return Math.max(0, differs) / now[row]!.length;
  }

  /** The rows and the earlier rows that have each key. */
  function groupsBy(keyOf: (cells: RowCells) => string, all = false) {
    const groups = new Map<string, { rows: number[]; olds: number[] }>();
    const groupOf = (key: string) => groups.get(key) ?? groups.set(key, { rows: [], olds: [] }).get(key)!;
    now.forEach((cells, row) => (all || matches[row] === undefined) && groupOf(keyOf(cells)).rows.push(row));
    before.forEach((cells, old) => (all || !taken.has(old)) && groupOf(keyOf(cells)).olds.push(old));
    return groups;
  }
  function uniquePairs(keyOf: (cells: RowCells) => string): Map<number, number> {
    const groups = [...groupsBy(keyOf, true)].filter(([key, { rows, olds }]) => key && rows.length * olds.length === 1);
    return new Map(groups.map(([, { rows, olds }]) => [rows[0]!, olds[0]!]));
  }
  function pairAlike(keyOf: (cells: RowCells) => string | undefined): void {
    for (const [key, { rows, olds }] of groupsBy((cells) => JSON.stringify(keyOf(cells) ?? null))) {
      if (key === 'null') continue;
      const isSmall = rows.length * olds.length <= MOST_PAIRS;
      const pairs = rows.flatMap((row, at) =>
        (isSmall ? olds : olds.slice(at, at + 1)).map((old) => ({
          row,
          old,
          score: likeness(row, old) + leadOf(row, old),
        })),
      );
      for (const { row, old } of pairs.sort((a, b) => b.score - a.score)) pair(row, old);
    }
  }

  const byName = uniquePairs((cells) => cells[keys.name]!);
  const key = keys.ids.length === 0 ? unnamedKey(before, now, keys.name) : undefined;
  if (key !== undefined) for (const [row, old] of uniquePairs((cells) => cells[key]!)) pair(row, old);
  for (const column of keys.ids) {
    for (const [row, old] of uniquePairs((cells) => cells[column]!)) {
      // Numbers may have been counted anew after sorting.
      const named = /^[\d.-]+$/.test(now[row]![column]!) ? byName.get(row) : undefined;
      if (named === undefined || likeness(row, named) <= likeness(row, old)) pair(row, old);
    }
  }
  for (const [row, old] of byName) pair(row, old);
  for (const { rows, olds } of groupsBy((cells) => JSON.stringify(cells)).values()) {
    rows.slice(0, olds.length).forEach((row, at) => pair(row, olds[at]!));
  }
  for (const column of keys.texts) {
    const isKey = [before, now].every((rows) => isDistinct(rows.map((cells) => cells[column]!)));
    for (const [row, old] of isKey ? uniquePairs((cells) => cells[column]!) : []) {
      const isNamesake = now[row]![keys.name] === before[old]![keys.name];
      if (isNamesake || likeness(row, old) * 2 > now[row]!.length) pair(row, old);
    }
  }
  const [id] = keys.ids;
  for (const column of id === undefined ? keys.qualifiers : []) {
    const keyOf = (cells: RowCells) => JSON.stringify([cells[keys.name], cells[column]]);
    const isKey = [before, now].every((rows) => isDistinct(rows.map(keyOf)));
    for (const [row, old] of isKey ? uniquePairs(keyOf) : []) pair(row, old);
  }
  if (id !== undefined) pairAlike((cells) => cells[id] || undefined);
  // Rows that share a name and have different ids are different rows.
  pairAlike((cells) => JSON.stringify([cells[keys.name], id === undefined ? '' : cells[id]]));
  const othersOf = (cells: RowCells) => cells.filter((_, at) => at !== keys.name && at !== id);
  const restOf = (cells: RowCells) =>
    othersOf(cells).filter(Boolean).length > 1 ? JSON.stringify(othersOf(cells)) : '';
  for (const [row, old] of uniquePairs(restOf)) {
    if (id === undefined || !now[row]![id] || !before[old]![id]) pair(row, old);
  }
  return matches;
}

/**
 * In a table whose names are only the numbers of its first column: the column that no header marks as an id, but that has
 * a different value for each row, and has kept more of them than any other.
 */
function unnamedKey(before: readonly RowCells[], now: readonly RowCells[], name: number): number | undefined {
  if (now.length === 0 || !now.every((cells) => isNumber(cells[name]!))) return undefined;
  const kept = now[0]!.map((_, column) => {
    const olds = new Set(before.map((cells) => cells[column]));
    const news = new Set(now.map((cells) => cells[column]));
    const isKey = olds.size === before.length && news.size === now.length && !news.has('');
    return isKey ? [...news].filter((cell) => olds.has(cell)).length : 0;
  });
  const most = Math.max(...kept);
  return most > kept[name]! && most * 2 > before.length ? kept.indexOf(most) : undefined;
}

/** Whether no two cells that hold anything are the same. */
export function isDistinct(cells: readonly string[]): boolean {
  const filled = filledCells(cells);
  return new Set(filled).size === filled.length;
}
