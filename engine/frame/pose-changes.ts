import { cos, sin } from '../core/maths/trigonometry.ts';
import { type Pose, POSE_FIELDS } from '../core/pose.ts';
import type { Point } from './frame.ts';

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

const DECIMALS: Pose = { x: 3, y: 3, rotation: 6, scaleX: 5, scaleY: 5 };

/** The fields in which `after` differs, without the noise that arithmetic leaves, so that the rest stay inherited. */
export function poseChanges(before: Pose, after: Pose, decimals = DECIMALS.x): Partial<Pose> {
  const changes = POSE_FIELDS.flatMap((field) => {
    const places = field === 'x' || field === 'y' ? decimals : DECIMALS[field];
    const noise = Math.max(Number(`1e${-places}`) / 2, Math.abs(before[field]) * 2e-7);
    const differs = Number.isFinite(after[field]) && !(Math.abs(after[field] - before[field]) <= noise);
    return differs ? [[field, rounded(after[field], places)] as const] : [];
  });
  return Object.fromEntries(changes);
}
