import { BLANK, type Frame, LOCKED, type Point, type Rectangle } from '../../../engine/frame/frame.ts';
import type { ScreenView } from '../../render/camera.ts';
import { boxOf, extentOf, isBackdrop } from '../../render/geometry.ts';
import { CIRCLE, MARKER_RADIUS, TRIANGLE } from '../../render/shapes.ts';
import type { Details } from '../../render/details/details.ts';

/** How near, in CSS pixels, counts as a hit on something too small to aim at. */
const REACH = MARKER_RADIUS + 2;
/** And how near counts as a hit on a line. */
const EDGE = 4;

/**
 * The index of the frontmost unlocked entity at a point of the world. Small ones in front of it count from a few pixels away,
 * the nearest first.
 */
export function hitTest(frame: Frame, point: Point, zoom: number, details?: Details): number | undefined {
  let nearest: number | undefined;
  let least = REACH / zoom;
  for (let index = frame.count - 1; index >= 0; index--) {
    if (frame.state[index]! & LOCKED) continue;
    const dx = point.x - frame.x[index]!;
    const dy = point.y - frame.y[index]!;
    const distance = Math.sqrt(dx * dx + dy * dy);
    const extent = extentOf(frame, index);
    const isBlank = frame.shape[index] === BLANK;
    if (
      (!isBlank && distance <= extent && covers(frame, index, dx, dy)) ||
      details?.covers(index, point, EDGE / zoom)
    ) {
      return nearest === undefined || distance < least ? index : nearest;
    }
    // The middle of a large outline is bare ground.
    if (distance < least && !(isBlank && extent * zoom > 2 * REACH)) {
      nearest = index;
      least = distance;
    }
  }
  return nearest;
}

/** The unlocked entities whose middle is in a box. A backdrop must lie in it whole. */
export function indexesIn(frame: Frame, box: Rectangle, view: ScreenView): number[] {
  const holds = (x: number, y: number) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
  const indexes: number[] = [];
  for (let index = 0; index < frame.count; index++) {
    if (frame.state[index]! & LOCKED || !holds(frame.x[index]!, frame.y[index]!)) continue;
    const whole = isBackdrop(frame, index, view) && boxOf(frame, index);
    if (!whole || (holds(whole.left, whole.top) && holds(whole.right, whole.bottom))) indexes.push(index);
  }
  return indexes;
}

function covers(frame: Frame, index: number, dx: number, dy: number): boolean {
  const cos = Math.cos(frame.rotation[index]!);
  const sin = Math.sin(frame.rotation[index]!);
  // Both run from -1 to 1 across the shape.
  const u = (2 * (dx * cos + dy * sin)) / frame.width[index]!;
  const v = (2 * (dy * cos - dx * sin)) / frame.height[index]!;
  if (frame.sprites[frame.sprite[index]!]) return Math.abs(u) <= 1 && Math.abs(v) <= 1;
  if (frame.shape[index] === CIRCLE) return u * u + v * v <= 1;
  return Math.abs(u) <= 1 && Math.abs(v) <= (frame.shape[index] === TRIANGLE ? (1 - u) / 2 : 1);
}
