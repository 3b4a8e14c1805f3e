import type { FieldSpec } from '../../core/field.ts';
import { cellOf, type ColumnChange, type TapeColumn, type SlotValues } from '../tape/column.ts';
import { ABSENT, bytesOfPlain, type Plain, samePlain } from '../tape/plain.ts';

const CHANGE_BYTES = 120;
/** A change to more than one slot in this many is kept whole, which is quicker and hardly larger. */
const SPARSE = 8;

/** One column while it is being recorded: its latest values, and what has changed since they were last put on the tape. */
export class Track {
  values: SlotValues = [];
  /** For a scan to list slots in. It has room for `sparseLimit` of them. */
  listed = new Uint32Array(0);
  private changed: number[] = [];
  private isWhole = false;
  /** True if the next change must be whole, since `values` is another array than the last whole change had. */
  private isReshaped = true;
  /** Past a limit the next change is whole, which bounds the time of a seek. */
  private cellsSinceWhole = 0;
  /** What the values that were set take beyond their cells. */
  private heldBytes = 0;

  /** `onChange` is told once between two calls of `take`. */
  constructor(
    readonly column: TapeColumn,
    private readonly onChange: (track: Track) => void,
  ) {}

  get type(): FieldSpec {
    return this.column.type;
  }

  /** The most slots that can change before the change is whole anyway. */
  get sparseLimit(): number {
    return Math.ceil(this.values.length / SPARSE);
  }

  at(slot: number): Plain {
    return cellOf(this.values, slot);
  }

  set(slot: number, value: Plain): void {
    if (samePlain(this.at(slot), value)) return;
    const { values } = this;
    const fits = Array.isArray(values) || value === undefined || typeof value === 'number';
    if (!fits) this.reshape(Array.from({ length: values.length }, (_, at) => cellOf(values, at)));
    this.makeRoom(slot + 1);
    this.values[slot] = Array.isArray(this.values) ? value : (value ?? ABSENT);
    this.heldBytes += typeof value === 'number' ? 0 : bytesOfPlain(value);
    this.note([slot], 1);
  }

  /** Keeps its values as floats from now on, with room for so many. They must all be numbers or missing. */
  asNumbers(length: number): Float64Array {
    const { values } = this;
    if (Array.isArray(values))
      this.reshape(Float64Array.from(values, (value) => (value as number | undefined) ?? ABSENT));
    this.makeRoom(length);
    return this.values as Float64Array;
  }

  reshape(values: SlotValues): void {
    this.values = values;
    this.listed = new Uint32Array(this.sparseLimit);
    this.isReshaped = true;
  }

  /** The first `count` of `slots` were written in `values`. More than `sparseLimit` need not be listed. */
  note(slots: ArrayLike<number>, count: number): void {
    if (count === 0 || this.isWhole) return;
    if (this.changed.length === 0) this.onChange(this);
    this.isWhole = this.changed.length + count > this.sparseLimit;
    if (!this.isWhole) for (let at = 0; at < count; at++) this.changed.push(slots[at]!);
  }

  take(position: number): ColumnChange {
    const { column, values, changed: slots, heldBytes } = this;
    const isWhole =
      this.isWhole || this.isReshaped || (this.cellsSinceWhole += slots.length + SPARSE) > values.length + 256;
    this.changed = [];
    this.isWhole = this.isReshaped = false;
    this.heldBytes = 0;
    const bytes = CHANGE_BYTES + heldBytes;
    if (!isWhole)
      return { column, position, slots, values: slots.map((slot) => values[slot]), bytes: bytes + 16 * slots.length };
    this.cellsSinceWhole = 0;
    const size = Array.isArray(values) ? 8 * values.length : values.byteLength;
    return { column, position, slots: undefined, values: column.copyOf(values), bytes: bytes + size };
  }

  private makeRoom(length: number): void {
    const { values } = this;
    if (length <= values.length) return;
    const room = roomFor(length);
    if (Array.isArray(values))
      return this.reshape(values.concat(new Array<Plain>(room - values.length).fill(undefined)));
    const grown = new Float64Array(room).fill(ABSENT);
    grown.set(values as Float64Array);
    this.reshape(grown);
  }
}

/** A little more than `length`, so that a growing world does not make every change whole. */
export function roomFor(length: number): number {
  return Math.ceil((length * 1.04) / 64) * 64;
}
