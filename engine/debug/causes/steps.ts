// A chain of causes is made of steps. Each is one change, with the line that made it and what that had read.
import type { Json } from '../../core/json.ts';
import type { Origin } from '../../core/storage/labels.ts';
import type { ValueRef } from '../probe.ts';
import type { Write } from '../write-log.ts';

/** A point of a replay, finer than an instant. `span` counts how often in the tick one actor gave way to another. */
export interface ReplayPoint {
  readonly tick: number;
  readonly span: number;
  /** In a span that is traced, these count the starts and ends of entities' turns, and the statements since the last. */
  readonly turn: number;
  readonly order: number;
}

export const comparePoints = (a: ReplayPoint, b: ReplayPoint) =>
  a.tick - b.tick || a.span - b.span || a.turn - b.turn || a.order - b.order;

export const startOf = (tick: number, span = 0): ReplayPoint => ({ tick, span, turn: 0, order: 0 });

/** One event: by its serial, or while it waits for the next tick, by its place among those that do. */
export interface EventRef {
  readonly event: string;
  readonly serial?: number;
  readonly waiting?: number;
}

export type CauseSubject = ValueRef | EventRef;

/** Asks for the last change of something before a point. */
export interface Question {
  readonly subject: CauseSubject;
  readonly before: ReplayPoint;
  /** Who was acting at that point. */
  readonly by?: string;
}

export interface Line {
  readonly file: string;
  readonly line: number;
}

export type Variables = readonly (readonly [name: string, value: Json])[];

/** Something that code read on its way to a write. */
export type Reading =
  /** `entity` is missing for a resource. `origin` is what made the entity. */
  | {
      readonly kind: 'field';
      readonly entity?: string;
      readonly field: string;
      readonly value: Json;
      readonly point: ReplayPoint;
      readonly origin?: Origin;
    }
  | {
      readonly kind: 'event';
      readonly event: string;
      readonly serial: number;
      readonly value: Json;
      readonly point: ReplayPoint;
    }
  /** The trail ends here, and `what` says why. */
  | { readonly kind: 'end'; readonly what: string; readonly value: Json };

/** The operation that made a NaN where nothing that it had read was one. */
export interface FirstNaN extends Line {
  readonly operation: string;
  readonly variables: Variables;
}

/** The line and what it had read. A change that no script made has none of it. */
export interface LineContext {
  readonly line?: Line;
  readonly variables: Variables;
  readonly read: readonly Reading[];
  /** The entity whose turn it was, in a query. */
  readonly turn?: string;
  readonly firstNaN?: FirstNaN;
  /** Some of it was in turns that the tracer passed over. */
  readonly isPartial?: boolean;
}

export interface TracedWrite extends Write {
  readonly point: ReplayPoint;
  /** Given for an event that was emitted in the tick before, for this one. */
  readonly earlier?: Question;
}

export type CauseStep = TracedWrite & LineContext;

/** Undefined where the trail ends. */
export function questionOf(reading: Reading, by?: string): Question | undefined {
  if (reading.kind === 'end') return undefined;
  const subject =
    reading.kind === 'field'
      ? { ref: reading.entity, path: reading.field }
      : { event: reading.event, serial: reading.serial };
  return { subject, before: reading.point, by };
}

export const isNaNIn = (value: Json): boolean =>
  value === 'NaN' || (typeof value === 'object' && value !== null && Object.values(value).some(isNaNIn));
