/** Milliseconds between two looks at where things are. */
const LOOK_EVERY = 400;
/** Milliseconds in which the view goes most of the way to where it should be. */
const GLIDE = 250;

/** The least and the greatest along each axis. */
export type Extent = readonly (readonly [number, number])[];
type Found = Extent | undefined;

export const middleOf = (extent: Extent) => extent.map(([least, most]) => (least + most) / 2);
export const spansOf = (extent: Extent) => extent.map(([least, most]) => most - least);

/** Keeps all that is drawn in the view of a game that has no camera, and moves that view as seldom as it can. */
export class Framing {
  /** What the view takes in. Undefined until anything is drawn. */
  shown?: Extent;
  #wanted?: Extent;
  #lookedAt = -Infinity;
  #movedAt = 0;

  constructor(private readonly drawAgain: () => void) {}

  /** Call for each drawing. `look` finds where things are. */
  follow(look: () => Found | Promise<Found>): void {
    const now = performance.now();
    if (now - this.#lookedAt > LOOK_EVERY) {
      this.#lookedAt = now;
      void Promise.resolve(look()).then((found) => found && this.#take(found));
    }
    const share = Math.min(1, (now - this.#movedAt) / GLIDE);
    const glide = (from: number, to: number) => from + (to - from) * share;
    this.#movedAt = now;
    this.shown &&= joined(this.shown, this.#wanted!, glide, glide);
  }

  /** The view grows to take things in, and starts afresh only once they fill little of it. */
  #take(found: Extent): void {
    const both = joined(this.#wanted ?? found, found, Math.min, Math.max);
    this.#wanted = Math.max(...spansOf(both)) > 2 * Math.max(...spansOf(found)) ? found : both;
    if (this.shown) return;
    this.shown = found;
    this.drawAgain();
  }
}

type Join = (one: number, other: number) => number;

function joined(one: Extent, other: Extent, least: Join, most: Join): Extent {
  return one.map(([from, to], axis) => [least(from, other[axis]![0]), most(to, other[axis]![1])]);
}
