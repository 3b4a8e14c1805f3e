import { cos, sin } from '../core/maths/trigonometry.ts';
import { composed, ORIGIN, type Pose } from '../core/pose.ts';
import type { FrameColumns, Rectangle } from './frame.ts';
import type { Box } from '../core/geometry.ts';

/** The upright rectangle around a box whose middle is at `x`, `y`. */
export function uprightAround({ x, y, width, height }: Box, rotation = 0): Rectangle {
  const cosine = cos(rotation);
  const sine = sin(rotation);
  const across = (Math.abs(width * cosine) + Math.abs(height * sine)) / 2;
  const down = (Math.abs(width * sine) + Math.abs(height * cosine)) / 2;
  return { left: x - across, top: y - down, right: x + across, bottom: y + down };
}

/** The middle and the size in the world of a box that is given in an entity's own units. */
export function boxInWorld(pose: Pose, { left, top, right, bottom }: Rectangle): Box {
  const { x, y } = composed(pose, { ...ORIGIN, x: (left + right) / 2, y: (top + bottom) / 2 });
  return { x, y, width: (right - left) * pose.scaleX, height: (bottom - top) * pose.scaleY };
}

/** Makes a box in an entity's own units the one that its row of a frame has. */
export function writeBox(frame: FrameColumns, index: number, pose: Pose, box: Rectangle): void {
  const { x, y, width, height } = boxInWorld(pose, box);
  frame.x[index] = x;
  frame.y[index] = y;
  frame.width[index] = width;
  frame.height[index] = height;
}

export function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.right >= b.left && a.left <= b.right && a.bottom >= b.top && a.top <= b.bottom;
}
