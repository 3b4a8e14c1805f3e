import type { ZodMiniType } from 'zod/mini';

/** A small value kept in localStorage. Where the browser refuses storage, it is simply not remembered. */
export function preference<T>(name: string, version: number, shape: ZodMiniType<T>) {
  const key = `orrery.${name}`;
  return {
    /** Undefined if nothing is stored, or it is damaged or of another version. */
    read(): T | undefined {
      try {
        const stored = JSON.parse(localStorage.getItem(key) ?? '{}');
        return stored.version === version ? shape.parse(stored.value) : undefined;
      } catch {
        return undefined;
      }
    },
    /** `undefined` forgets it. Returns false where storage is full or switched off. */
    write(value: T | undefined): boolean {
      try {
        if (value === undefined) localStorage.removeItem(key);
        else localStorage.setItem(key, JSON.stringify({ version, value }));
        return true;
      } catch {
        return false;
      }
    },
  };
}
