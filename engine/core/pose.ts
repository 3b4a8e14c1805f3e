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
  const cos = Math.cos(parent.rotation);
  const sin = Math.sin(parent.rotation);
  const mirrored = parent.scaleX * parent.scaleY < 0;
  return {
    x: parent.x + x * cos - y * sin,
    y: parent.y + x * sin + y * cos,
    rotation: parent.rotation + (mirrored ? -local.rotation : local.rotation),
    scaleX: local.scaleX * parent.scaleX,
    scaleY: local.scaleY * parent.scaleY,
  };
}
