import type { Author } from '../../debug/write-log.ts';
import type { Adapter } from '../adapter.ts';
import { Tape } from '../tape/tape.ts';
import { ComponentReader } from './component-reader.ts';
import { ReaderState } from './reading.ts';
import { Roster } from './roster.ts';
import { type Runs, runsOf, ValueScan } from './scan.ts';
import { referenceWays, strayOptions } from './stated.ts';

/** How many entities are looked over for new components at each capture, beside those that the adapter tells of. */
const LOOKED_OVER = 8;
/** How many components share one loop. Together they are read sooner, but a change of one has all of them read. */
const IN_ONE_SCAN = 12;

/** Puts on a tape whatever has changed in a game since it last looked. */
export class Recorder<Entity = unknown> {
  readonly tape = new Tape();
  readonly roster: Roster<Entity>;
  /** For each component, the first value that was seen. */
  readonly examples = new Map<string, unknown>();
  private readonly reading: ReaderState;
  private readonly components = new Map<string, ComponentReader>();
  private readonly records: (Readonly<Record<string, unknown>> | undefined)[] = [];
  /** Those that the adapter has told of since the last capture. */
  private readonly told = new Set<Entity>();
  private stopWatching?: () => void;
  private resets?: number;
  private readonly scans: ValueScan[] = [];
  private liveRuns: Runs = [];
  private nextLookedOver = 0;

  constructor(readonly adapter: Adapter<Entity>) {
    this.reading = new ReaderState(this.tape, referenceWays(adapter), (name, number) => this.idOfNumber(name, number));
    this.roster = new Roster(this.reading, adapter);
    this.resets = adapter.resets?.();
    this.watch();
    for (const problem of strayOptions(adapter)) this.reading.problems.add(problem);
    for (const name of adapter.names ?? []) this.meet(name);
  }

  /** What could not be read, each said once, oldest first. */
  get problems(): ReadonlySet<string> {
    return this.reading.problems;
  }

  get hasHeavyLists(): boolean {
    return this.reading.hasHeavyLists;
  }

  /** Adds a moment to the last tick: always for a system, and for anyone else if something has changed. It never throws. */
  capture(by: Author, skipsHeavyLists = false): void {
    const { reading, tape } = this;
    reading.skipsHeavyLists = skipsHeavyLists;
    this.attempt("The game's entities", () => this.read());
    if (reading.touched.length === 0 && by.kind !== 'system') return;
    tape.addMoment({ by, changes: reading.touched.splice(0).map((track) => track.take(tape.end + 1)) });
  }

  /** Has an entity read anew at the next capture, as after an edit that the engine tells nobody of. */
  touch(entity: Entity): void {
    this.told.add(entity);
  }

  /** Has a reference read anew, since the user may have pointed it at the new owner of the id that it holds. */
  repoint(entity: Entity, path: string): void {
    this.reading.referrers.get(path)?.clear(this.roster.slotOf(entity)!);
  }

  close(): void {
    this.stopWatching?.();
  }

  private watch(): void {
    this.stopWatching?.();
    this.stopWatching = this.adapter.watch?.((entity) => void this.told.add(entity));
  }

  /** A relation's targets are the adapter's own entities. */
  private idOfNumber(component: string, number: number): string | undefined {
    const { relations, references } = this.adapter;
    const entity = relations?.names.includes(component) ? (number as Entity) : references?.entityOf(number);
    return entity === undefined ? undefined : this.roster.idOf(entity);
  }

  private read(): void {
    const { adapter, roster, records } = this;
    const resets = adapter.resets?.();
    const wasReset = resets !== this.resets;
    this.resets = resets;
    if (wasReset) this.watch();
    roster.update(wasReset);
    const { live, left, taken, entities } = roster;
    while (records.length < this.reading.slotCount) records.push(undefined);
    for (const slot of left) records[slot] = undefined;
    const noted = [...taken];
    for (const entity of this.told) if (roster.slotOf(entity) !== undefined) noted.push(roster.slotOf(entity)!);
    this.told.clear();

    const reread = adapter.watch ? noted : live;
    for (const slot of reread) this.readRecord(slot);
    if (adapter.watch && !adapter.stores) this.lookOver(live);
    for (const [name, component] of this.components)
      this.attempt(name, () => component.read({ records, entities, left, reread }));
    if (left.length + taken.length > 0 && !adapter.stores) this.liveRuns = runsOf(records);
    for (const scan of this.scans) scan.read(records, this.liveRuns);
  }

  private readRecord(slot: number): void {
    this.records[slot] = NOTHING;
    try {
      this.records[slot] = this.adapter.read(this.roster.entities[slot]!);
      for (const name of Object.keys(this.records[slot])) {
        this.meet(name);
        if ((this.examples.get(name) ?? null) === null)
          this.examples.set(name, Object.getOwnPropertyDescriptor(this.records[slot], name)?.value);
      }
    } catch (error) {
      this.complain('An entity', error);
    }
  }

  /** Where an entity is an object, a game can give it a property without telling its engine. */
  private lookOver(live: readonly number[]): void {
    for (let count = Math.min(LOOKED_OVER, live.length); count > 0; count--) {
      this.nextLookedOver = (this.nextLookedOver + 1) % live.length;
      this.readRecord(live[this.nextLookedOver]!);
    }
  }

  private meet(name: string): void {
    if (this.components.has(name) || !this.reading.hasRoomFor([name])) return;
    const { reading, scans } = this;
    const component = new ComponentReader(reading, this.adapter as Adapter, name);
    this.components.set(name, component);
    if (!component.value || component.scan) return;
    if ((scans.at(-1)?.roots.length ?? IN_ONE_SCAN) === IN_ONE_SCAN) scans.push(new ValueScan(reading, []));
    scans.at(-1)!.roots.push(component.value);
  }

  private attempt(subject: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.complain(subject, error);
    }
  }

  private complain(subject: string, error: unknown): void {
    const start = `${subject} cannot be read.`;
    const { problems } = this.reading;
    if (![...problems].some((said) => said.startsWith(start))) problems.add(`${start} It threw: ${String(error)}`);
  }
}

const NOTHING = Object.freeze({});
