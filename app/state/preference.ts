import type { ZodMiniType } from 'zod/mini';

/** A small value kept in localStorage, unless given another `storage`. Where the browser refuses storage, it is simply not remembered. */
export function preference<T>(name: string, version: number, shape: ZodMiniType<T>, storage = () => localStorage) {
  const key = `orrery.${name}`;
  return {
    /** Undefined if nothing is stored, or it is damaged or of another version. */
    read(): T | undefined {
      try {
        const stored = JSON.parse(storage().getItem(key) ?? '{}');
        return stored.version === version ? shape.parse(stored.value) : undefined;
      } catch {
        return undefined;
      }
    },
    /** `undefined` forgets it. Returns false where storage is full or switched off. */
    write(value: T | undefined): boolean {
      try {
        if (value === undefined) storage().removeItem(key);
        else storage().setItem(key, JSON.stringify({ version, value }));
        return true;
      } catch {
        return false;
      }
    },
  };
}
