import type { WorldSnapshot } from '../../schedule/world-snapshot.ts';
import type { Action } from '../actions.ts';
import type { Program } from '../program.ts';

/** The bytes that a world's history may take, until the user says otherwise. */
export const DEFAULT_BUDGET = 256 * 2 ** 20;

/** A point in a world's history. With a `moment`, that many of the tick's moments have passed; without, all of it has. */
export interface Instant {
  readonly tick: number;
  readonly moment?: number;
}

export interface TickEntry {
  readonly kind: 'tick';
  readonly seconds: number;
  /** How many moments it has had so far. */
  moments: number;
  /** Missing while it is under way. */
  outcome?: { readonly fingerprint: number; readonly failed: boolean };
}

/** Something that the user did: between ticks, or at a `moment` of the tick before it. */
export interface ActionEntry {
  readonly kind: 'action';
  readonly action: Action;
  readonly tick: number;
  readonly moment?: number;
}

export type SegmentEntry = TickEntry | ActionEntry;

/** A keyframe, and all that is needed to run on from it to the next. */
export interface Segment {
  /** Where it differs from that of the segment before, it was swapped in at the start. */
  readonly program: Program;
  readonly start: WorldSnapshot;
  readonly entries: SegmentEntry[];
  /** Missing while it is still being recorded. */
  end?: WorldSnapshot;
  /** Rises whenever it changes, so that what was worked out from it can be redone. */
  version: number;
}

export function compareInstants(a: Instant, b: Instant): number {
  return a.tick - b.tick || (a.moment ?? Number.MAX_SAFE_INTEGER) - (b.moment ?? Number.MAX_SAFE_INTEGER);
}

export function lastTickOf({ start, entries }: Segment): number {
  return start.time.tick + entries.filter(({ kind }) => kind === 'tick').length;
}
