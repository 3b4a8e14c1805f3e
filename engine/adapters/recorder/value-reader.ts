import { isBigInt, isNumeric } from '../../core/field-types.ts';
import { expand, type FieldSpec } from '../../core/field.ts';
import { resized } from '../../core/storage/column.ts';
import { isTag, TAG } from '../tape/components.ts';
import { type Plain, UNSEEN, widen } from '../tape/plain.ts';
import { type Copy, hasSameItems, Lists } from './lists.ts';
import { isList, membersOf, MOST_MEMBERS } from './members.ts';
import { READ_LIMITS, type ReaderState } from './reading.ts';
import { roomFor, type Track } from './track.ts';
import { References } from './references.ts';

/** What values are read from, by slot: objects that hold them under a key, or for a reader with no key the values themselves. */
export type Holders = ArrayLike<unknown>;

/** How many slots are looked over at each reading, for what a scan cannot see: new properties, and getters that work again. */
const LOOKED_OVER = 8;

/** Reads one place in a component. Where that holds objects, it has a reader for each of their members. */
export class ValueReader {
  /** Told when a slot comes to hold something, or nothing. */
  onPresence?: (slot: number, isPresent: boolean) => void;
  track?: Track;
  readonly members = new Map<string, ValueReader>();
  /** Rises whenever a scan has to treat it, or any of its members, otherwise. */
  version = 0;
  /** While this holds, a scan writes into the track itself. */
  isOnlyNumbers = false;
  hasThrown = false;
  /** The slots whose getter threw when it was last tried. */
  readonly broken = new Set<number>();
  /** 1 for each slot whose object is taken apart. */
  structs = new Uint8Array(0);
  /** What each slot held at the last reading, unless it `isOnlyNumbers`. */
  private readonly known: unknown[] = [];
  private readonly lists = new Lists();
  private nextLookedOver = 0;
  private hasMetOthers = false;
  private hasStructs = false;
  private readonly references?: References;

  constructor(
    private readonly reading: ReaderState,
    private readonly path: readonly string[],
    readonly key?: string,
    private readonly parent?: ValueReader,
  ) {
    const ways = reading.waysFrom(path);
    if (ways.length > 0) this.references = new References(reading, path[0]!, ways);
    if (this.references?.isHere) reading.referrers.set(path.join('.'), this);
  }

  /** Makes the columns for a type that the game has stated. */
  declare(spec: FieldSpec): void {
    const field = expand(spec);
    if (field.type !== 'struct') (this.track ??= this.reading.addTrack('value', this.path)).column.type = spec;
    else for (const [name, member] of Object.entries(field.fields)) this.memberNamed(name)?.declare(member);
  }

  knownOf(slotCount: number): unknown[] {
    while (this.known.length < slotCount) this.known.push(undefined);
    if (this.structs.length < slotCount) this.structs = resized(this.structs, roomFor(slotCount));
    return this.known;
  }

  /** Reads one slot, and all its members. It never throws. */
  read(holders: Holders, slot: number): void {
    try {
      const value = this.key === undefined ? holders[slot] : (holders[slot] as Record<string, unknown>)[this.key];
      const isPresent = value !== null && value !== undefined;
      if (this.hasThrown) this.broken.delete(slot);
      this.onPresence?.(slot, isPresent);
      if (this.isOnlyNumbers && (typeof value === 'number' || !isPresent))
        this.track!.set(slot, (value as number) ?? undefined);
      else this.take(slot, value);
    } catch (error) {
      if (!this.hasThrown) {
        this.reading.complain(this.path, `cannot be read, and is recorded as missing. It threw: ${String(error)}`);
        this.hasThrown = true;
        this.alter();
      }
      this.clear(slot);
      this.broken.add(slot);
    }
  }

  /** Reads what a scan cannot see. `holders` are those of the outermost reader. */
  lookOver(holders: Holders): void {
    const from = this.parent?.known ?? holders;
    const { known, lists, broken, structs } = this;
    if (lists.light.size > 0) this.readChanged(from, lists.light);
    if (lists.heavy.size > 0 && !this.reading.skipsHeavyLists) this.readChanged(from, lists.heavy);
    if (broken.size > 0) for (const slot of firstOf(broken, LOOKED_OVER)) this.read(from, slot);
    for (let count = 0; count < LOOKED_OVER && this.hasStructs; count++) {
      const slot = structs.indexOf(1, this.nextLookedOver);
      this.nextLookedOver = slot + 1;
      if (slot < 0) break;
      for (const name of namesIn(known[slot])) this.memberNamed(name);
    }
  }

  /** The slot holds nothing any more. */
  clear(slot: number): void {
    this.track?.set(slot, undefined);
    if (slot < this.known.length) this.known[slot] = undefined;
    this.lists.delete(slot);
    this.broken.delete(slot);
    this.references?.forget(slot);
    this.leaveStruct(slot);
  }

  /** Reading a list puts it last, so those that were there at first are counted. */
  private readChanged(from: Holders, lists: ReadonlyMap<number, Copy>): void {
    let left = lists.size;
    for (const [slot, copy] of lists) {
      if (!this.isListStill(slot, copy)) this.read(from, slot);
      if (--left === 0) break;
    }
  }

  private keepsList(slot: number): boolean {
    const { light, heavy } = this.lists;
    if (light.has(slot)) return this.isListStill(slot, light.get(slot));
    return heavy.has(slot) && (this.reading.skipsHeavyLists || this.isListStill(slot, heavy.get(slot)));
  }

  private isListStill(slot: number, copy: Copy): boolean {
    try {
      if (copy) return hasSameItems(this.known[slot] as unknown[], copy);
      return this.reading.isStill(this.known[slot], this.track?.at(slot), this.references?.meanings[slot]);
    } catch {
      // Reading it names the getter that threw.
      return false;
    }
  }

  private take(slot: number, value: unknown): void {
    const { reading, path } = this;
    const known = this.knownOf(reading.slotCount);
    const isNew = known[slot] !== value;
    known[slot] = value;
    if (!this.hasMetOthers && value !== null && value !== undefined) this.chooseWay(value);
    const isObject = typeof value === 'object' && value !== null && !reading.entities.has(value);
    const wasStruct = this.structs[slot] === 1 && !isNew;
    const mayBeStruct = isObject && !wasStruct && path.length <= READ_LIMITS.depth && !this.parent?.holds(slot, value);
    const names = wasStruct ? [] : mayBeStruct && membersOf(value);
    if (!isNew && this.keepsList(slot)) return;
    this.lists.delete(slot);
    if (!names) {
      this.leaveStruct(slot);
      if (isObject && !isList(value)) return this.put(slot, reading.previewOf(value));
      if (this.references?.isHere && value !== undefined) this.declareReference(value);
      const plain = reading.plainOf(this.references ? this.references.resolve(slot, value) : value, path);
      // A list that cannot change need not be looked into again.
      if (isList(value) && !Object.isFrozen(value)) this.lists.add(slot, value, plain);
      reading.hasHeavyLists ||= this.lists.heavy.size > 0;
      this.put(slot, plain);
      return;
    }
    this.structs[slot] = 1;
    this.hasStructs = true;
    this.track?.set(slot, undefined);
    for (const name of names) this.memberNamed(name);
    for (const member of this.members.values()) member.read(known, slot);
  }

  /** So that it can be edited as one while it points at nothing. */
  private declareReference(value: unknown): void {
    if ((this.track?.type ?? UNSEEN) !== UNSEEN) return;
    this.declare(isList(value) ? { type: 'list', of: 'entity' } : 'entity');
    this.reading.tape.shape++;
  }

  /** The first number starts the quick way for numbers, and the first value of another kind ends it for good. */
  private chooseWay(value: unknown): void {
    const field = expand(widen(this.track?.type ?? UNSEEN, 0));
    const fits =
      isNumeric(field) && !isBigInt(field) && (this.track !== undefined || this.reading.hasRoomFor(this.path));
    this.isOnlyNumbers = typeof value === 'number' && fits && !this.references?.isHere;
    this.hasMetOthers = !this.isOnlyNumbers;
    this.alter();
  }

  private put(slot: number, value: Plain): void {
    const { reading, path } = this;
    if (!this.track && (value === undefined || !reading.hasRoomFor(path))) return;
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
      this.alter();
    }
    return members.get(name);
  }

  private leaveStruct(slot: number): void {
    if (this.structs[slot] !== 1) return;
    this.structs[slot] = 0;
    for (const member of this.members.values()) member.clear(slot);
  }

  private alter(): void {
    this.version++;
    this.parent?.alter();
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

function firstOf(slots: Iterable<number>, count: number): number[] {
  const first: number[] = [];
  for (const slot of slots) if (first.push(slot) === count) break;
  return first;
}
