// What a script needs to aim and move things in three dimensions. Each takes any object with these fields, such as a Transform3D.
import { atan2 } from '../maths/inverse-trigonometry.ts';
import { cos, sin } from '../maths/trigonometry.ts';
import type { Pose3D, Vector } from './matrix.ts';

type Aim = Pick<Pose3D, 'rotationX' | 'rotationY'>;

/** The pitch and the yaw with which something at `from` looks at `to`. Ahead is -z, as for cameras and lights. */
export function lookAt(from: Vector, to: Vector): Aim {
  const x = to.x - from.x;
  const z = to.z - from.z;
  return { rotationX: atan2(to.y - from.y, Math.sqrt(x * x + z * z)), rotationY: atan2(0 - x, 0 - z) };
}

/** The direction in which something looks. It is 1 long. */
export function forward({ rotationX, rotationY }: Aim): Vector {
  const level = cos(rotationX);
  return { x: 0 - sin(rotationY) * level, y: sin(rotationX), z: 0 - cos(rotationY) * level };
}

/** `angle`, turned toward `target` the shorter way round, by at most `most`. */
export function turnToward(angle: number, target: number, most: number): number {
  const turn = atan2(sin(target - angle), cos(target - angle));
  return angle + Math.max(-most, Math.min(most, turn));
}
