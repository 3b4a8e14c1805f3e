// A space frame is what is drawn of a world in three dimensions at one instant.
import type { Camera3D, Light, Material, Mesh } from '../../core/built-ins.ts';
import type { Vector } from '../../core/space/matrix.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import type { FrameRequest, Reference } from '../frame.ts';
import type { FieldLabel, ShownField } from '../shown.ts';

export type SpaceRequest = Omit<FrameRequest, 'area' | 'through'>;

/** A Mesh without its size, which is in each entity's matrix. A capsule keeps the ratio of its `length` to its width. */
export type Form = Omit<ValuesOf<typeof Mesh>, 'width' | 'height' | 'depth'> & { readonly length: number };
/** A Material without its colour, which each entity has for itself. Its alpha is in `opacity`. */
export type Finish = Omit<ValuesOf<typeof Material>, 'color'>;

/** Entities that are drawn as instances of one mesh, in one call. */
export interface MeshBatch {
  /** The same for batches that are drawn alike, in any frame. */
  readonly key: string;
  /** Its entities are the `count` from this index on. */
  readonly start: number;
  readonly count: number;
  readonly form: Form;
  /** Missing for entities that have no Material. */
  readonly finish?: Finish;
  /** Their matrices mirror, which turns their triangles inside out. */
  readonly mirrored: boolean;
}

export type SpaceLight = ValuesOf<typeof Light> & { readonly index: number };
export type SpaceCamera = ValuesOf<typeof Camera3D> & { readonly index: number };

export interface Sphere extends Vector {
  readonly radius: number;
}

/** An entity that has a Model, and what it plays. */
export interface Rig {
  /** Which member of the rigging it is. */
  readonly member: number;
  /** In the world, before any clip has moved it. */
  readonly matrix: readonly number[];
  readonly asset: string;
  readonly clip: string;
  /** Since the clip began, at the clip's own speed. */
  readonly seconds: number;
  readonly loop: boolean;
}

/** The entities that have a Model, and their descendants. These members are in columns, each after its parent. */
export interface Rigging {
  readonly rigs: readonly Rig[];
  /** In the frame, or -1 for one that is not in it. */
  readonly indexes: Int32Array;
  /** Among the members, or -1. */
  readonly parents: Int32Array;
  /** Which of the rigs is the member itself, or the nearest above it. */
  readonly owners: Int32Array;
  /** The name in each one's ModelNode, or empty. */
  readonly nodes: readonly string[];
  /** The nine numbers of each one's Transform3D. */
  readonly poses: Float32Array;
  /** The width, height and depth of each one's mesh. */
  readonly sizes: Float32Array;
}

/** Every placed entity that is not hidden: first those of each batch, and then those that have no mesh. */
export interface SpaceFrame {
  readonly count: number;
  readonly handles: Float64Array;
  /** 16 numbers for each, in the world. They include the size of its mesh, so they place a shape that is 1 across. */
  readonly matrices: Float32Array;
  /** Red, green and blue for each, in linear light. */
  readonly colors: Float32Array;
  /** The bits SELECTED, MARKED, LOCKED and CARRIED. */
  readonly state: Uint8Array;
  readonly batches: readonly MeshBatch[];
  readonly lights: readonly SpaceLight[];
  /** The one in use comes first, if any is active. */
  readonly cameras: readonly SpaceCamera[];
  /** Around the shapes that cast shadows. The world does not know how large a model is. */
  readonly casters?: Sphere;
  readonly rigging?: Rigging;
  /** The indexes of those with no mesh that a config made to hold its parts. */
  readonly groups?: Int32Array;
  /** The references that the selected entities hold. */
  readonly links: readonly Reference<Vector>[];
  readonly shown?: readonly ShownField[];
  readonly labels?: readonly FieldLabel[];
  /** The world's clock, in seconds. */
  readonly time: number;
}

/** The index of the first entity that has no mesh. */
export function firstBareOf({ batches }: Pick<SpaceFrame, 'batches'>): number {
  return batches.reduce((end, { start, count }) => Math.max(end, start + count), 0);
}
