import { isBigInt, isNumeric } from '../../core/field-types.ts';
import { expand, type FieldSpec } from '../../core/field.ts';
import { isTag, TAG } from '../tape/components.ts';
import { type Plain, UNSEEN, widen } from '../tape/plain.ts';
import { isList, membersOf, MOST_MEMBERS } from './members.ts';
import { READ_LIMITS, type Reading } from './reading.ts';
import { type Holders, type Scans, scansFor, valueIn } from './scans.ts';
import type { Track } from './track.ts';

/** How many objects are looked over for new properties at each reading. In a larger world, one may be noticed late. */
const LOOKED_OVER = 16;
/** Makes a slot count as changed at the next reading. */
const UNREAD = Symbol('unread');

/** Reads one place in a component, for all entities at once. Where that holds objects, it has a reader for each member. */
export class ValueReader {
  /** Told when a slot comes to hold something, or nothing. */
  onPresence?: (slot: number, isPresent: boolean) => void;
  private track?: Track;
  private readonly scans: Scans;
  private readonly members = new Map<string, ValueReader>();
  /** What each slot held at the last reading, unless all have been numbers. */
  private known: unknown[] = [];
  /** The slots whose objects are taken apart, and those whose lists may change in place. */
  private readonly structs = new Set<number>();
  private readonly lists = new Set<number>();
  private structSlots?: number[];
  private nextLookedOver = 0;
  private isOnlyNumbers = false;
  private hasMetOthers = false;
  private hasThrown = false;

  /** With no `key`, it is given the values themselves. */
  constructor(
    private readonly reading: Reading,
    private readonly path: readonly string[],
    private readonly key?: string,
    private readonly parent?: ValueReader,
  ) {
    this.scans = scansFor(key);
  }

  /** Makes the columns for a type that the game has stated. */
  declare(spec: FieldSpec): void {
    const field = expand(spec);
    if (field.type !== 'struct') this.track ??= this.reading.addTrack('value', this.path, spec);
    else for (const [name, member] of Object.entries(field.fields)) this.memberNamed(name)?.declare(member);
  }

  read(holders: Holders, slots: readonly number[]): void {
    if (this.isOnlyNumbers && this.readNumbers(holders, slots)) return;
    for (const slot of this.changedAmong(holders, slots)) this.readSlot(holders, slot);
    for (const slot of this.lists) this.readSlot(holders, slot);
    if (this.structs.size > 0) this.readMembers();
    const type = this.track && expand(this.track.type);
    this.isOnlyNumbers = !this.hasMetOthers && !this.onPresence && !!type && isNumeric(type) && !isBigInt(type);
  }

  /** The slot holds nothing any more. */
  clear(slot: number): void {
    this.track?.set(slot, undefined);
    if (slot < this.known.length) this.known[slot] = undefined;
    this.lists.delete(slot);
    this.leaveStruct(slot);
  }

  /** Returns false if it met something else, and from then on it reads as for any value. */
  private readNumbers(holders: Holders, slots: readonly number[]): boolean {
    const { reading } = this;
    const track = this.track!;
    const numbers = track.asNumbers(reading.slotCount);
    try {
      const count = this.scans.numbers(holders, slots, numbers, reading.changed);
      track.note(reading.changed, count < 0 ? -1 - count : count);
      if (count >= 0) return true;
    } catch {
      // It is not known how far it came, so the change is whole.
      track.note([], Infinity);
    }
    this.hasMetOthers = true;
    this.known = new Array<unknown>(reading.slotCount).fill(UNREAD);
    return false;
  }

  private changedAmong(holders: Holders, slots: readonly number[]): Iterable<number> {
    const { known, reading } = this;
    while (known.length < reading.slotCount) known.push(undefined);
    if (this.hasThrown) return slots;
    try {
      return reading.changed.subarray(0, this.scans.others(holders, slots, known, reading.changed));
    } catch {
      return slots;
    }
  }

  private readSlot(holders: Holders, slot: number): void {
    const { reading, path } = this;
    try {
      const value = valueIn(holders, slot, this.key);
      this.known[slot] = value;
      this.onPresence?.(slot, value !== null && value !== undefined);
      this.take(slot, value);
    } catch (error) {
      if (!this.hasThrown)
        reading.complain(path, `cannot be read, and is recorded as missing. It threw: ${String(error)}`);
      this.hasThrown = this.hasMetOthers = true;
      this.clear(slot);
    }
  }

  private take(slot: number, value: unknown): void {
    const { reading, path } = this;
    const isObject = typeof value === 'object' && value !== null && !reading.entities.has(value);
    const names = isObject && path.length <= READ_LIMITS.depth && !this.parent?.holds(slot, value) && membersOf(value);
    // A list that cannot change need not be looked into again.
    if (isObject && isList(value) && !Object.isFrozen(value)) this.lists.add(slot);
    else this.lists.delete(slot);
    if (!names) {
      this.leaveStruct(slot);
      return this.put(slot, isObject && !isList(value) ? reading.previewOf(value) : reading.plainOf(value, path));
    }
    if (!this.structs.has(slot)) this.structSlots = undefined;
    this.structs.add(slot);
    this.hasMetOthers = true;
    this.track?.set(slot, undefined);
    for (const name of names) this.memberNamed(name);
  }

  private put(slot: number, value: Plain): void {
    const { reading, path } = this;
    if (!this.track && (value === undefined ? !this.parent || this.members.size > 0 : !reading.hasRoomFor(path)))
      return;
    const track = (this.track ??= reading.addTrack('value', path));
    const { column } = track;
    const isOnlyTrue = value === true && path.length === 1 && (column.type === UNSEEN || isTag(column.type));
    const type = isOnlyTrue ? TAG : widen(isTag(column.type) && value !== undefined ? 'bool' : column.type, value);
    if (value !== undefined && (type !== column.type || column.changes.length === 0)) reading.tape.shape++;
    if (type === 'object' && column.type !== 'object' && column.type !== UNSEEN) {
      reading.complain(path, 'has changed its shape, and is shown as a read-only preview from now on.');
    }
    column.type = type;
    track.set(slot, value);
  }

  /** Whether an object is this reader's or an outer one's, so that going into it would go in a circle. */
  private holds(slot: number, value: object): boolean {
    if (this.known[slot] !== value) return this.parent?.holds(slot, value) ?? false;
    this.reading.complain(this.path, 'holds itself. The inner one is shown as a preview.');
    return true;
  }

  private readMembers(): void {
    const slots = (this.structSlots ??= [...this.structs].sort((a, b) => a - b));
    for (let count = Math.min(LOOKED_OVER, slots.length); count > 0; count--) {
      this.nextLookedOver = (this.nextLookedOver + 1) % slots.length;
      for (const name of namesIn(this.known[slots[this.nextLookedOver]!])) this.memberNamed(name);
    }
    for (const member of this.members.values()) member.read(this.known, slots);
  }

  private memberNamed(name: string): ValueReader | undefined {
    const { members, reading } = this;
    if (members.has(name)) return members.get(name);
    const path = [...this.path, name];
    if (members.size >= 2 * MOST_MEMBERS) {
      reading.complain(this.path, `has had more than ${2 * MOST_MEMBERS} properties. Later ones are not recorded.`);
    } else if (reading.hasRoomFor(path)) {
      const member = new ValueReader(reading, path, name, this);
      members.set(name, member);
      // Its column is made now, so that fields keep the order of the game's properties, and one that is null is listed.
      member.track = reading.addTrack('value', path);
    }
    return members.get(name);
  }

  private leaveStruct(slot: number): void {
    if (!this.structs.delete(slot)) return;
    this.structSlots = undefined;
    for (const member of this.members.values()) member.clear(slot);
  }
}

/** A revoked proxy throws even here, and reading its members says so. */
function namesIn(value: unknown): readonly string[] {
  try {
    return membersOf(value) ?? [];
  } catch {
    return [];
  }
}
