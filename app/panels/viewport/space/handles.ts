// The handles that move, turn and scale the selection, as they lie on the screen.
import { Vector3 } from 'three';
import type { Point } from '../../../../engine/frame/frame.ts';
import type { SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import { distanceToLine } from '../distances.ts';
import { matrixAt, originAt } from '../../../render/space/bodies.ts';
import { AXES, type Lens } from '../../../render/space/lens.ts';
import type { HandleKind } from './space-store.ts';

/** Of an arrow, in CSS pixels. */
export const ARM = 80;
const REACH = 8;
const RING_POINTS = 64;

export interface SpaceHandle {
  /** An arm goes along its axis, and a square or a ring lies across it. The middle has none. */
  readonly shape: 'middle' | 'arm' | 'square' | 'ring';
  readonly axis?: number;
  /** A line through these, which is broken where one is NaN. */
  readonly points: readonly Point[];
}

export interface Handles {
  readonly kind: HandleKind;
  readonly pivot: Vector3;
  readonly axes: readonly Vector3[];
  readonly all: readonly SpaceHandle[];
}

/** They stand amid the `selected`. Those that are `local`, and those that scale, take the axes of the first. */
export function handlesOf(
  frame: SpaceFrame,
  selected: readonly number[],
  lens: Lens,
  kind: HandleKind,
  local: boolean,
): Handles | undefined {
  const pivot = selected
    .reduce((sum, index) => sum.add(originAt(frame, index)), new Vector3())
    .divideScalar(selected.length);
  const own = AXES.map((axis) => axis.clone().transformDirection(matrixAt(frame, selected[0]!)));
  const axes = (local || kind === 'scale') && own.every((axis) => axis.length() > 0.5) ? own : AXES;
  return handlesAbout(pivot, axes, lens, kind);
}

export function handlesAbout(
  pivot: Vector3,
  axes: readonly Vector3[],
  lens: Lens,
  kind: HandleKind,
): Handles | undefined {
  const middle = lens.toScreen(pivot);
  if (!Number.isFinite(middle.x + middle.y)) return undefined;
  const length = ARM / lens.zoomAt(pivot);
  const sight = lens.rayAt(middle).direction;
  const onScreen = (offset: Vector3) => lens.toScreen(offset.clone().multiplyScalar(length).add(pivot));
  const all = axes.flatMap((along, axis): SpaceHandle[] => {
    const facing = Math.abs(along.dot(sight));
    const across = (u: number, v: number) =>
      axes[(axis + 1) % 3]!.clone()
        .multiplyScalar(u)
        .addScaledVector(axes[(axis + 2) % 3]!, v);
    if (kind === 'rotate') {
      const turns = Array.from({ length: RING_POINTS + 1 }, (_, at) => (2 * Math.PI * at) / RING_POINTS);
      const offsets = turns.map((turn) => across(Math.cos(turn), Math.sin(turn)));
      // The far half is left out, unless the ring faces the camera.
      const points = offsets.map((offset) =>
        facing > 0.95 || offset.dot(sight) < 0.1 ? onScreen(offset) : { x: NaN, y: NaN },
      );
      return [{ shape: 'ring', axis, points }];
    }
    const arm: SpaceHandle = {
      shape: 'arm',
      axis,
      points: [onScreen(along.clone().multiplyScalar(0.15)), onScreen(along)],
    };
    const corners = [
      across(0.25, 0.25),
      across(0.45, 0.25),
      across(0.45, 0.45),
      across(0.25, 0.45),
      across(0.25, 0.25),
    ];
    const square: SpaceHandle = { shape: 'square', axis, points: corners.map(onScreen) };
    return [...(facing < 0.98 ? [arm] : []), ...(kind === 'move' && facing > 0.2 ? [square] : [])];
  });
  return { kind, pivot, axes, all: kind === 'rotate' ? all : [...all, { shape: 'middle', points: [middle, middle] }] };
}

export function distanceTo({ points }: SpaceHandle, at: Point): number {
  const gaps = points.slice(1).map((to, index) => distanceToLine(at, points[index]!, to));
  return Math.min(...gaps.filter(Number.isFinite));
}

/** The nearest within reach. */
export function handleAt(handles: Handles | undefined, at: Point): SpaceHandle | undefined {
  const near = handles?.all.filter((handle) => distanceTo(handle, at) <= REACH);
  return near?.sort((a, b) => distanceTo(a, at) - distanceTo(b, at))[0];
}
