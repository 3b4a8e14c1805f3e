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
  const x = local.x * parent.scaleX;
  const y = local.y * parent.scaleY;
  const cosine = cos(parent.rotation);
  const sine = sin(parent.rotation);
  const mirrored = parent.scaleX * parent.scaleY < 0;
  return {
    x: parent.x + x * cosine - y * sine,
    y: parent.y + x * sine + y * cosine,
    rotation: parent.rotation + (mirrored ? -local.rotation : local.rotation),
    scaleX: local.scaleX * parent.scaleX,
    scaleY: local.scaleY * parent.scaleY,
  };
}
