import { Vector3 } from 'three';
import type { Point } from '../../../../engine/frame/frame.ts';
import { rounded } from '../../../../engine/frame/pose-changes.ts';
import type { Gesture, Keys, Surface } from '../gesture.ts';
import { ARM, type SpaceHandle, type Handles } from './handles.ts';
import { AXES, type Lens } from '../../../render/space/lens.ts';
import { settle, snaps, stepped } from './settling.ts';
import { moving, scaling, type SpaceMotion, turning } from './space-edit.ts';
import { editorOfSelection } from './spawner-edit.ts';

/** Undefined where the pointer has left the plane that it drags on. */
type MotionTo = (to: Point, keys: Keys) => SpaceMotion | undefined;

const MOTIONS = {
  move: { verb: 'Move', begin: moveFrom },
  rotate: { verb: 'Rotate', begin: turnFrom },
  scale: { verb: 'Scale', begin: scaleFrom },
};

export function dragHandle(
  stage: Pick<Surface, 'sketch'>,
  lens: Lens,
  handles: Handles,
  handle: SpaceHandle,
  at: Point,
): Gesture {
  const { verb, begin } = MOTIONS[handles.kind];
  const edit = editorOfSelection()(verb);
  const motionTo = begin(lens, handles, handle, at);
  return {
    cursor: 'grabbing',
    drag(to, keys) {
      const motion = motionTo(to, keys);
      if (!motion) return;
      edit.to(motion);
      stage.sketch({ note: { ...to, text: motion.text } });
    },
    drop: () => void edit.end(),
    cancel: () => void edit.cancel(),
  };
}

/** From the pivot to where a point of the screen lies on the handle's plane. An arm's plane faces the camera as best it can. */
function reachOf(lens: Lens, { pivot, axes }: Handles, { shape, axis }: SpaceHandle, at: Point): Vector3 | undefined {
  const along = axis === undefined ? lens.ahead : axes[axis]!;
  const sight = lens.rayAt(lens.toScreen(pivot)).direction;
  return lens.onPlane(at, pivot, shape === 'arm' ? sight.projectOnPlane(along).normalize() : along)?.sub(pivot);
}

function moveFrom(lens: Lens, handles: Handles, handle: SpaceHandle, at: Point): MotionTo {
  const { pivot } = handles;
  const grabbed = reachOf(lens, handles, handle, at);
  const axes =
    handle.shape === 'middle'
      ? AXES
      : handles.axes.filter((_, axis) => (axis === handle.axis) === (handle.shape === 'arm'));
  return (to, keys) => {
    const free = grabbed && reachOf(lens, handles, handle, to)?.sub(grabbed);
    if (!free) return undefined;
    const by = new Vector3();
    for (const along of axes) {
      // Along an axis of the world it is the place that snaps, and along any other the distance.
      const start = AXES.some((axis) => Math.abs(axis.dot(along)) > 1 - 1e-6) ? pivot.dot(along) : 0;
      by.addScaledVector(along, settle(start + free.dot(along), lens.zoomAt(pivot), keys) - start);
    }
    return moving(by, [...by.clone().add(pivot)].map((value) => rounded(value, 3)).join(', '));
  };
}

/** It goes on past a whole turn. A ring that is seen from its edge is rolled. */
function turnFrom(lens: Lens, handles: Handles, handle: SpaceHandle, at: Point): MotionTo {
  const { pivot } = handles;
  const axis = handles.axes[handle.axis!]!;
  const middle = lens.toScreen(pivot);
  const sight = lens.rayAt(middle).direction;
  const ahead = lens.toScreen(sight.clone().cross(axis).normalize().divideScalar(lens.zoomAt(pivot)).add(pivot));
  let last = reachOf(lens, handles, handle, at);
  let swept = 0;
  return (to, keys) => {
    const reach = reachOf(lens, handles, handle, to);
    if (Math.abs(sight.dot(axis)) < 0.3) {
      swept = ((to.x - at.x) * (ahead.x - middle.x) + (to.y - at.y) * (ahead.y - middle.y)) / ARM;
    } else if (reach && last) swept += Math.atan2(last.clone().cross(reach).dot(axis), last.dot(reach));
    last = reach ?? last;
    return turning(pivot, axis, stepped((swept * 180) / Math.PI, keys.shiftKey || snaps(keys) ? 15 : 1));
  };
}

/** The middle scales evenly, as it is dragged to the right or up. An arm flips its axis when dragged past the middle. */
function scaleFrom(lens: Lens, handles: Handles, handle: SpaceHandle, at: Point): MotionTo {
  const { axis } = handle;
  const lengthAt = (screen: Point) => reachOf(lens, handles, handle, screen)?.dot(handles.axes[axis!]!) ?? NaN;
  return (to, keys) => {
    const step = keys.shiftKey || snaps(keys) ? 0.25 : 0.01;
    const ratio = axis === undefined ? 2 ** ((to.x - at.x + at.y - to.y) / ARM) : lengthAt(to) / lengthAt(at);
    return Number.isFinite(ratio) ? scaling(handles.pivot, stepped(ratio, step) || step, axis) : undefined;
  };
}
