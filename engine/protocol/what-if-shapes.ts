// Two runs side by side, as the protocol carries them.
import type { Given, Parting } from '../debug/history/parting.ts';
import { author, DIFFERENCE, differences, divergence, instant } from './debug-shapes.ts';
import { sources } from './project-shapes.ts';
import { bool, count, either, list, maybe, number, oneOf, shape, shapeOf, text, type TypeOf } from './shapes.ts';

/** `begin` holds the run as it is from the past on, and `accept` the future that is on offer. */
export const choice = shape({ choice: oneOf('begin', 'accept', 'keep-new', 'keep-old') });

/** The editor's history, or a page's play with the project that was played. */
export const recordedRun = either(shape({ history: text }), shape({ play: text, sources }));
export type RecordedRun = TypeOf<typeof recordedRun>;

/** Differences go from the other run to the one on show. The ticks `first` to `reached` do not part. */
export const partingReport = shape({
  state: oneOf('running', 'comparing', 'done'),
  first: number,
  reached: number,
  given: list(shapeOf<Given>({ ...DIFFERENCE, tick: number })),
  parting: maybe(shapeOf<Parting>({ at: instant, by: maybe(author), differences })),
  divergence: maybe(divergence),
  /** The other run is a play that did not end as it had for the player. */
  endsOtherwise: bool,
});
export type PartingReport = TypeOf<typeof partingReport>;

/** The first of `total`. Each has x, y and z of the four or eight corners of its box. */
export const ghosts = shape({ total: count, ghosts: list(shape({ ref: text, corners: list(number) })) });
