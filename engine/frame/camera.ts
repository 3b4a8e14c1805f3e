import type { Size } from './frame.ts';

/** The largest scale, in pixels to a unit, at which all that a camera takes in fits a window. */
export function scaleToFit(camera: Size, window: Size): number {
  return Math.min(window.width / camera.width, window.height / camera.height);
}
