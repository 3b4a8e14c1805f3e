import type { AnyTrait, Definition } from '../../core/definitions.ts';
import { type Entity, slotOf } from '../../core/handle.ts';
import type { Cells } from '../../core/layout.ts';
import type { Entries } from '../../core/saving/snapshot.ts';
import { WRITE } from '../../core/scope.ts';
import type { WorldState } from '../../core/state.ts';
import type { Table } from '../../core/storage/table.ts';
import type { ChangeRecord } from '../../core/storage/tracker.ts';
import type { SystemContext } from '../system.ts';

/** One turn of a parallel system, as plain data that any thread can run a share of. */
export interface ParallelJob {
  readonly system: string;
  /** How many ways the rows are split. It depends on the world alone, so that the number of threads changes nothing. */
  readonly shares: number;
  readonly time: Pick<SystemContext, 'dt' | 'tick' | 'step' | 'alpha' | 'blend'>;
  /** Every share gets all of them. */
  readonly events: Entries<readonly Cells[]>;
  /** For each trait that the system tracks, NEW, DIFFERS and LOST by slot. */
  readonly changes: Entries<Uint8Array>;
  /** What it writes and an observer watches. */
  readonly heeded: readonly string[];
}

export const NEW = 1;
export const DIFFERS = 2;
export const LOST = 4;

/** Rows are split at multiples of this, so that two threads seldom write the same cache line. */
const ALIGNMENT = 16;

/** One of the parts into which a job cuts every table, and where its system has got to in it. */
export class Share {
  /** The rows that the system may write now: one in `each`, and a run in `chunks`. */
  table: Table | undefined = undefined;
  start = 0;
  end = 0;
  /** How many of its queries have gone over the share. */
  passes = 0;
  /** The events that it has asked for, and the traits whose changes it has. */
  readonly asked = new Set<string>();

  constructor(
    readonly job: ParallelJob,
    readonly index: number,
    private readonly state: WorldState,
  ) {}

  /** The first row of share `index` in a table. */
  boundary({ count }: Table, index: number): number {
    const { shares } = this.job;
    return index === shares ? count : Math.floor((count * index) / shares / ALIGNMENT) * ALIGNMENT;
  }

  refuse(what: string, remedy: string): never {
    return this.state.guard.refuseInParallel(what, remedy);
  }

  /** Refuses to let it read, in rows that are not its own, what other threads may be writing. */
  checkFarRead(subject: Definition, entity?: Entity): void {
    if (!this.state.guard.scope.may(WRITE, subject) || (entity !== undefined && this.owns(entity))) return;
    this.refuse(
      `read other entities' ${subject.name}, which it also writes`,
      'Write to another trait, and copy that back in a later system',
    );
  }

  checkWrite(subject: Definition, entity: unknown): asserts entity is Entity {
    const remedy = 'Use world.defer.add';
    if (typeof entity !== 'number' || !this.owns(entity))
      this.refuse(`write ${subject.name} except in the row that its query is at`, remedy);
    if (this.job.heeded.includes(subject.name)) this.refuse(`set ${subject.name}, which an observer watches`, remedy);
  }

  /** As they stood when the job began. A trait that was not tracked yet is new everywhere. */
  changesOf(trait: AnyTrait): ChangeRecord {
    this.asked.add(trait.name);
    const marks = this.job.changes.find(([name]) => name === trait.name)?.[1];
    const marked = (mark: number) => (entity: Entity) =>
      ((marks ? marks[slotOf(entity)]! : NEW | DIFFERS) & mark) !== 0;
    return { isNew: marked(NEW), differs: marked(DIFFERS), wasLost: marked(LOST) };
  }

  private owns(entity: Entity): boolean {
    const { storage } = this.state;
    const row = storage.rowOf(entity);
    return row >= this.start && row < this.end && this.table !== undefined && this.table === storage.tableOf(entity);
  }
}
