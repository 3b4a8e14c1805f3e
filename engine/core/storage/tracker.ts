import { type Entity, slotOf } from '../handle.ts';
import type { Leaf } from '../layout.ts';
import type { Block } from './block.ts';
import { copyCell, resized, setCell } from './column.ts';

/** How a trait has changed for each entity since a system last ran. */
export type ChangeRecord = Pick<Tracker, 'isNew' | 'wasLost' | 'differs'>;

/**
 * One trait's values as one system last left them, by slot. Comparing with this copy finds a change whichever way it
 * was written, so no write needs a barrier.
 */
export class Tracker {
  /** The entity that had the trait when the system last ran; negated if it has lost the trait since. */
  holders = new Float64Array(0);

  /** `leaves` describe the block's columns. A shared trait's one column needs none. */
  constructor(
    readonly values: Block,
    private readonly leaves: readonly Leaf[],
  ) {}

  isNew(entity: Entity): boolean {
    return this.holders[slotOf(entity)] !== entity;
  }

  wasLost(entity: Entity): boolean {
    return this.holders[slotOf(entity)] === -entity;
  }

  differs(entity: Entity, block: Block, row: number): boolean {
    if (this.isNew(entity)) return true;
    const slot = slotOf(entity);
    const remembered = this.values.columns;
    for (let index = 0; index < remembered.length; index++) {
      const then = remembered[index]![slot];
      const now = block.columns[index]![row];
      if (Object.is(then, now)) continue;
      if (!this.leaves[index]?.codec.copy || !sameData(then, now)) return true;
    }
    return false;
  }

  lose(entity: Entity): void {
    if (!this.isNew(entity)) this.holders[slotOf(entity)] = -entity;
  }

  forget(entity: Entity): void {
    this.holders[slotOf(entity)] = 0;
  }

  /** Forgets everything, and makes room for `slots`. */
  clear(slots: number): void {
    if (slots > this.holders.length) {
      this.holders = resized(this.holders, slots);
      this.values.resize(slots);
    }
    this.holders.fill(0);
  }

  remember(entities: Float64Array, count: number, block: Block): void {
    for (let row = 0; row < count; row++) this.holders[slotOf(entities[row]!)] = entities[row]!;
    block.columns.forEach((column, index) => {
      const remembered = this.values.columns[index]!;
      const copy = this.leaves[index]?.codec.copy;
      for (let row = 0; row < count; row++) {
        const slot = slotOf(entities[row]!);
        if (!copy) copyCell(column, row, remembered, slot);
        else if (!sameData(remembered[slot], column[row])) setCell(remembered, slot, copy(column[row]));
      }
    });
  }
}

/** Compares lists and plain objects by what they hold, and all else by identity. */
function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => sameData(item, b[i]));
  return isPlain(a) && isPlain(b) && Object.keys(a).every((key) => sameData(a[key], b[key]));
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
