/** Remembers a result for each argument. Definitions and documents are never changed in place, so identity is a sound key. */
export function cached<K extends object, V>(make: (key: K) => V, results = new WeakMap<K, V>()): (key: K) => V {
  return (key) => {
    const known = results.get(key);
    if (known !== undefined) return known;
    const result = make(key);
    results.set(key, result);
    return result;
  };
}
