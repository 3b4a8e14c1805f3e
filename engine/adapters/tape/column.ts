import type { TypedArray } from '../../core/codec.ts';
import type { FieldSpec } from '../../core/field.ts';
import { ABSENT, type Plain, UNSEEN } from './plain.ts';

/** One value for each slot. A slot is an entity's place on a tape, and passes to another once it has died. */
export type SlotValues = TypedArray | Plain[];

/** How one column changed in one moment. */
export interface ColumnChange {
  readonly column: TapeColumn;
  /** The tape's position just after it. */
  readonly position: number;
  /** The slots that `values` are for. With none the change is **whole**: it holds every slot, changed or not. */
  readonly slots?: readonly number[];
  readonly values: SlotValues;
  readonly bytes: number;
}

/** One thing that every entity may have, and its history. */
export class TapeColumn {
  /** Oldest first. The first is whole, and any other fits the array of the last whole one before it. */
  readonly changes: ColumnChange[] = [];
  /** On a `has` column, what its component is to the engine beyond its data. */
  meaning?: 'relation' | 'hierarchy' | 'prefab';
  /** The values of changes that were dropped. To fill one is far quicker than to make a new array. */
  spares: SlotValues[] = [];

  constructor(
    /** `id` is the entity's id while it lives, `has` is true while it has a component, and `value` is a part of that. */
    readonly role: 'id' | 'has' | 'value',
    /** The component's name, and the keys that lead into its value. */
    readonly path: readonly string[],
    /** Holds every value that it has had. */
    public type: FieldSpec = UNSEEN,
  ) {}

  /** For a whole change. */
  copyOf(values: SlotValues): SlotValues {
    const spare = this.spares.pop();
    if (Array.isArray(values) || spare?.constructor !== values.constructor || spare.length !== values.length)
      return values.slice();
    (spare as Float64Array).set(values as Float64Array);
    return spare;
  }

  /** How many of its changes had happened at a position. */
  countAt(position: number): number {
    let low = 0;
    let high = this.changes.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.changes[middle]!.position <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The index of the last whole change among its first `count`, or 0. */
  lastWhole(count: number): number {
    let index = Math.max(0, count - 1);
    while (index > 0 && this.changes[index]!.slots) index--;
    return index;
  }

  valueAt(slot: number, position: number): Plain {
    for (let index = this.countAt(position) - 1; index >= 0; index--) {
      const change = this.changes[index]!;
      const at = placeIn(change, slot);
      if (at >= 0) return cellOf(change.values, at);
    }
    return undefined;
  }
}

/** Where a slot's value lies in a change's `values`; -1 if it has none. */
export function placeIn({ slots }: ColumnChange, slot: number): number {
  return slots ? slots.lastIndexOf(slot) : slot;
}

export function cellOf(values: SlotValues | undefined, at: number): Plain {
  const value = values?.[at];
  return value === ABSENT ? undefined : value;
}
