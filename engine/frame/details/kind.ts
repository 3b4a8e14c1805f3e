import type { AnyTrait } from '../../core/definitions.ts';
import type { Entity } from '../../core/handle.ts';
import type { Pose } from '../../core/pose.ts';
import type { Values } from '../../core/value-types.ts';
import type { World } from '../../schedule/world.ts';
import type { Point, Rectangle, Size } from '../frame.ts';

/** What each kind of detail has. */
export interface Described {
  readonly kind: string;
  /** Around all that it draws, in the entity's own units. */
  readonly box: Rectangle;
  /** Fixes the entity to a point of the screen, from 0, 0 at its top left to 1, 1. Its pose then counts from there. */
  readonly anchor?: Point;
}

/** What a frame adds to each. */
export interface DetailPose {
  /** The entity's row in the frame. */
  readonly index: number;
  /** In the world. */
  readonly pose: Pose;
}

export interface DetailSubject {
  readonly world: World;
  readonly entity: Entity;
  /** Its Appearance's size and colour, or their defaults. */
  readonly look: Size & { readonly color: number };
}

/** How a built-in trait becomes a detail of a frame. Without an Appearance, a field `layer` gives the entity's layer. */
export interface DetailKind<T extends AnyTrait, D extends Described> {
  readonly trait: T;
  /** It is drawn over the entity's Appearance. Otherwise it is drawn in its place. */
  readonly overAppearance?: true;
  /** Called for each entity that has the trait, in view or not, for each frame. It must not change the world. */
  describe(values: Values<T['fields']>, subject: DetailSubject): D;
}
