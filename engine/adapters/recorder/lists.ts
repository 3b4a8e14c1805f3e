import type { Plain } from '../tape/plain.ts';

/** A list is heavy if it has more items than this, or holds objects. */
const LIGHT = 4;

/** What a list held when it was read. There is none where something can change inside its items. */
export type Copy = readonly unknown[] | undefined;

/** The slots of one place whose lists may change without becoming other objects. */
export class Lists {
  readonly light = new Map<number, Copy>();
  readonly heavy = new Map<number, Copy>();

  add(slot: number, list: ArrayLike<unknown>, plain: Plain): void {
    const isFlat = (item: Plain) => typeof item !== 'object' || 'entity' in item;
    const copy = Array.isArray(plain) && plain.every(isFlat) ? Array.from(list) : undefined;
    (copy && copy.length <= LIGHT ? this.light : this.heavy).set(slot, copy);
  }

  delete(slot: number): void {
    this.light.delete(slot);
    this.heavy.delete(slot);
  }
}

export function hasSameItems(list: ArrayLike<unknown>, copy: readonly unknown[]): boolean {
  if (list.length !== copy.length) return false;
  for (let at = 0; at < copy.length; at++) if (list[at] !== copy[at] && !Object.is(list[at], copy[at])) return false;
  return true;
}
