// What the ways of showing a game have in common.
import type { Point, Size } from '../../engine/frame/frame.ts';

/** Shows a game's frames on a canvas, as its camera sees them. */
export interface Screen<Frame> {
  /** Returns what could not be drawn, in words. */
  draw(frame: Frame): string[];
  /** The point of the world under a point of the canvas. In three dimensions it lies on the ground, with its z for a y. */
  pointAt(point: Point): Point | undefined;
  close(): void;
}

/** In CSS pixels. */
export const sizeOf = ({ clientWidth, clientHeight }: HTMLElement): Size => ({
  width: clientWidth,
  height: clientHeight,
});
