import { type Frame, MARKER, type Rectangle } from '../../engine/frame/frame.ts';
import type { View } from './camera.ts';

/** Whether an entity fills so much of the view that it is ground to work on. Only its handles move it. */
export function isBackdrop(frame: Frame, index: number, view: View): boolean {
  if (frame.shape[index] === MARKER) return false;
  const shorterSide = Math.min(Math.abs(frame.width[index]!), Math.abs(frame.height[index]!));
  return shorterSide * view.zoom > Math.min(view.width, view.height) / 3;
}

/** The upright rectangle around an entity. */
export function boxOf(frame: Frame, index: number): Rectangle {
  const x = frame.x[index]!;
  const y = frame.y[index]!;
  const turn = frame.rotation[index]!;
  const [width, height] = frame.shape[index] === MARKER ? [0, 0] : [frame.width[index]!, frame.height[index]!];
  const across = (Math.abs(width * Math.cos(turn)) + Math.abs(height * Math.sin(turn))) / 2;
  const down = (Math.abs(width * Math.sin(turn)) + Math.abs(height * Math.cos(turn))) / 2;
  return { left: x - across, top: y - down, right: x + across, bottom: y + down };
}

/** The entities that have a bit of `Frame.state`. */
export function indexesWith(frame: Frame, bit: number): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < frame.count; index++) if (frame.state[index]! & bit) indexes.push(index);
  return indexes;
}

/** The longer side of an entity, in units of the world. */
export function extentOf(frame: Frame, index: number): number {
  return frame.shape[index] === MARKER ? 0 : Math.max(Math.abs(frame.width[index]!), Math.abs(frame.height[index]!));
}
