/** A point of the world. One with no `z` lies where z is 0. */
interface Spot {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

interface Style {
  /** 0xRRGGBBAA, `'#rrggbb'` or `'#rrggbbaa'`. Without it, the colour follows from the system's name. */
  readonly color?: number | string;
}

/** @internal */
export type DrawingKind = 'line' | 'arrow' | 'circle' | 'label';

/**
 * Draws over the editor's viewport, for the tick under way. While nobody looks, a call does nothing. No call throws or
 * gives anything back, so a world runs the same either way.
 */
export class Draw {
  /** @internal Set only while somebody looks. */
  pen: ((kind: DrawingKind, at: unknown, second: unknown, style: unknown) => void) | undefined = undefined;

  line(from: Spot, to: Spot, style?: Style): void {
    this.pen?.('line', from, to, style);
  }

  arrow(from: Spot, to: Spot, style?: Style): void {
    this.pen?.('arrow', from, to, style);
  }

  /** In three dimensions it lies level. */
  circle(centre: Spot, radius: number, style?: Style): void {
    this.pen?.('circle', centre, radius, style);
  }

  label(at: Spot, text: string | number | boolean, style?: Style): void {
    this.pen?.('label', at, text, style);
  }
}
