import { cached } from '../core/cached.ts';

export { cached };

const KEPT_LATELY = 4;

/** `cached` for a large result, of which only the last few are kept: undo holds on to every document that there was. */
export function cachedLately<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  const keys: WeakRef<K>[] = [];
  return cached((key) => {
    const result = make(key);
    keys.push(new WeakRef(key));
    const oldest = keys.length > KEPT_LATELY && keys.shift()!.deref();
    if (oldest) results.delete(oldest);
    return result;
  }, results);
}

/** Stand in for a section that a document leaves out, so that it too has an identity. */
export const NO_ENTRIES: Readonly<Record<string, never>> = Object.freeze({});
export const NO_ITEMS: readonly never[] = Object.freeze([]);
