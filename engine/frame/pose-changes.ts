import { cos, sin } from '../core/maths/trigonometry.ts';
import { type Pose, POSE_FIELDS } from '../core/pose.ts';
import type { Point } from './frame.ts';
import { POSE_3D_FIELDS, type Pose3D } from '../core/space/matrix.ts';
import { shortest } from '../core/number-codecs.ts';

/** The position, relative to a parent that stands at `frame`, of a point of the world. */
function pointIn(frame: Pose, { x, y }: Point): Point {
  const dx = x - frame.x;
  const dy = y - frame.y;
  const cosine = cos(frame.rotation);
  const sine = sin(frame.rotation);
  return { x: (dx * cosine + dy * sine) / (frame.scaleX || 1), y: (dy * cosine - dx * sine) / (frame.scaleY || 1) };
}

/** The Transform that gives a child of `frame` this pose in the world. */
export function poseIn(frame: Pose, world: Pose): Pose {
  return {
    ...pointIn(frame, world),
    rotation: (world.rotation - frame.rotation) * (frame.scaleX * frame.scaleY < 0 ? -1 : 1),
    scaleX: world.scaleX / (frame.scaleX || 1),
    scaleY: world.scaleY / (frame.scaleY || 1),
  };
}

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(Math.min(decimals, 20))) || 0;
}

/** In radians, an angle that reads as just this many degrees, as if they had been typed. */
export const radiansOf = (degrees: number) => shortest((degrees * Math.PI) / 180);

/** The nearest angle that has at most four decimals in degrees. */
export const roundedAngle = (radians: number) => radiansOf(rounded((radians * 180) / Math.PI, 4));

const DECIMALS = { position: 3, rotation: 6, scale: 5 };

/** The fields in which `after` differs, without the noise that arithmetic leaves, so that the rest stay inherited. */
export function poseChanges<P extends Pose | Pose3D>(
  before: P,
  after: P,
  decimals = DECIMALS.position,
): Record<string, number> {
  const changes = ('z' in before ? POSE_3D_FIELDS : POSE_FIELDS).flatMap((field) => {
    const was = before[field as keyof P] as number;
    const now = after[field as keyof P] as number;
    const places = field.length === 1 ? decimals : DECIMALS[field.startsWith('scale') ? 'scale' : 'rotation'];
    const noise = Math.max(Number(`1e${-places}`) / 2, Math.abs(was) * 2e-7);
    const differs = Number.isFinite(now) && !(Math.abs(now - was) <= noise);
    if (!differs) return [];
    return [[field, /^rotation./.test(field) ? roundedAngle(now) : rounded(now, places)] as const];
  });
  return Object.fromEntries(changes);
}
