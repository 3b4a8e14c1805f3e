import type { Point } from './geometry.ts';
import { cos, sin } from './maths/trigonometry.ts';

/** The values of a Transform. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

export const POSE_FIELDS = ['x', 'y', 'rotation', 'scaleX', 'scaleY'] as const;

export const ORIGIN: Pose = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1 };

/** Where a child stands in the world. Scales multiply and rotations add, so nothing is ever sheared. */
export function composed(parent: Pose, local: Pose): Pose {
  const { x, y } = pointInWorld(parent, local);
  const mirrored = parent.scaleX * parent.scaleY < 0;
  return {
    x,
    y,
    rotation: parent.rotation + (mirrored ? -local.rotation : local.rotation),
    scaleX: local.scaleX * parent.scaleX,
    scaleY: local.scaleY * parent.scaleY,
  };
}

/** Where a point that is relative to a pose lies in the world. */
export function pointInWorld({ x, y, rotation, scaleX, scaleY }: Pose, local: Point): Point {
  const across = local.x * scaleX;
  const down = local.y * scaleY;
  if (rotation === 0) return { x: x + across, y: y + down };
  const cosine = cos(rotation);
  const sine = sin(rotation);
  return { x: x + across * cosine - down * sine, y: y + across * sine + down * cosine };
}

/** The inverse of `pointInWorld`. */
export function pointInPose({ x, y, rotation, scaleX, scaleY }: Pose, point: Point): Point {
  const across = point.x - x;
  const down = point.y - y;
  if (rotation === 0) return { x: across / scaleX, y: down / scaleY };
  const cosine = cos(rotation);
  const sine = sin(rotation);
  return { x: (across * cosine + down * sine) / scaleX, y: (down * cosine - across * sine) / scaleY };
}
