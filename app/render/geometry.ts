import { BLANK, type Frame, MARKER, type Point, type Rectangle } from '../../engine/frame/frame.ts';
import type { ScreenView } from './camera.ts';
import type { Details } from './details/details.ts';
import { uprightAround } from '../../engine/frame/boxes.ts';

/** Whether an entity is ground to work on: a tile layer, or whatever fills much of the view. Only its handles move it. */
export function isBackdrop(frame: Frame, index: number, view: ScreenView): boolean {
  if (frame.shape[index] === MARKER) return false;
  if (frame.shape[index] === BLANK && frame.details?.some((each) => each.index === index && each.kind === 'tiles'))
    return true;
  const shorterSide = Math.min(Math.abs(frame.width[index]!), Math.abs(frame.height[index]!));
  return shorterSide * view.zoom > Math.min(view.width, view.height) / 3;
}

/** The upright rectangle around an entity. */
export function boxOf(frame: Frame, index: number): Rectangle {
  const x = frame.x[index]!;
  const y = frame.y[index]!;
  const turn = frame.rotation[index]!;
  const isMarker = frame.shape[index] === MARKER;
  const width = isMarker ? 0 : frame.width[index]!;
  const height = isMarker ? 0 : frame.height[index]!;
  return uprightAround({ x, y, width, height }, turn);
}

/** Where an entity's Transform puts it, which is not the middle of its box if it has a pivot or details. */
export function originOf(frame: Frame, index: number, details?: Details): Point {
  const pose = details?.poseOf(index);
  if (pose) return { x: pose.x, y: pose.y };
  const { pivotX = 0.5, pivotY = 0.5 } = frame.cuts?.[frame.sprite[index]!] ?? {};
  const across = (pivotX - 0.5) * frame.width[index]!;
  const down = (pivotY - 0.5) * frame.height[index]!;
  const turn = frame.rotation[index]!;
  return {
    x: frame.x[index]! + across * Math.cos(turn) - down * Math.sin(turn),
    y: frame.y[index]! + across * Math.sin(turn) + down * Math.cos(turn),
  };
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
