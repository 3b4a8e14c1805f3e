// A camera that turns about a point: the editor's own, and that of a game which has none.
import { Euler, OrthographicCamera, PerspectiveCamera, Vector3 } from 'three';
import type { Vector } from '../../../engine/core/space/matrix.ts';
import type { Size } from '../../../engine/frame/frame.ts';
import type { Sphere } from '../../../engine/frame/space/space-frame.ts';
import type { Eye } from './game-camera.ts';
import { vectorOf } from './lens.ts';
import { type Orbit, QUARTER, SIDES } from './viewpoints.ts';

const FIELD_OF_VIEW = 50;
/** Half of the view's height, at a distance of 1. */
const SPREAD = Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
const DISTANCES = { least: 1e-3, most: 1e7 };

export const turnOf = ({ yaw, pitch }: Pick<Orbit, 'yaw' | 'pitch'>) => new Euler(pitch, yaw, 0, 'YXZ');
const backOf = (orbit: Orbit) => new Vector3(0, 0, orbit.distance).applyEuler(turnOf(orbit));
const clamped = (distance: number) => Math.min(DISTANCES.most, Math.max(DISTANCES.least, distance));

export function eyeOfOrbit(orbit: Orbit, { width, height }: Size): Eye {
  const { distance } = orbit;
  const up = distance * SPREAD;
  const across = (up * width) / height;
  const eye = orbit.orthographic
    ? new OrthographicCamera(-across, across, up, -up, -distance * 100, distance * 100)
    : new PerspectiveCamera(FIELD_OF_VIEW, width / height, distance / 100, distance * 1000);
  eye.position.addVectors(orbit.target, backOf(orbit));
  eye.rotation.copy(turnOf(orbit));
  eye.updateMatrixWorld();
  return eye;
}

/** The orbit that stands where a camera does, and turns about a point `distance` ahead. */
export function orbitOfEye(eye: Eye, distance: number): Orbit {
  const { x: pitch, y: yaw } = new Euler().setFromQuaternion(eye.quaternion, 'YXZ');
  const target = eye.getWorldDirection(new Vector3()).multiplyScalar(distance).add(eye.position);
  return 'fov' in eye
    ? { target, distance, yaw, pitch, orthographic: false }
    : { target, distance: clamped(eye.top / SPREAD), yaw, pitch, orthographic: true };
}

/** About the target. Turning away from one of the six views gives perspective back. */
export function turned(orbit: Orbit, yaw: number, pitch: number): Orbit {
  const isSide = Object.values(SIDES).some((side) => side.yaw === orbit.yaw && side.pitch === orbit.pitch);
  return {
    ...orbit,
    yaw: orbit.yaw + yaw,
    pitch: Math.max(-QUARTER, Math.min(QUARTER, orbit.pitch + pitch)),
    orthographic: orbit.orthographic && !isSide,
  };
}

/** About the camera itself. */
export function looked(orbit: Orbit, yaw: number, pitch: number): Orbit {
  const next = turned(orbit, yaw, pitch);
  return { ...next, target: backOf(orbit).add(orbit.target).sub(backOf(next)) };
}

/** `by` is to the right, up and back, in shares of the distance to the target. */
export function flown(orbit: Orbit, by: Vector): Orbit {
  return { ...orbit, target: vectorOf(by).multiplyScalar(orbit.distance).applyEuler(turnOf(orbit)).add(orbit.target) };
}

/** Slides the world across a view that is `height` pixels high. */
export function panned(orbit: Orbit, dx: number, dy: number, height: number): Orbit {
  return flown(orbit, { x: (-dx * 2 * SPREAD) / height, y: (dy * 2 * SPREAD) / height, z: 0 });
}

/** The point `about` stays where it is on the screen. */
export function zoomed(orbit: Orbit, factor: number, about: Vector = orbit.target): Orbit {
  const distance = clamped(orbit.distance / factor);
  return { ...orbit, distance, target: vectorOf(about).lerp(orbit.target, distance / orbit.distance) };
}

export function framing(orbit: Orbit, { x, y, z, radius }: Sphere, { width, height }: Size): Orbit {
  const spread = SPREAD * Math.min(1, width / height || 1);
  return { ...orbit, target: { x, y, z }, distance: clamped((radius || 2) / Math.sin(Math.atan(spread))) };
}
