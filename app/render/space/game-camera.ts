import { OrthographicCamera, PerspectiveCamera, Vector3 } from 'three';
import type { SpaceCamera, SpaceFrame } from '../../../engine/frame/space/space-frame.ts';
import { matrixAt } from './bodies.ts';

export type Eye = PerspectiveCamera | OrthographicCamera;

/** The camera in use, if the world has one. */
export function activeCameraOf({ cameras: [first] }: SpaceFrame): SpaceCamera | undefined {
  return first?.active ? first : undefined;
}

/** One of a frame's cameras, for a view whose width is `aspect` times its height. It takes no scale from its entity. */
export function eyeOf(
  frame: SpaceFrame,
  { index, projection, fieldOfView, height, near, far }: SpaceCamera,
  aspect: number,
): Eye {
  const up = height / 2;
  const eye =
    projection === 'orthographic'
      ? new OrthographicCamera(-up * aspect, up * aspect, up, -up, near, far)
      : new PerspectiveCamera(fieldOfView, aspect, Math.max(near, 1e-4), far);
  matrixAt(frame, index).decompose(eye.position, eye.quaternion, new Vector3());
  eye.updateMatrixWorld();
  return eye;
}
