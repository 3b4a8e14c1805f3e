// Where a game's references are.
import type { Plain } from '../tape/plain.ts';

/** The names that lead from one place to a reference. Lists on the way take no step. */
export type Way = readonly string[];

/** What each number stood for when the game put it there. */
export type NumberMeanings = ReadonlyMap<unknown, Plain>;

export const waysInto = (ways: readonly Way[], name: string): Way[] =>
  ways.filter((way) => way[0] === name).map((way) => way.slice(1));

export const endsHere = (ways: readonly Way[]) => ways.some((way) => way.length === 0);
