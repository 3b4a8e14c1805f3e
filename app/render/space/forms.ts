import {
  BoxGeometry,
  type BufferGeometry,
  CapsuleGeometry,
  ConeGeometry,
  CylinderGeometry,
  PlaneGeometry,
  SphereGeometry,
} from 'three';
import type { Form } from '../../../engine/frame/space/space-frame.ts';

/** How many sides a round shape has. The more instances there are, the smaller each is likely to be. */
export function sidesFor(instances: number): number {
  return instances > 10_000 ? 8 : instances > 1000 ? 14 : 32;
}

/** A shape that is 1 across each way, around the origin. */
export function geometryOf({ shape, length }: Form, sides: number): BufferGeometry {
  switch (shape) {
    case 'sphere':
      return new SphereGeometry(0.5, sides, Math.ceil(sides * 0.6));
    case 'cylinder':
      return new CylinderGeometry(0.5, 0.5, 1, sides);
    case 'cone':
      return new ConeGeometry(0.5, 1, sides);
    case 'capsule':
      return new CapsuleGeometry(0.5, length - 1, Math.ceil(sides / 4), sides).scale(1, 1 / length, 1);
    case 'plane':
      return new PlaneGeometry(1, 1).rotateX(-Math.PI / 2);
    default:
      return new BoxGeometry();
  }
}
