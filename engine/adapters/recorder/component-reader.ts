import type { TypedArray } from '../../core/codec.ts';
import { structOf } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import type { Adapter } from '../adapter.ts';
import { readRow } from '../rows.ts';
import type { TapeColumn } from '../tape/column.ts';
import { UNSEEN } from '../tape/plain.ts';
import { ArrayReader, typeOfArray } from './array-reader.ts';
import { isList } from './members.ts';
import type { ReaderState } from './reading.ts';
import type { Track } from './track.ts';
import { ValueReader } from './value-reader.ts';
import { type Runs, runsOf, ValueScan } from './scan.ts';
import { endsHere } from './ways.ts';
import { Viewed } from './viewed.ts';

/** The game's entities, as of this reading. */
export interface Population {
  /** What `Adapter.read` gave for each slot, when it was last asked. */
  readonly records: readonly (Readonly<Record<string, unknown>> | undefined)[];
  readonly entities: readonly unknown[];
  /** The slots that an entity has left, which another may have taken. */
  readonly left: readonly number[];
  /** The live slots whose records were read anew. */
  readonly reread: readonly number[];
}

/** One array of a store, and the keys that lead to it. */
interface StoredArray {
  readonly keys: readonly string[];
  readonly reader: ArrayReader | ValueScan;
}

/** Reads one component of all entities: which have it, and their values. */
export class ComponentReader {
  private readonly has: Track;
  private readonly arrays?: readonly StoredArray[];
  /** For a component that is in no store, or that has a view. */
  readonly value?: ValueReader;
  /** Without one, the recorder scans `value` with those of other components. */
  readonly scan?: ValueScan;
  private readonly viewed?: Viewed;
  private holders?: Runs;

  constructor(
    private readonly reading: ReaderState,
    private readonly adapter: Adapter,
    private readonly name: string,
  ) {
    this.has = reading.addTrack('has', [name]);
    this.has.column.meaning = meaningOf(adapter, name);
    const view = own(adapter.views, name);
    if (view) {
      this.viewed = new Viewed(reading, name, view);
      this.value = new ValueReader(reading, [name]);
      this.scan = new ValueScan(reading, [this.value]);
      return;
    }
    const store = adapter.stores?.of(name);
    if (store) {
      this.arrays = this.arraysIn(store, []);
      return;
    }
    this.value = new ValueReader(reading, [name], name);
    this.value.declare(structOf(adapter.fieldsOf?.(name) ?? {}));
    if (adapter.stores) this.scan = new ValueScan(reading, [this.value]);
    else this.value.onPresence = (slot, isPresent) => this.setHas(slot, isPresent);
  }

  read(population: Population): void {
    const { adapter, name, viewed } = this;
    const { records, left, reread } = population;
    for (const slot of left) this.lose(slot);
    if (!adapter.stores && !viewed) return;
    for (const slot of adapter.stores ? reread : records.keys()) {
      if ((own(records[slot], name) ?? null) === null) this.lose(slot);
      else this.setHas(slot, true);
    }
    const holders = () => (this.holders ??= runsOf(this.has.values));
    if (viewed) this.view(viewed, population, holders());
    this.scan?.read(viewed?.values ?? records, holders());
    const store = this.arrays && adapter.stores!.of(name);
    for (const { keys, reader } of this.arrays ?? []) {
      let array: unknown = store;
      for (const key of keys) array = (array as Record<string, unknown>)[key];
      if (reader instanceof ArrayReader) reader.read(array as TypedArray);
      else reader.read(array as unknown[], holders());
    }
  }

  private view(viewed: Viewed, { records, entities }: Population, runs: Runs): void {
    const store = this.adapter.stores?.of(this.name);
    for (let run = 0; run < runs.length; run += 2)
      for (let slot = runs[run]!; slot < runs[run + 1]!; slot++)
        viewed.read(slot, store ? readRow(store, slot) : records[slot]![this.name], entities[slot]);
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
    for (const { reader } of this.arrays ?? []) if (reader instanceof ValueScan) reader.roots[0]!.clear(slot);
  }

  private arraysIn(store: object, keys: readonly string[]): StoredArray[] {
    const path = [this.name, ...keys];
    const type = typeOfArray(store);
    if (type && !endsHere(this.reading.waysFrom(path)))
      return [{ keys, reader: new ArrayReader(this.reading, path, type) }];
    if (!isList(store)) {
      const members = Object.entries(store).filter(([, member]) => typeof member === 'object' && member);
      return members.flatMap(([key, member]) => this.arraysIn(member as object, [...keys, key]));
    }
    const reader = new ValueReader(this.reading, path);
    if (type) reader.declare('entity');
    else if (keys.length > 0) reader.declare(UNSEEN);
    return [{ keys, reader: new ValueScan(this.reading, [reader]) }];
  }
}

function meaningOf({ relations, prefab }: Adapter, name: string): TapeColumn['meaning'] {
  if (relations?.names.includes(name)) return name === relations.hierarchy ? 'hierarchy' : 'relation';
  return name === prefab ? 'prefab' : undefined;
}
