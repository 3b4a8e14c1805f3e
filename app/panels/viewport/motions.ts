import type { Pose } from '../../../engine/core/pose.ts';
import type { Point } from '../../../engine/frame/frame.ts';
import { rounded } from '../../../engine/frame/pose-changes.ts';
import { type Gizmo, type GizmoHandle, turned } from './gizmo.ts';

/** What a drag has done so far, in the world. */
export interface Motion {
  apply(pose: Pose): Pose;
  /** Shown beside the pointer. */
  readonly text: string;
}

const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
const dot = (a: Point, b: Point) => a.x * b.x + a.y * b.y;
const stepped = (value: number, step: number) => rounded(Math.round(value / step) * step, 6);

/** Takes the point `from` to `to`, or as near as going along the unit vector `axis` can. */
export function moving(from: Point, to: Point, axis?: Point): Motion {
  const free = minus(to, from);
  const by = axis ? { x: axis.x * dot(free, axis), y: axis.y * dot(free, axis) } : free;
  return {
    apply: (pose) => ({ ...pose, x: pose.x + by.x, y: pose.y + by.y }),
    text: `${rounded(from.x + by.x, 2)}, ${rounded(from.y + by.y, 2)}`,
  };
}

/** The gizmo comes to a whole degree, or with `snaps` to a multiple of 15. */
export function rotating({ pivot, rotation }: Gizmo, from: Point, to: Point, snaps: boolean): Motion {
  const bearing = (point: Point) => Math.atan2(point.y - pivot.y, point.x - pivot.x);
  const swept = bearing(to) - bearing(from);
  const degrees = stepped(((rotation + Math.atan2(Math.sin(swept), Math.cos(swept))) * 180) / Math.PI, snaps ? 15 : 1);
  const by = (degrees * Math.PI) / 180 - rotation;
  return {
    apply(pose) {
      const offset = turned(minus(pose, pivot), by);
      return { ...pose, x: pivot.x + offset.x, y: pivot.y + offset.y, rotation: pose.rotation + by };
    },
    text: `${degrees}°`,
  };
}

/** About the pivot. A corner scales evenly. A side stretches one axis, and flips it when dragged past the middle. */
export function scaling(
  { pivot, rotation }: Gizmo,
  { side }: GizmoHandle,
  from: Point,
  to: Point,
  snaps: boolean,
): Motion {
  const even = side.x !== 0 && side.y !== 0;
  const axis = even ? minus(from, pivot) : turned(side, rotation);
  const step = snaps ? 0.25 : 0.01;
  const ratio = stepped(dot(minus(to, pivot), axis) / dot(minus(from, pivot), axis), step);
  const factor = even ? Math.max(step, ratio) : ratio || step;
  const spread = even ? factor : 1;
  return {
    apply: (pose) => ({
      x: pivot.x + (pose.x - pivot.x) * spread,
      y: pivot.y + (pose.y - pivot.y) * spread,
      rotation: pose.rotation,
      scaleX: pose.scaleX * (side.x === 0 ? 1 : factor),
      scaleY: pose.scaleY * (side.y === 0 ? 1 : factor),
    }),
    text: `× ${factor}`,
  };
}
