import { isRecord, own } from '../core/json.ts';

/** A stretch of the old list that is kept, or one new item. */
type Piece = { start: number; end: number } | { readonly value: unknown };

/** How to make one plain value from another. `keys` is given only where they changed, or their order did. */
export type Delta =
  | { readonly value: unknown }
  | { readonly pieces: readonly Piece[] }
  | { readonly members: ReadonlyMap<string, Delta>; readonly keys?: readonly string[] };

/** Undefined if nothing differs. What the two share by identity is neither looked into nor included. */
export function deltaOf(before: unknown, after: unknown): Delta | undefined {
  if (Object.is(before, after)) return undefined;
  if (Array.isArray(before) && Array.isArray(after)) return listDelta(before, after);
  if (!isRecord(before) || !isRecord(after)) return { value: after };
  const oldKeys = Object.keys(before);
  const keys = Object.keys(after);
  const members = new Map<string, Delta>();
  for (const key of keys) {
    const delta = deltaOf(own(before, key), after[key]);
    if (delta) members.set(key, delta);
  }
  if (keys.length !== oldKeys.length || keys.some((key, index) => key !== oldKeys[index])) return { members, keys };
  return members.size > 0 ? { members } : undefined;
}

/** The result shares with `before` all that did not change, so that what is cached by identity still holds. */
export function applyDelta(before: unknown, delta: Delta | undefined): unknown {
  if (!delta) return before;
  if ('value' in delta) return delta.value;
  if ('pieces' in delta) {
    const list: unknown[] = [];
    for (const piece of delta.pieces) {
      if ('value' in piece) list.push(piece.value);
      else for (let index = piece.start; index < piece.end; index++) list.push((before as unknown[])[index]);
    }
    return list;
  }
  const record = before as Readonly<Record<string, unknown>>;
  const { members, keys = Object.keys(record) } = delta;
  return Object.fromEntries(keys.map((key) => [key, applyDelta(own(record, key), members.get(key))]));
}

function listDelta(before: readonly unknown[], after: readonly unknown[]): Delta | undefined {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && Object.is(before[head], after[head])) head++;
  if (head === before.length && head === after.length) return undefined;
  while (head + tail < shorter && Object.is(before[before.length - 1 - tail], after[after.length - 1 - tail])) tail++;

  const places = new Map(before.slice(head, before.length - tail).map((item, offset) => [item, head + offset]));
  const pieces: Piece[] = [{ start: 0, end: head }];
  for (const value of after.slice(head, after.length - tail)) {
    const start = typeof value === 'object' ? places.get(value) : undefined;
    const last = pieces.at(-1)!;
    if (start === undefined) pieces.push({ value });
    else if ('end' in last && last.end === start) last.end++;
    else pieces.push({ start, end: start + 1 });
  }
  return { pieces: [...pieces, { start: before.length - tail, end: before.length }] };
}
