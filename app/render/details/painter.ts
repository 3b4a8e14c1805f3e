import type { Detail } from '../../../engine/frame/details/kinds.ts';
import type { Point, Rectangle } from '../../../engine/frame/frame.ts';
import type { Painting } from '../painting.ts';

/** How one kind of detail is drawn. Points and lengths are in the entity's own units. */
export interface Painter<D extends Detail> {
  /**
   * The context is transformed to the entity's units, of which `pixel` make a CSS pixel. Whatever is set on it is put
   * back afterwards.
   */
  draw(detail: D, painting: Painting, pixel: number): void;
  /** Its true box, where the world could only guess. */
  measure?(detail: D, context: CanvasRenderingContext2D): Rectangle;
  /** Whether a click within `reach` of a point hits it. Without this, all of its box counts. */
  covers?(detail: D, point: Point, reach: number): boolean;
}
