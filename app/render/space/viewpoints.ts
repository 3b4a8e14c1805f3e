// Where a view stands that is not the game's camera. It needs no three.js.
import type { Vector } from '../../../engine/core/space/matrix.ts';

export interface Orbit {
  /** What it looks at and turns about. */
  readonly target: Vector;
  readonly distance: number;
  readonly yaw: number;
  /** Negative looks down. */
  readonly pitch: number;
  readonly orthographic: boolean;
}

export const QUARTER = Math.PI / 2;
export const HOME: Orbit = { target: { x: 0, y: 0, z: 0 }, distance: 10, yaw: 0.6, pitch: -0.45, orthographic: false };

/** The six views, each named for the side that it looks from. */
export const SIDES = {
  front: { yaw: 0, pitch: 0 },
  back: { yaw: Math.PI, pitch: 0 },
  right: { yaw: QUARTER, pitch: 0 },
  left: { yaw: -QUARTER, pitch: 0 },
  top: { yaw: 0, pitch: -QUARTER },
  bottom: { yaw: 0, pitch: QUARTER },
};
export type ViewSide = keyof typeof SIDES;
