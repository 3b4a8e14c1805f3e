import { cellOf, type ColumnChange, type TapeColumn, type SlotValues } from './column.ts';
import { type Plain, samePlain } from './plain.ts';
import type { Tape } from './tape.ts';

interface Held {
  values: SlotValues;
  /** True while `values` are a whole change's own, which must not be written to. */
  isShared: boolean;
  /** The latest change that is in them. */
  latest: ColumnChange;
}

/** Every column's values at one position of a tape. */
export class TapeCursor {
  /** Below 0 until it is first moved. */
  position = -1;
  /** The slots that have changed in each column since someone took it out of here; null for any of them. */
  readonly dirty = new Map<TapeColumn, number[] | null>();
  private readonly held = new Map<TapeColumn, Held>();

  constructor(readonly tape: Tape) {}

  valuesOf(column: TapeColumn): SlotValues | undefined {
    return this.held.get(column)?.values;
  }

  valueAt(column: TapeColumn, slot: number): Plain {
    return cellOf(this.valuesOf(column), slot);
  }

  /** The slots that the next change of a column alters. */
  slotsChangedBy({ column, slots, values }: ColumnChange): readonly number[] {
    if (slots) return slots;
    const before = this.valuesOf(column);
    const changed: number[] = [];
    for (let slot = 0; slot < values.length; slot++) {
      if (!samePlain(cellOf(values, slot), cellOf(before, slot))) changed.push(slot);
    }
    return changed;
  }

  goTo(position: number): void {
    if (position === this.position) return;
    const next = position === this.position + 1 && this.tape.momentTo(position);
    if (next) for (const change of next.changes) this.apply(change);
    else for (const column of this.tape.columns) this.move(column, position);
    this.position = position;
  }

  private move(column: TapeColumn, position: number): void {
    const count = column.countAt(position);
    const latest = this.held.get(column)?.latest;
    if (latest === column.changes[count - 1]) return;
    if (count === 0) {
      this.held.delete(column);
      this.dirty.set(column, null);
      return;
    }
    const whole = column.lastWhole(count);
    const goesOn = latest && latest.position >= column.changes[whole]!.position && latest.position <= position;
    for (let index = goesOn ? column.countAt(latest.position) : whole; index < count; index++)
      this.apply(column.changes[index]!);
  }

  private apply(change: ColumnChange): void {
    const { column, slots, values } = change;
    if (!slots) {
      this.held.set(column, { values, isShared: true, latest: change });
      this.dirty.set(column, null);
      return;
    }
    const held = this.held.get(column)!;
    if (held.isShared) held.values = held.values.slice();
    held.isShared = false;
    held.latest = change;
    slots.forEach((slot, at) => (held.values[slot] = values[at] as never));
    const dirty = this.dirty.get(column);
    if (dirty !== null)
      this.dirty.set(column, (dirty?.length ?? 0) > held.values.length ? null : (dirty ?? []).concat(slots));
  }
}
