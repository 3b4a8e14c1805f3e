// Comparing and measuring the plain data that snapshots are made of.
import { mapValues, own } from '../../core/json.ts';
import type { Column } from '../../core/storage/column.ts';

/** Deep equality, in which NaN equals NaN. */
export function sameData(a: unknown, b: unknown, open = new Set<unknown>()): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (ArrayBuffer.isView(a)) return sameBits(a, b) || sameCells(a as Float64Array, b as Float64Array);
  if (open.has(a)) return true;
  open.add(a);
  const left = membersOf(a);
  const right = membersOf(b);
  const same = left.length === right.length && left.every((member, index) => sameData(member, right[index], open));
  open.delete(a);
  return same;
}

/** Whether a column begins with all of another of its kind, to the last bit. */
export function startsWith(column: Column, start: Column): boolean {
  if (!Array.isArray(column)) return sameBits(column.subarray(0, start.length), start);
  for (let row = 0; row < start.length; row++) if (column[row] !== start[row]) return false;
  return true;
}

function sameBits(a: ArrayBufferView, b: unknown): boolean {
  if (!ArrayBuffer.isView(b) || a.constructor !== b.constructor || a.byteLength !== b.byteLength) return false;
  if ((a.byteOffset | b.byteOffset) % 4 !== 0) return false;
  const whole = a.byteLength >>> 2;
  const left = new Int32Array(a.buffer, a.byteOffset, whole);
  const right = new Int32Array(b.buffer, b.byteOffset, whole);
  if (!sameWords(left, right)) return false;
  const leftBytes = new Uint8Array(a.buffer, a.byteOffset, a.byteLength);
  const rightBytes = new Uint8Array(b.buffer, b.byteOffset, b.byteLength);
  for (let at = whole * 4; at < a.byteLength; at++) if (leftBytes[at] !== rightBytes[at]) return false;
  return true;
}

/** Four at a time, since this loop is most of a keyframe's cost. */
function sameWords(a: Int32Array, b: Int32Array): boolean {
  const { length } = a;
  let at = 0;
  for (; at + 3 < length; at += 4) {
    if ((a[at]! ^ b[at]!) | (a[at + 1]! ^ b[at + 1]!) | (a[at + 2]! ^ b[at + 2]!) | (a[at + 3]! ^ b[at + 3]!))
      return false;
  }
  for (; at < length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** Gives `fresh` with each part that equals `old`'s replaced by that part. For arrays and plain objects with no cycle. */
export function reusing<T>(old: unknown, fresh: T): T {
  if (old === fresh || typeof old !== 'object' || typeof fresh !== 'object' || old === null || fresh === null)
    return fresh;
  if (ArrayBuffer.isView(fresh)) return sameBits(fresh, old) ? (old as T) : fresh;
  if (Array.isArray(fresh)) {
    if (!Array.isArray(old)) return fresh;
    const differsAt = fresh.findIndex((item, index) => !Object.is(item, old[index]));
    const items = differsAt < 0 ? fresh : fresh.map((item: unknown, index) => reusing(old[index], item));
    const same =
      items.length === old.length && (differsAt < 0 || items.every((item, index) => Object.is(item, old[index])));
    return (same ? old : items) as T;
  }
  const before = old as Record<string, unknown>;
  const members = mapValues(fresh as Record<string, unknown>, (member, key) => reusing(own(before, key), member));
  const keys = Object.keys(members);
  const same =
    keys.length === Object.keys(before).length &&
    keys.every((key) => Object.hasOwn(before, key) && Object.is(members[key], before[key]));
  return (same ? old : members) as T;
}

function sameCells(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++)
    if (a[index] !== b[index] && !Object.is(a[index], b[index])) return false;
  return true;
}

function membersOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Map || value instanceof Set) return [...value];
  return value instanceof Date ? [value.getTime()] : Object.entries(value).flat();
}

const OBJECT_BYTES = 32;
const REFERENCE_BYTES = 8;

/**
 * Roughly the memory that `value` keeps, beyond the parts that it has in common with `old`. Text counts as a reference,
 * since a snapshot shares it with the world.
 */
export function sizeOf(value: unknown, old?: unknown, open = new Set<unknown>()): number {
  if (typeof value !== 'object' || value === null || value === old || open.has(value)) return 0;
  if (ArrayBuffer.isView(value)) return 4 * OBJECT_BYTES + value.byteLength;
  open.add(value);
  const members = membersOf(value);
  const before = typeof old === 'object' && old !== null && !ArrayBuffer.isView(old) ? membersOf(old) : [];
  let bytes = OBJECT_BYTES + members.length * REFERENCE_BYTES;
  for (let at = 0; at < members.length; at++)
    if (typeof members[at] === 'object') bytes += sizeOf(members[at], before[at], open);
  open.delete(value);
  return bytes;
}
