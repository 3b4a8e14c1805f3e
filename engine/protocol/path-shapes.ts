// Where entities have been and will be, as the protocol carries it.
import { bool, count, list, maybe, number, shape, text, texts, type TypeOf } from './shapes.ts';

/** Of the ticks `from` to `to`, those that are recorded count. `other` asks the run that is held beside the one on show. */
export const pathsRequest = shape({ refs: texts, from: number, to: number, spatial: bool, other: maybe(bool) });
export type PathsRequest = TypeOf<typeof pathsRequest>;

/** `points` has x, y and z for each tick from `first` on. They are NaN where the entity had no place. */
const path = shape({ ref: text, first: count, points: list(number) });
export type EntityPath = TypeOf<typeof path>;

export const paths = shape({ paths: list(path), done: bool });
