import { type Frame, MARKER, type Rectangle } from '../../../engine/frame/frame.ts';
import type { View } from './camera.ts';

/** Whether an entity fills so much of the view that it is ground to work on. Only its handles move it. */
export function isBackdrop(scene: Frame, index: number, view: View): boolean {
  if (scene.shape[index] === MARKER) return false;
  const shorterSide = Math.min(Math.abs(scene.width[index]!), Math.abs(scene.height[index]!));
  return shorterSide * view.zoom > Math.min(view.width, view.height) / 3;
}

/** The upright rectangle around an entity. */
export function boxOf(scene: Frame, index: number): Rectangle {
  const [x, y, turn] = [scene.x[index]!, scene.y[index]!, scene.rotation[index]!];
  const [width, height] = scene.shape[index] === MARKER ? [0, 0] : [scene.width[index]!, scene.height[index]!];
  const across = (Math.abs(width * Math.cos(turn)) + Math.abs(height * Math.sin(turn))) / 2;
  const down = (Math.abs(width * Math.sin(turn)) + Math.abs(height * Math.cos(turn))) / 2;
  return { left: x - across, top: y - down, right: x + across, bottom: y + down };
}

/** The entities that have a bit of `Frame.state`. */
export function indexesWith(scene: Frame, bit: number): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < scene.count; index++) if (scene.state[index]! & bit) indexes.push(index);
  return indexes;
}

/** The longer side of an entity, in units of the world. */
export function extentOf(scene: Frame, index: number): number {
  return scene.shape[index] === MARKER ? 0 : Math.max(Math.abs(scene.width[index]!), Math.abs(scene.height[index]!));
}
