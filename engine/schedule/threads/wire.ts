// What passes between a world's thread and its helpers.
import type { Entity } from '../../core/handle.ts';
import type { Entries, SavedColumns, SavedStep } from '../../core/saving/snapshot.ts';
import type { Order } from './share-deferred.ts';
import type { ShareResult } from './share-world.ts';
import type { ParallelJob } from './share.ts';

/** A table's typed arrays, which are shared. Its other columns are missing, and are fetched if they are read. */
export interface SharedTable {
  readonly index: number;
  readonly entities: Float64Array;
  readonly flags: (Uint32Array | undefined)[];
  readonly traits: Entries<SavedColumns>;
}

/** What has changed since the helper was last told. */
export interface Update {
  /** Present when the tables are numbered afresh. */
  readonly reset?: true;
  readonly definitions?: readonly string[];
  readonly ids?: Entries<Entity>;
  readonly slots?: { generations: Uint32Array; tables: Int32Array; rows: Uint32Array };
  readonly slotsEnd: number;
  readonly tables: readonly SharedTable[];
  readonly counts: readonly number[];
  readonly resources: Entries<SavedColumns>;
}

export type ToHelper<Program> =
  | {
      readonly kind: 'load';
      readonly program: Program;
      readonly thread: number;
      readonly memory: SharedArrayBuffer;
      readonly board: SharedArrayBuffer;
    }
  | { readonly kind: 'run'; readonly round: number; readonly jobs: readonly ParallelJob[]; readonly update: Update };

export interface ThrownError {
  readonly usage: boolean;
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
}

export interface TaskReport extends ShareResult<Order<SavedStep>> {
  readonly task: number;
  readonly error?: ThrownError;
}

/** Sent through the mailbox, since the world's thread cannot turn to its messages in the middle of a tick. */
export type FromHelper =
  | { readonly kind: 'fetch'; readonly table: number; readonly trait: string }
  | { readonly kind: 'print'; readonly method: string; readonly values: readonly unknown[] }
  | { readonly kind: 'report'; readonly reports: readonly TaskReport[] };

/** Every share of every job, in the order in which they are claimed. */
export function tasksOf(jobs: readonly ParallelJob[]): { job: ParallelJob; share: number }[] {
  return jobs.flatMap((job) => Array.from({ length: job.shares }, (_, share) => ({ job, share })));
}
