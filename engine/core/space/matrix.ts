// Poses in three dimensions, and their 4 by 4 matrices, which are stored by columns as in glTF and WebGL.
import { asin, atan2 } from '../maths/inverse-trigonometry.ts';
import { cos, sin } from '../maths/trigonometry.ts';

export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The values of a Transform3D. */
export interface Pose3D extends Vector {
  readonly rotationX: number;
  readonly rotationY: number;
  readonly rotationZ: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly scaleZ: number;
}

export const POSE_3D_FIELDS = [
  'x',
  'y',
  'z',
  'rotationX',
  'rotationY',
  'rotationZ',
  'scaleX',
  'scaleY',
  'scaleZ',
] as const;
export const ORIGIN_3D: Pose3D = {
  x: 0,
  y: 0,
  z: 0,
  rotationX: 0,
  rotationY: 0,
  rotationZ: 0,
  scaleX: 1,
  scaleY: 1,
  scaleZ: 1,
};
export const MATRIX_LENGTH = 16;

type Numbers = Float32Array | Float64Array;

/** Writes at `to` the matrix of the pose whose nine numbers start at `from`. */
export function writeMatrix(matrices: Numbers, to: number, poses: Numbers, from: number): void {
  const pitch = poses[from + 3]!;
  const yaw = poses[from + 4]!;
  const roll = poses[from + 5]!;
  // Most entities turn about one axis or none.
  const cx = pitch === 0 ? 1 : cos(pitch);
  const sx = pitch === 0 ? 0 : sin(pitch);
  const cy = yaw === 0 ? 1 : cos(yaw);
  const sy = yaw === 0 ? 0 : sin(yaw);
  const cz = roll === 0 ? 1 : cos(roll);
  const sz = roll === 0 ? 0 : sin(roll);
  const scaleX = poses[from + 6]!;
  const scaleY = poses[from + 7]!;
  const scaleZ = poses[from + 8]!;
  matrices[to] = (cy * cz + sy * sx * sz) * scaleX;
  matrices[to + 1] = cx * sz * scaleX;
  matrices[to + 2] = (cy * sx * sz - sy * cz) * scaleX;
  matrices[to + 4] = (sy * sx * cz - cy * sz) * scaleY;
  matrices[to + 5] = cx * cz * scaleY;
  matrices[to + 6] = (sy * sz + cy * sx * cz) * scaleY;
  matrices[to + 8] = sy * cx * scaleZ;
  matrices[to + 9] = -sx * scaleZ;
  matrices[to + 10] = cy * cx * scaleZ;
  matrices[to + 12] = poses[from]!;
  matrices[to + 13] = poses[from + 1]!;
  matrices[to + 14] = poses[from + 2]!;
  matrices[to + 3] = matrices[to + 7] = matrices[to + 11] = 0;
  matrices[to + 15] = 1;
}

export function matrixOf(pose: Pose3D): Float64Array {
  const matrix = new Float64Array(MATRIX_LENGTH);
  writeMatrix(matrix, 0, new Float64Array(POSE_3D_FIELDS.map((field) => pose[field])), 0);
  return matrix;
}

/** Turns the matrix at `at`, which is relative to the one at `parentAt`, into one in the world. */
export function applyParent(matrices: Numbers, at: number, parents: Numbers, parentAt: number): void {
  for (let column = at; column < at + MATRIX_LENGTH; column += 4) {
    const x = matrices[column]!;
    const y = matrices[column + 1]!;
    const z = matrices[column + 2]!;
    const w = matrices[column + 3]!;
    for (let row = 0, from = parentAt; row < 3; row++, from++) {
      matrices[column + row] =
        parents[from]! * x + parents[from + 4]! * y + parents[from + 8]! * z + parents[from + 12]! * w;
    }
  }
}

/** Negative for a matrix that mirrors. */
export function determinantOf(m: ArrayLike<number>, at = 0): number {
  return (
    m[at]! * (m[at + 5]! * m[at + 10]! - m[at + 6]! * m[at + 9]!) +
    m[at + 1]! * (m[at + 6]! * m[at + 8]! - m[at + 4]! * m[at + 10]!) +
    m[at + 2]! * (m[at + 4]! * m[at + 9]! - m[at + 5]! * m[at + 8]!)
  );
}

/**
 * The pose that a matrix gives, leaving out any shear. Many poses give one matrix, and this is the one that is most like
 * `near`, so that angles do not jump while something is turned.
 */
export function poseOfMatrix(matrix: ArrayLike<number>, near: Pose3D = ORIGIN_3D): Pose3D {
  const signs = [near.scaleX, near.scaleY, near.scaleZ].map((scale) => (scale < 0 ? -1 : 1));
  if (determinantOf(matrix) * signs[0]! * signs[1]! * signs[2]! < 0) signs[Math.max(0, signs.indexOf(-1))]! *= -1;
  const lengthAt = (at: number) =>
    Math.sqrt(matrix[at]! * matrix[at]! + matrix[at + 1]! * matrix[at + 1]! + matrix[at + 2]! * matrix[at + 2]!);
  const scales = signs.map((sign, axis) => sign * lengthAt(axis * 4));
  const unit = (axis: number, row: number) => matrix[(axis % 3) * 4 + (row % 3)]! / scales[axis % 3]!;
  // An axis with no length stands at right angles to the other two.
  const across = (axis: number, row: number) =>
    unit(axis + 1, row + 1) * unit(axis + 2, row + 2) - unit(axis + 1, row + 2) * unit(axis + 2, row + 1);
  const turn = (at: number) => (scales[at >> 2] === 0 ? across : unit)(at >> 2, at & 3);
  const hasNoArea = scales.indexOf(0) !== scales.lastIndexOf(0);
  const angles = hasNoArea ? [near.rotationX, near.rotationY, near.rotationZ] : anglesOf(turn, near);
  const numbers = [matrix[12]!, matrix[13]!, matrix[14]!, ...angles, ...scales];
  return Object.fromEntries(POSE_3D_FIELDS.map((field, at) => [field, numbers[at]! + 0])) as unknown as Pose3D;
}

/** Nearer than this to straight up or down, yaw and roll are one turn, and roll keeps its value. */
const UPRIGHT = 1 - 1e-10;

function anglesOf(turn: (at: number) => number, { rotationX, rotationY, rotationZ }: Pose3D): number[] {
  const wanted = [rotationX, rotationY, rotationZ];
  const sine = Math.max(-1, Math.min(1, -turn(9)));
  const pitch = asin(sine);
  const isUpright = Math.abs(sine) > UPRIGHT;
  const roll = isUpright ? rotationZ : atan2(turn(1), turn(5));
  const yaw = isUpright ? atan2(-turn(2), turn(0)) + Math.sign(sine) * roll : atan2(turn(8), turn(10));
  const nearest = (angles: number[]) =>
    angles.map((angle, at) => angle + 2 * Math.PI * Math.round((wanted[at]! - angle) / (2 * Math.PI)));
  const distanceOf = (angles: number[]) => angles.reduce((sum, angle, at) => sum + Math.abs(angle - wanted[at]!), 0);
  const plain = nearest([pitch, yaw, roll]);
  const flipped = nearest([Math.PI - pitch, yaw + Math.PI, roll + Math.PI]);
  return distanceOf(flipped) < distanceOf(plain) - 1e-9 ? flipped : plain;
}
