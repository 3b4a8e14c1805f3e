import { Plane, type Ray, Raycaster, Vector2, Vector3 } from 'three';
import type { Vector } from '../../../engine/core/space/matrix.ts';
import type { Point, Size } from '../../../engine/frame/frame.ts';
import type { Eye } from './game-camera.ts';

export const AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)] as const;
export const vectorOf = ({ x, y, z }: Vector) => new Vector3(x, y, z);

/** Goes between the world and the screen, in CSS pixels, for one camera. */
export class Lens {
  readonly ahead: Vector3;

  constructor(
    readonly eye: Eye,
    readonly size: Size,
  ) {
    this.ahead = eye.getWorldDirection(new Vector3());
  }

  /** Both numbers are NaN for a point behind the camera, which a canvas leaves out of a path. */
  toScreen(point: Vector): Point {
    if (this.depthOf(point) < this.eye.near) return { x: NaN, y: NaN };
    const { x, y } = vectorOf(point).project(this.eye);
    return { x: ((x + 1) * this.size.width) / 2, y: ((1 - y) * this.size.height) / 2 };
  }

  /** The ends, on the screen, of the part of a line that is ahead of the camera. */
  lineOf(from: Vector, to: Vector): [Point, Point] {
    const cut = (end: Vector, other: Vector) => {
      const short = this.eye.near + Math.abs(this.eye.near) / 100 - this.depthOf(end);
      const share = short / (this.depthOf(other) - this.depthOf(end));
      return this.toScreen(short > 0 && share > 0 && share < 1 ? vectorOf(end).lerp(other, share) : end);
    };
    return [cut(from, to), cut(to, from)];
  }

  depthOf({ x, y, z }: Vector): number {
    const { ahead, eye } = this;
    return (x - eye.position.x) * ahead.x + (y - eye.position.y) * ahead.y + (z - eye.position.z) * ahead.z;
  }

  /** How many pixels a unit of the world takes at a point. */
  zoomAt(point: Vector): number {
    const zoom = (this.eye.projectionMatrix.elements[5] * this.size.height) / 2;
    return 'fov' in this.eye ? zoom / this.depthOf(point) : zoom;
  }

  /** It starts at the nearest that the camera sees. */
  rayAt({ x, y }: Point): Ray {
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2((2 * x) / this.size.width - 1, 1 - (2 * y) / this.size.height), this.eye);
    return caster.ray.recast(this.eye.near - this.depthOf(caster.ray.origin));
  }

  /** Where a point of the screen lies on a plane, which by default faces the camera. */
  onPlane(screen: Point, through: Vector, normal = this.ahead): Vector3 | undefined {
    const plane = new Plane().setFromNormalAndCoplanarPoint(normal, vectorOf(through));
    const ray = this.rayAt(screen);
    return (Math.abs(ray.direction.dot(normal)) > 0.01 && ray.intersectPlane(plane, new Vector3())) || undefined;
  }
}
