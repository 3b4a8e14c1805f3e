// Chains of causes and questions about lines, as the protocol carries them.
import type { Origin } from '../core/storage/labels.ts';
import type { LineCount } from '../debug/causes/line-counts.ts';
import type { LineRow } from '../debug/causes/line-log.ts';
import type { FirstNaN, ReplayPoint, Question, Reading, CauseSubject } from '../debug/causes/steps.ts';
import { author, instant, valueRef } from './debug-shapes.ts';
import {
  count,
  either,
  json,
  list,
  maybe,
  number,
  oneOf,
  pair,
  type Shape,
  shape,
  shapeOf,
  text,
  type TypeOf,
} from './shapes.ts';

const point = shapeOf<ReplayPoint>({ tick: count, span: count, turn: count, order: count });
const subject: Shape<CauseSubject> = either(
  shape({ event: text, serial: maybe(count), waiting: maybe(count) }),
  valueRef,
);
const variables = list(pair(text, json));
const origin = shapeOf<Origin>({ config: maybe(text), spawner: maybe(text), child: maybe(text) });

/** The writes of one change in the list of them, or the last change before a point. */
export const asked = either(
  shape({ subject: valueRef, at: instant, by: author }),
  shapeOf<Question>({ subject, before: point, by: maybe(text) }),
);
export type Asked = TypeOf<typeof asked>;

const reading: Shape<Reading> = either(
  shape({ kind: oneOf('field'), entity: maybe(text), field: text, value: json, point, origin: maybe(origin) }),
  shape({ kind: oneOf('event'), event: text, serial: count, value: json, point }),
  shape({ kind: oneOf('end'), what: text, value: json }),
);

export const step = shape({
  at: instant,
  by: author,
  from: json,
  to: json,
  /** `text` is the line as it was then. */
  line: maybe(shape({ file: text, line: count, text })),
  variables,
  turn: maybe(text),
  firstNaN: maybe(shapeOf<FirstNaN>({ file: text, line: count, operation: text, variables })),
  /** The latest of what it read, latest first, and how much that was. */
  read: list(reading),
  readCount: count,
  /** The latest that it read that was NaN, and its index. */
  nan: maybe(shape({ index: count, reading })),
});
export type ShownStep = TypeOf<typeof step>;

export const lineRow = shapeOf<LineRow>({ at: instant, entity: maybe(text), value: json, error: maybe(text) });
export const lineCount = shapeOf<LineCount>({ line: count, count, variables: maybe(variables) });
export const linePlot = shape({ ticks: list(number), least: list(number), most: list(number) });
