import { type Frame, LOCKED, MARKER, type Point, type Rectangle, SELECTED } from '../../../engine/frame/frame.ts';
import { toScreen, type ScreenView } from '../../render/camera.ts';
import { boxOf, indexesWith, isBackdrop, originOf } from '../../render/geometry.ts';
import type { Details } from '../../render/details/details.ts';

/** In CSS pixels, like all lengths here. */
const LEAST_HALF = 13;
const GAP = 3;
const STALK = 20;
const REACH = 6;
/** A side needs this much length for a handle between its corners. */
const LEAST_SIDE = 36;
/** A handle nearer than this to the pivot could not scale. */
const LEAST_LEVER = 8;

export interface GizmoHandle extends Point {
  readonly kind: 'move' | 'slide' | 'rotate' | 'scale';
  /** Which way it lies from the middle, along the box's own axes: each is -1, 0 or 1. */
  readonly side: Point;
}

/** The box around the selection, on the screen, with its handles. */
export interface Gizmo extends Point {
  /** The point of the world that it turns and scales about: one entity's own place, or the middle of several. */
  readonly pivot: Point;
  readonly rotation: number;
  readonly half: Point;
  readonly handles: readonly GizmoHandle[];
}

export function turned({ x, y }: Point, angle: number): Point {
  return { x: x * Math.cos(angle) - y * Math.sin(angle), y: x * Math.sin(angle) + y * Math.cos(angle) };
}

export function boxAround(frame: Frame, indexes: readonly number[]): Rectangle | undefined {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const index of indexes) {
    const box = boxOf(frame, index);
    if (!Number.isFinite(box.left + box.top)) continue;
    left = Math.min(left, box.left);
    top = Math.min(top, box.top);
    right = Math.max(right, box.right);
    bottom = Math.max(bottom, box.bottom);
  }
  return left <= right ? { left, top, right, bottom } : undefined;
}

export function middleOf({ left, top, right, bottom }: Rectangle): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

/** How far a handle is from the pivot, in the direction in which it scales. */
function leverOf({ x, y, side }: GizmoHandle, pivot: Point, rotation: number): number {
  const away = turned({ x: x - pivot.x, y: y - pivot.y }, -rotation);
  return Math.hypot(away.x * side.x, away.y * side.y);
}

/** One entity's box turns with it, and stretches along its sides. That of several is upright, and scales evenly. */
export function gizmoOf(frame: Frame, view: ScreenView, details?: Details): Gizmo | undefined {
  const indexes = indexesWith(frame, SELECTED);
  const box = boxAround(frame, indexes);
  if (!box || indexes.some((index) => frame.state[index]! & LOCKED)) return undefined;
  const only = indexes.length === 1 ? indexes[0] : undefined;
  const sized = only !== undefined && frame.shape[only] !== MARKER;
  const [width, height] = sized
    ? [frame.width[only]!, frame.height[only]!]
    : [box.right - box.left, box.bottom - box.top];
  const halve = (length: number) => Math.max(LEAST_HALF, (Math.abs(length) * view.zoom) / 2 + GAP);
  const half = { x: halve(width), y: halve(height) };
  const rotation = only === undefined ? 0 : frame.rotation[only]!;
  const pivot = only === undefined ? middleOf(box) : originOf(frame, only, details);
  const middle = toScreen(view, middleOf(box));
  const handle = (kind: GizmoHandle['kind'], x: number, y: number, beyond = 0): GizmoHandle => {
    const offset = turned({ x: x * (half.x + beyond), y: y * (half.y + beyond) }, rotation);
    return { kind, side: { x, y }, x: middle.x + offset.x, y: middle.y + offset.y };
  };
  const scalers = [-1, 1].flatMap((way) => [
    handle('scale', way, -1),
    handle('scale', way, 1),
    ...(sized && 2 * half.y >= LEAST_SIDE ? [handle('scale', way, 0)] : []),
    ...(sized && 2 * half.x >= LEAST_SIDE ? [handle('scale', 0, way)] : []),
  ]);
  const handles = scalers.filter((each) => leverOf(each, toScreen(view, pivot), rotation) >= LEAST_LEVER);
  handles.push(handle('rotate', 0, -1, STALK), handle('slide', 1, 0, STALK), handle('slide', 0, 1, STALK));
  if (only === undefined || isBackdrop(frame, only, view)) handles.push(handle('move', 0, 0));
  return { ...middle, pivot, rotation, half, handles };
}

export function handleAt(gizmo: Gizmo | undefined, at: Point): GizmoHandle | undefined {
  return gizmo?.handles.find(({ x, y, kind }) => Math.hypot(x - at.x, y - at.y) <= REACH + (kind === 'scale' ? 0 : 2));
}

export function cursorFor({ kind, side }: GizmoHandle, { rotation }: Gizmo): string {
  if (kind !== 'scale') return kind === 'rotate' ? 'grab' : 'move';
  const eighths = Math.round((Math.atan2(side.y, side.x) + rotation) / (Math.PI / 4));
  return `${['ew', 'nwse', 'ns', 'nesw'].at(eighths % 4)}-resize`;
}
