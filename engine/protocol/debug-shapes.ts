// A world's past and its workings, as the protocol carries them.
import type { CommandKind } from '../core/change/command-buffer.ts';
import type { TableStatistics } from '../core/statistics.ts';
import type { Hit } from '../debug/breakpoints.ts';
import { conditionShape } from '../debug/condition-shape.ts';
import type { Condition } from '../debug/conditions.ts';
import type { SystemVerdict, TermVerdict } from '../debug/explain.ts';
import type { Difference, Differences } from '../debug/history/diff.ts';
import type { Divergence } from '../debug/history/divergence.ts';
import type { Progress } from '../debug/history/scan.ts';
import type { Instant } from '../debug/history/segment.ts';
import type { ValueRef } from '../debug/probe.ts';
import type { TickProfile, Timings } from '../debug/profiler.ts';
import type { Completion } from '../debug/query/complete.ts';
import type { SeriesPlot } from '../debug/series.ts';
import type { Author, Write } from '../debug/write-log.ts';
import { PHASES } from '../schedule/graph.ts';
import {
  bool,
  count,
  either,
  integer,
  json,
  list,
  maybe,
  number,
  oneOf,
  orNull,
  type Shape,
  shape,
  shapeOf,
  text,
  texts,
  type TypeOf,
} from './shapes.ts';
import { SWITCHED, textFault } from './world-shapes.ts';
import { place } from './project-shapes.ts';

export const instant = shapeOf<Instant>({ tick: integer, moment: maybe(count) });
const MOMENT = { phase: oneOf(...PHASES), system: maybe(text) };
export const author = shapeOf<Author>({
  kind: oneOf('system', 'observer', 'deferred', 'user', 'game', 'several'),
  name: text,
});
export const write = shapeOf<Write>({ at: instant, by: author, from: json, to: json, deed: maybe(text) });
/** `before` is the last instant at which it was alive. */
export const despawn = shape({ ref: text, name: maybe(text), traits: texts, at: instant, before: instant, by: author });
export type Despawn = TypeOf<typeof despawn>;
export const hit = shapeOf<Hit>({ condition: count, at: instant, text, ref: maybe(text), by: maybe(author) });
export const divergence = shapeOf<Divergence>({ from: number, to: number, tick: number, differences: texts });
export const progress = shapeOf<Progress>({ done: number, divergences: list(divergence) });
export const valueRef = shapeOf<ValueRef>({ ref: maybe(text), path: maybe(text) });

export const condition: Shape<Condition> = conditionShape;

/** `edit` is a live edit or a switch; `swap` is new scripts or definitions; `branch` is where a future was dropped. */
const landmark = shape({ tick: number, kind: oneOf('edit', 'swap', 'branch', 'error') });
export type Landmark = TypeOf<typeof landmark>;

export const timelineState = shape({
  /** The recorded ticks. */
  first: number,
  last: number,
  now: instant,
  /** What has just run, where the world stands inside a tick. `by` is given where that was no system of a game's. */
  moment: maybe(shape({ ...MOMENT, by: maybe(author) })),
  /** True while some of the recording lies ahead. Play and Step then replay it, and an edit drops it. */
  inPast: bool,
  /** True where what lies ahead ran under older scripts or definitions, as it will again if it is replayed. */
  outdated: bool,
  bytes: number,
  budget: number,
  marks: list(landmark),
  /** Why the world stands at a keyframe, and not where it was asked to. */
  divergence: maybe(divergence),
  /** The breakpoint that it has stopped at. */
  hit: maybe(hit),
  /** A run that is `held` beside this one, or else a dropped future that is on offer. `name` is that of its file. */
  other: maybe(shape({ held: bool, from: number, last: number, name: maybe(text) })),
});
export type TimelineState = TypeOf<typeof timelineState>;

export const watch = either(shape({ query: text }), shape({ ref: maybe(text), path: text }));
export type Watch = TypeOf<typeof watch>;
const plot = shapeOf<SeriesPlot>({ ticks: list(number), least: list(orNull(number)), most: list(orNull(number)) });
export const plots = shape({
  /** `other` is of the run that is held beside this one, over the same ticks. */
  plots: list(shape({ now: json, plot: maybe(plot), other: maybe(plot), fault: maybe(textFault) })),
  done: number,
});

export const DIFFERENCE = {
  kind: oneOf('spawned', 'despawned', 'added', 'removed', 'changed'),
  ref: maybe(text),
  name: maybe(text),
  subject: maybe(text),
  from: maybe(json),
  to: maybe(json),
};
const difference = shapeOf<Difference>(DIFFERENCE);
export const differences = shapeOf<Differences>({ total: count, list: list(difference) });

const commandKind: Shape<CommandKind> = oneOf('spawn', 'despawn', 'add', 'remove', 'exchange', 'scene');
export const pending = shape({
  changeCount: count,
  /** `deed` says what is done, where the other members cannot. */
  changes: list(
    shape({ kind: commandKind, refs: texts, count, added: texts, removed: texts, by: text, deed: maybe(text) }),
  ),
  /** Given by a game that cannot stand inside a tick. The changes are then those of one whole tick, which this describes. */
  note: maybe(text),
  eventCount: count,
  /** `readers` declare the event and have yet to read this one. */
  events: list(shape({ name: text, values: json, when: oneOf('now', 'next'), readers: texts })),
});

const verdicts = list(shapeOf<TermVerdict>({ text, holds: bool }));
export const explanation = shape({
  systems: list(
    shapeOf<SystemVerdict>({ ...SWITCHED, matches: bool, queries: list(verdicts), reads: texts, writes: texts }),
  ),
  /** For the query that was asked about, if it has no fault. */
  terms: maybe(verdicts),
});

const TIMING = { last: number, mean: number, p95: number };
const STRETCH = { start: number, duration: number };
const timings = shapeOf<Timings>({
  total: shape(TIMING),
  phases: list(shape({ ...TIMING, phase: text, rows: list(shape({ ...TIMING, ...MOMENT, phase: text })) })),
});
const tickProfile = shapeOf<TickProfile>({
  tick: number,
  duration: number,
  spans: list(shape({ ...MOMENT, ...STRETCH })),
  lanes: list(shape({ thread: count, system: text, ...STRETCH })),
});
/** `reason` is given for a loop that is not compiled, and `place` is then that of its cause. */
const loopReport = shape({ system: text, method: text, place, reason: maybe(text) });
export type LoopReport = TypeOf<typeof loopReport>;
export const profile = shape({
  /** The loops of scripts that systems have run. */
  loops: maybe(list(loopReport)),
  ticks: list(number),
  /** Of the latest 600 timed ticks. */
  durations: list(number),
  /** Over those of them that lie up to now. */
  timings,
  /** The tick that the world stands at. */
  shown: maybe(tickProfile),
  budget: number,
  /** Given where the times are a game's own statistics, which it describes. They hold no trace, and nothing on threads. */
  note: maybe(text),
  /** How many threads parallel systems share, and if it is one, why. */
  threads: shape({ count, reason: maybe(text) }),
});

export const tables = shape({
  tables: list(shapeOf<TableStatistics>({ traits: texts, rows: count, capacity: count, bytes: number })),
  bytes: number,
  /** Where the entity that was asked about is stored. */
  place: maybe(shape({ table: count, row: count })),
});

export const completion = shapeOf<Completion>({
  text,
  kind: oneOf('trait', 'flag', 'resource', 'config', 'entity', 'field', 'value'),
});
