/** A deep copy that keeps prototypes, shared references and cycles. Functions are shared. */
export function clone<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value) as T;
  const remember = <C>(copy: C) => {
    copies.set(value, copy);
    return copy;
  };
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer || value instanceof Date || value instanceof RegExp) {
    return remember(structuredClone(value));
  }
  if (Array.isArray(value)) {
    const copy = remember(value.slice());
    for (let index = 0; index < copy.length; index++) copy[index] = clone(copy[index], copies);
    return copy as T;
  }
  if (value instanceof Map) {
    const copy = remember(new Map());
    for (const [key, member] of value) copy.set(clone(key, copies), clone(member, copies));
    return copy as T;
  }
  if (value instanceof Set) {
    const copy = remember(new Set());
    for (const member of value) copy.add(clone(member, copies));
    return copy as T;
  }
  const copy = remember(Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value)) as Record<string, unknown>);
  for (const key of Object.keys(copy)) copy[key] = clone(copy[key], copies);
  return copy as T;
}
