import type { Path } from '../../core/errors.ts';
import { isRecord, own } from '../../core/json.ts';

/** What lies at `path`, or undefined. Like all of this file, it is safe for any key, `__proto__` included. */
export function getAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>((value, step) => {
    if (typeof step === 'number') return Array.isArray(value) ? value[step] : undefined;
    return isRecord(value) ? own(value, step) : undefined;
  }, root);
}

/** A copy that shares all that lies off `path`. Missing objects on the way are made; `undefined` removes. */
export function setAt<T>(root: T, path: Path, value: unknown): T {
  const [step, ...rest] = path;
  if (step === undefined) return value as T;
  const before = getAt(root, [step]);
  if (before === undefined && value === undefined) return root;
  const after = setAt(before, rest, value);
  if (after === before) return root;
  if (typeof step === 'number') {
    const items = Array.isArray(root) ? [...root] : [];
    items.splice(step, 1, ...(after === undefined ? [] : [after]));
    return items as T;
  }
  const record = isRecord(root) ? root : {};
  return (after === undefined ? without(record, step) : { ...record, [step]: after }) as T;
}

/** Removes what lies at `path`, then each container that this leaves empty, but none of the first `keep` steps. */
export function removeAt<T>(root: T, path: Path, keep = path.length - 1): T {
  let result = setAt(root, path, undefined);
  if (result === root) return root;
  for (let depth = path.length - 1; depth > keep; depth--) {
    const container = path.slice(0, depth);
    if (Object.keys(getAt(result, container) ?? {}).length > 0) break;
    result = setAt(result, container, undefined);
  }
  return result;
}

export function without<T>(record: Readonly<Record<string, T>>, key: string): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));
}

/** Keeps the key's place among the others, and returns `record` itself if it lacks the key. */
export function renameKey<T>(record: Readonly<Record<string, T>>, from: string, to: string): typeof record {
  if (!Object.hasOwn(record, from)) return record;
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name === from ? to : name, value]));
}

/** Maps a list, dropping what becomes `undefined`. Returns `items` itself if nothing changed. */
export function rewriteItems<T>(items: readonly T[], rewrite: (item: T, index: number) => T | undefined): readonly T[] {
  const result = items.map(rewrite);
  return result.every((item, index) => item === items[index]) ? items : result.filter((item) => item !== undefined);
}

/** The same for an object's values. */
export function rewriteValues<T>(
  record: Readonly<Record<string, T>>,
  rewrite: (value: T, key: string) => T | undefined,
): typeof record {
  const entries = Object.entries(record);
  const result = rewriteItems(entries, (entry): [string, T] | undefined => {
    const value = rewrite(entry[1], entry[0]);
    if (value === entry[1]) return entry;
    return value === undefined ? undefined : [entry[0], value];
  });
  return result === entries ? record : Object.fromEntries(result);
}

/** Rewrites one property, if it is there. Returns `object` itself if nothing changed. */
export function rewrite<T extends object, Key extends keyof T & string>(
  object: T,
  key: Key,
  change: (value: NonNullable<T[Key]>) => T[Key] | undefined,
): T {
  const value = object[key];
  return value === undefined || value === null ? object : setAt(object, [key], change(value));
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((step, index) => path[index] === step);
}
