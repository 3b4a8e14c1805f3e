// The loops that compare a game's values with those last seen. Nearly all of the recorder's time is spent in them.
import { generate } from '../../core/query/generated.ts';
import { ABSENT } from '../tape/plain.ts';

/** What the values are read from, by slot: objects that hold them under a key, or with no key the values themselves. */
export type Holders = ArrayLike<unknown>;

/** Each goes through `slots`, lists in `changed` those that differ, and gives how many do. */
export interface Scans {
  /** Writes each number that differs. At a value of another kind it stops, and gives -1 - count. */
  numbers(holders: Holders, slots: readonly number[], known: Float64Array, changed: Uint32Array): number;
  /** Compares by identity, and writes nothing. */
  others(holders: Holders, slots: readonly number[], known: readonly unknown[], changed: Uint32Array): number;
}

export function valueIn(holders: Holders, slot: number, key: string | undefined): unknown {
  return key === undefined ? holders[slot] : (holders[slot] as Record<string, unknown>)[key];
}

/** Each field gets loops of its own, so that they meet one kind of object, which makes them some ten times quicker. */
export function scansFor(key: string | undefined): Scans {
  const read = key === undefined ? 'holders[slot]' : `holders[slot][${JSON.stringify(key)}]`;
  const text = `(ABSENT) => ({
    numbers(holders, slots, known, changed) {
      let count = 0;
      for (let at = 0; at < slots.length; at++) {
        const slot = slots[at];
        const value = ${read} ?? ABSENT;
        const old = known[slot];
        if (value === old || (value !== value && old !== old)) continue;
        if (typeof value !== 'number') return -1 - count;
        known[slot] = value;
        changed[count++] = slot;
      }
      return count;
    },
    others(holders, slots, known, changed) {
      let count = 0;
      for (let at = 0; at < slots.length; at++) {
        const slot = slots[at];
        if (${read} !== known[slot]) changed[count++] = slot;
      }
      return count;
    },
  })`;
  return generate<Scans>(text, ABSENT) ?? plainScans(key);
}

/** For a page that forbids generated code. Numbers then go the way of all other values. */
function plainScans(key: string | undefined): Scans {
  return {
    numbers: () => -1,
    others(holders, slots, known, changed) {
      let count = 0;
      for (const slot of slots) if (valueIn(holders, slot, key) !== known[slot]) changed[count++] = slot;
      return count;
    },
  };
}

/** Lists the places at which two arrays differ. It stops once it has found more than `limit`. */
export function scanWords(a: Int32Array, b: Int32Array, length: number, changed: Uint32Array, limit: number): number {
  let count = 0;
  let at = 0;
  while (at < length && count <= limit) {
    at = skipSame(a, b, at, length);
    for (const end = Math.min(length, at + 8); at < end; at++) if (a[at] !== b[at]) changed[count++] = at;
  }
  return count;
}

/** Eight words at a time, since most of a world is unchanged by any one system. */
function skipSame(a: Int32Array, b: Int32Array, from: number, length: number): number {
  let at = from | 0;
  for (const last = (length - 8) | 0; at <= last; at = (at + 8) | 0) {
    const first = (a[at]! ^ b[at]!) | (a[at + 1]! ^ b[at + 1]!) | (a[at + 2]! ^ b[at + 2]!) | (a[at + 3]! ^ b[at + 3]!);
    const second =
      (a[at + 4]! ^ b[at + 4]!) | (a[at + 5]! ^ b[at + 5]!) | (a[at + 6]! ^ b[at + 6]!) | (a[at + 7]! ^ b[at + 7]!);
    if ((first | second) !== 0) break;
  }
  return at;
}
