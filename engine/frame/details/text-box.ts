import type { Point, Rectangle, Size } from '../frame.ts';

/** In sizes of the font. */
export const LINE_HEIGHT = 1.2;

export function alignedBox(align: Point, { width, height }: Size): Rectangle {
  return {
    left: -align.x * width,
    top: -align.y * height,
    right: (1 - align.x) * width,
    bottom: (1 - align.y) * height,
  };
}
