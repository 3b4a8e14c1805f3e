import { DEFAULT_BUDGET } from '../../debug/history/segment.ts';
import type { Instant } from '../../debug/history/segment.ts';
import type { Author } from '../../debug/write-log.ts';
import { type ColumnChange, TapeColumn } from './column.ts';
import type { Fault } from '../../project/fault.ts';

/** One run of a system, or a stretch in which someone else changed the world. */
export interface TapeMoment {
  readonly by: Author;
  readonly changes: readonly ColumnChange[];
}

const MOST_ERRORS = 100;
const MOMENT_BYTES = 96;
const TICK_BYTES = 8;
/** A full tape drops this share of its budget at once, since dropping a little costs as much as dropping a lot. */
const SLACK = 0.05;

/**
 * All that another engine's world went through, as far back as a budget of memory reaches. Such a game cannot be replayed,
 * so the values themselves are kept. A **position** counts the moments that have passed.
 */
export class Tape {
  readonly ids = new TapeColumn('id', [], 'string');
  readonly columns = [this.ids];
  /** Rises when a column is added or changes its type. */
  shape = 0;
  budget = DEFAULT_BUDGET;
  bytes = 0;
  /** The systems in the order in which they were met, each with the components that it was seen to write. */
  readonly writers = new Map<string, Set<string>>();
  /** What systems threw, oldest first. */
  errors: readonly { readonly tick: number; readonly fault: Fault }[] = [];
  /** The oldest tick. Only its end can be shown. */
  firstTick = 0;
  /** Changes up to this position may still be read after they are dropped, so their arrays are not used again. */
  lentUpTo = -1;
  /** The position at which each tick ends, from the oldest. The last is the present. */
  private ends = [0];
  private readonly moments: TapeMoment[] = [];
  /** How many moments have been dropped. */
  private dropped = 0;

  get lastTick(): number {
    return this.firstTick + this.ends.length - 1;
  }

  get start(): number {
    return this.ends[0]!;
  }

  get end(): number {
    return this.ends.at(-1)!;
  }

  addColumn(column: TapeColumn): TapeColumn {
    this.columns.push(column);
    this.shape++;
    return column;
  }

  addTick(): void {
    if (this.bytes > this.budget) this.trim();
    this.ends.push(this.end);
    this.bytes += TICK_BYTES;
  }

  /** Adds to the last tick. Each change must have the position that follows `end`. */
  addMoment(moment: TapeMoment): void {
    this.moments.push(moment);
    this.ends[this.ends.length - 1]!++;
    this.bytes += MOMENT_BYTES;
    for (const change of moment.changes) {
      change.column.changes.push(change);
      this.bytes += change.bytes;
    }
    if (moment.by.kind === 'system') this.noteWrites(moment);
  }

  /** Adds to the last tick. A system that throws in every tick keeps its first error. */
  addError(fault: Fault): void {
    const errors = this.errors.filter(({ tick }) => tick >= this.firstTick);
    if (errors.length >= MOST_ERRORS) errors.splice(MOST_ERRORS / 2, 1);
    this.errors = [...errors, { tick: this.lastTick, fault }];
  }

  /** The one that leads to a position. Undefined at the start, and before it. */
  momentTo(position: number): TapeMoment | undefined {
    return position > this.start ? this.moments[position - 1 - this.dropped] : undefined;
  }

  /** The position of the nearest instant that it holds. */
  positionOf({ tick, moment = Infinity }: Instant): number {
    const index = Math.min(tick, this.lastTick) - this.firstTick;
    if (index <= 0) return this.start;
    const end = this.ends[index]!;
    return tick > this.lastTick ? end : Math.min(end, this.ends[index - 1]! + moment);
  }

  /** The instant just after the moment that leads to a position. */
  instantAt(position: number): Instant {
    let low = 0;
    let high = this.ends.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle]! < position) low = middle + 1;
      else high = middle;
    }
    const tick = this.firstTick + low;
    return low === 0 ? { tick } : { tick, moment: position - this.ends[low - 1]! };
  }

  momentsIn(tick: number): number {
    return this.positionOf({ tick }) - this.positionOf({ tick: tick - 1 });
  }

  /** Drops the oldest ticks until it is within its budget, but never the last two. */
  trim(): void {
    const { ends, moments } = this;
    while (this.bytes > this.budget && ends.length > 2) {
      let wanted = this.bytes - this.budget * (1 - SLACK);
      let ticks = 0;
      while (wanted > 0 && ticks < ends.length - 2) {
        wanted -= TICK_BYTES;
        for (let position = ends[ticks]!; position < ends[ticks + 1]!; position++) {
          wanted -= moments[position - this.dropped]!.changes.reduce((sum, { bytes }) => sum + bytes, MOMENT_BYTES);
        }
        ticks++;
      }
      this.dropTicks(ticks);
    }
  }

  /** A column keeps its last whole change from before the new start, and those after it. */
  private dropTicks(count: number): void {
    this.ends.splice(0, count);
    this.firstTick += count;
    this.bytes -= count * TICK_BYTES + this.moments.splice(0, this.start - this.dropped).length * MOMENT_BYTES;
    this.dropped = this.start;
    for (const column of this.columns) {
      const stale = column.changes.splice(0, column.lastWhole(column.countAt(this.start)));
      for (const { bytes } of stale) this.bytes -= bytes;
      const spares = stale.filter(({ position, values }) => position > this.lentUpTo && !Array.isArray(values));
      column.spares = spares.map(({ values }) => values);
    }
  }

  /** Spawning and despawning are no writes, and nor is the room that a column makes for them. */
  private noteWrites({ by, changes }: TapeMoment): void {
    let written = this.writers.get(by.name);
    if (!written) this.writers.set(by.name, (written = new Set()));
    const spawns = changes[0]?.column === this.ids;
    for (const { column, slots, values } of changes) {
      const name = column.path[0];
      if (name === undefined || written.has(name)) continue;
      const comes = () => changes.some((other) => other.column.role === 'has' && other.column.path[0] === name);
      const grows = () =>
        !slots && column.changes[column.lastWhole(column.changes.length - 1)]!.values.length !== values.length;
      if (!spawns || !(comes() || grows())) written.add(name);
    }
  }
}
