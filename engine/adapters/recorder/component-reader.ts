import type { TypedArray } from '../../core/codec.ts';
import { structOf } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import type { Adapter } from '../adapter.ts';
import { UNSEEN } from '../tape/plain.ts';
import { ArrayReader, typeOfArray } from './array-reader.ts';
import { isList } from './members.ts';
import type { Reading } from './reading.ts';
import type { Track } from './track.ts';
import { ValueReader } from './value-reader.ts';
import { type Runs, runsOf, Scan } from './scan.ts';

/** The game's entities, as of this reading. */
export interface Population {
  /** What `Adapter.read` gave for each slot, when it was last asked. */
  readonly records: readonly (Readonly<Record<string, unknown>> | undefined)[];
  /** The slots that an entity has left, which another may have taken. */
  readonly left: readonly number[];
  /** The live slots whose records were read anew. */
  readonly reread: readonly number[];
}

/** One array of a store, and the keys that lead to it. */
interface StoredArray {
  readonly keys: readonly string[];
  readonly reader: ArrayReader | Scan;
}

/** Reads one component of all entities: which have it, and their values. */
export class ComponentReader {
  private readonly has: Track;
  private readonly arrays?: readonly StoredArray[];
  /** For a component that is in no store. Where the adapter has no stores at all, the recorder scans it with others. */
  readonly value?: ValueReader;
  private readonly scan?: Scan;
  private holders?: Runs;

  constructor(
    private readonly reading: Reading,
    private readonly adapter: Adapter,
    private readonly name: string,
  ) {
    this.has = reading.addTrack('has', [name]);
    const store = adapter.stores?.of(name);
    if (store) {
      this.arrays = this.arraysIn(store, []);
      return;
    }
    this.value = new ValueReader(reading, [name], name);
    this.value.declare(structOf(adapter.fieldsOf?.(name) ?? {}));
    if (adapter.stores) this.scan = new Scan(reading, [this.value]);
    else this.value.onPresence = (slot, isPresent) => this.setHas(slot, isPresent);
  }

  read({ records, left, reread }: Population): void {
    const { adapter, name } = this;
    for (const slot of left) this.lose(slot);
    if (!adapter.stores) return;
    for (const slot of reread) {
      if ((own(records[slot], name) ?? null) === null) this.lose(slot);
      else this.setHas(slot, true);
    }
    const holders = () => (this.holders ??= runsOf(this.has.values));
    this.scan?.read(records, holders());
    const store = this.arrays && adapter.stores.of(name);
    for (const { keys, reader } of this.arrays ?? []) {
      let array: unknown = store;
      for (const key of keys) array = (array as Record<string, unknown>)[key];
      if (reader instanceof ArrayReader) reader.read(array as TypedArray);
      else reader.read(array as unknown[], holders());
    }
  }

  private setHas(slot: number, has: boolean): void {
    if ((this.has.at(slot) === true) === has) return;
    this.has.set(slot, has || undefined);
    this.holders = undefined;
  }

  private lose(slot: number): void {
    if (!this.has.at(slot)) return;
    this.setHas(slot, false);
    this.value?.clear(slot);
    for (const { reader } of this.arrays ?? []) if (reader instanceof Scan) reader.roots[0]!.clear(slot);
  }

  private arraysIn(store: object, keys: readonly string[]): StoredArray[] {
    const path = [this.name, ...keys];
    const type = typeOfArray(store);
    if (type) return [{ keys, reader: new ArrayReader(this.reading, path, type) }];
    if (!isList(store)) {
      const members = Object.entries(store).filter(([, member]) => typeof member === 'object' && member);
      return members.flatMap(([key, member]) => this.arraysIn(member as object, [...keys, key]));
    }
    const reader = new ValueReader(this.reading, path);
    if (keys.length > 0) reader.declare(UNSEEN);
    return [{ keys, reader: new Scan(this.reading, [reader]) }];
  }
}
