import { formatPath } from '../../core/errors.ts';
import type { FieldSpec } from '../../core/field.ts';
import { preview } from '../../core/preview.ts';
import { TapeColumn } from '../tape/column.ts';
import type { Plain } from '../tape/plain.ts';
import type { Tape } from '../tape/tape.ts';
import { isList, membersOf } from './members.ts';
import { roomFor, Track } from './track.ts';
import { type NumberMeanings, type Way, waysInto } from './ways.ts';

/** Past these, a value is kept by its identity alone. */
export const READ_LIMITS = { depth: 3, items: 256, characters: 10_000, columns: 2000 } as const;
/** How many values a preview shows. One is made for every object that is not taken apart. */
const PREVIEW_VALUES = 40;

/** What all the readers of one recorder share. */
export class ReaderState {
  /** One more than the highest slot in use so far. */
  slotCount = 0;
  /** For the slots that a scan finds changed. */
  changed = new Uint32Array(0);
  /** While this holds, a heavy list that is still the same object is not looked into. */
  skipsHeavyLists = false;
  /** Whether any has been met: one that is long, or that holds objects. */
  hasHeavyLists = false;
  /** The tracks that have changed since the last moment. */
  readonly touched: Track[] = [];
  /** What went wrong, each said once. */
  readonly problems = new Set<string>();
  /** The game's entities that are objects, which stay here after their death. */
  readonly entities = new WeakMap<object, Plain>();
  private readonly previews = new WeakMap<object, Plain>();

  /** The readers of the places that are references, by path. */
  readonly referrers = new Map<string, { clear(slot: number): void }>();

  constructor(
    readonly tape: Tape,
    /** From the components' names down. */
    private readonly ways: readonly Way[],
    /** The id of the live entity that a number in a component stands for. */
    private readonly idOf: (component: string, number: number) => string | undefined,
  ) {}

  /** The ways from a place to the references at it or under it. */
  waysFrom(path: readonly string[]): readonly Way[] {
    return path.reduce(waysInto, this.ways);
  }

  /** Gives what `plainOf` takes for that entity. */
  referTo(component: string, number: number): Plain {
    const entity = this.idOf(component, number);
    if (entity === undefined) return undefined;
    const plain = { entity };
    this.entities.set(plain, plain);
    return plain;
  }

  makeRoom(slot: number): void {
    this.slotCount = Math.max(this.slotCount, slot + 1);
    if (this.changed.length < this.slotCount) this.changed = new Uint32Array(roomFor(this.slotCount));
  }

  trackOf(column: TapeColumn): Track {
    return new Track(column, (track) => this.touched.push(track));
  }

  addTrack(role: TapeColumn['role'], path: readonly string[], type?: FieldSpec): Track {
    return this.trackOf(this.tape.addColumn(new TapeColumn(role, path, type)));
  }

  /** Whether another field can be recorded. If not, it says so. */
  hasRoomFor(path: readonly string[]): boolean {
    if (this.tape.columns.length < READ_LIMITS.columns) return true;
    this.problems.add(`The game has more than ${READ_LIMITS.columns} fields. Some of ${path[0]} are not recorded.`);
    return false;
  }

  complain(path: readonly string[], problem: string): void {
    this.problems.add(`${formatPath(path)} ${problem}`);
  }

  /** A copy of a value that is no struct of fields. It may throw what a getter does. */
  plainOf(value: unknown, path: readonly string[], depth = path.length): Plain {
    if (value === null || value === undefined) return undefined;
    if (typeof value === 'symbol') return String(value);
    if (typeof value === 'string' && value.length > READ_LIMITS.characters) {
      this.complain(
        path,
        `holds a text of more than ${READ_LIMITS.characters} characters. Only its start is recorded.`,
      );
      return { preview: preview(value) };
    }
    if (typeof value !== 'object' && typeof value !== 'function') return value as Plain;
    const entity = this.entities.get(value);
    if (entity) return entity;
    if (depth > READ_LIMITS.depth + 1) return this.previewOf(value);
    if (isList(value)) {
      if (value.length <= READ_LIMITS.items) return this.itemsOf(value, path, depth + 1);
      this.complain(path, `holds a list of more than ${READ_LIMITS.items} items. Changes inside it are not recorded.`);
    }
    const names = membersOf(value);
    if (!names) return this.previewOf(value);
    const holder = value as Record<string, unknown>;
    return { members: Object.fromEntries(names.map((name) => [name, this.plainOf(holder[name], path, depth + 1)])) };
  }

  /** Whether `plainOf` would give the same again. It is far quicker, as it copies nothing. */
  isStill(value: unknown, plain: Plain, meanings?: NumberMeanings): boolean {
    if (typeof value !== 'object' || value === null) {
      if (Object.is(value ?? undefined, plain)) return true;
      return typeof plain !== 'number' && meanings?.has(value) === true && meanings.get(value) === plain;
    }
    if (typeof plain !== 'object') return false;
    if ('entity' in plain) return this.entities.get(value) === plain;
    if ('preview' in plain)
      return this.previews.get(value) === plain && !(isList(value) && value.length <= READ_LIMITS.items);
    if ('members' in plain) return this.hasStill(value as Record<string, unknown>, plain.members, meanings);
    if (!isList(value) || value.length !== plain.length) return false;
    for (let at = 0; at < plain.length; at++) if (!this.isStill(value[at], plain[at], meanings)) return false;
    return true;
  }

  private hasStill(
    holder: Record<string, unknown>,
    members: Readonly<Record<string, Plain>>,
    meanings?: NumberMeanings,
  ): boolean {
    let count = 0;
    for (const name in members) {
      if (!this.isStill(holder[name], members[name], meanings)) return false;
      count++;
    }
    return membersOf(holder)?.length === count;
  }

  private itemsOf(list: ArrayLike<unknown>, path: readonly string[], depth: number): Plain[] {
    const items = new Array<Plain>(list.length);
    for (let at = 0; at < items.length; at++)
      items[at] = this.entities.get(list[at] as object) ?? this.plainOf(list[at], path, depth);
    return items;
  }

  previewOf(value: object): Plain {
    if (!this.previews.has(value)) this.previews.set(value, { preview: preview(value, PREVIEW_VALUES) });
    return this.previews.get(value);
  }
}
