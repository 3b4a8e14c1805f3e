import { ChildOf, Transform3D } from '../../core/built-ins.ts';
import { type Entity, slotOf } from '../../core/handle.ts';
import { byDepth } from '../../core/query/hierarchy.ts';
import {
  applyParent,
  MATRIX_LENGTH,
  matrixOf,
  ORIGIN_3D,
  POSE_3D_FIELDS,
  type Pose3D,
  writeMatrix,
} from '../../core/space/matrix.ts';
import type { Table } from '../../core/storage/table.ts';
import type { World } from '../../schedule/world.ts';
import type { Placing, PoseSource } from '../placing.ts';
import { holdersOf } from '../holders.ts';

export const POSE_3D_LENGTH = POSE_3D_FIELDS.length;
const AT_ORIGIN = POSE_3D_FIELDS.map((field) => ORIGIN_3D[field]);

/** A pose for each slot, at the origin of its parent. `spare` is used if it fits. */
export function blankSpacePoses(world: World, spare?: Float32Array): Float32Array {
  const length = world.state.storage.slots.end * POSE_3D_LENGTH;
  const poses = spare?.length === length ? spare : new Float32Array(length);
  poses.set(AT_ORIGIN);
  for (let done = POSE_3D_LENGTH; done < length; done *= 2) poses.copyWithin(done, 0, done);
  return poses;
}

/** How a world says where its entities are in three dimensions. */
export interface SpacePlacing extends PoseSource, Pick<Placing, 'edit'> {
  /** Given where entities that have no Mesh are drawn as markers: their colour, by their table. */
  markerColor?(table: Table): number;
}

export const BY_TRANSFORM_3D: SpacePlacing = {
  trait: Transform3D,
  poseLength: POSE_3D_LENGTH,
  angles: [3, 4, 5],
  edit: (_world, _entity, values) => ({ trait: Transform3D.name, values }),
  localPoses(world, spare) {
    const poses = blankSpacePoses(world, spare);
    for (const table of world.state.storage.tables.list) {
      const { entities, count } = table;
      (table.block(Transform3D)?.columns as Float32Array[] | undefined)?.forEach((column, field) => {
        for (let row = 0; row < count; row++) poses[slotOf(entities[row]!) * POSE_3D_LENGTH + field] = column[row]!;
      });
    }
    return poses;
  },
};

export const matrixOffsetOf = (entity: Entity) => slotOf(entity) * MATRIX_LENGTH;

export function pose3DAt(poses: Float32Array, slot: number): Pose3D {
  const values = POSE_3D_FIELDS.map((field, at) => [field, poses[slot * POSE_3D_LENGTH + at]]);
  return Object.fromEntries(values) as Pose3D;
}

/** A copy of an entity's matrix. For no entity, it is that of the origin. */
export function matrixIn(matrices: Float32Array, entity: Entity): number[] {
  const at = matrixOffsetOf(entity);
  return [...(entity ? matrices.subarray(at, at + MATRIX_LENGTH) : matrixOf(ORIGIN_3D))];
}

/** Each slot's matrix in the world, from local poses. `spare` is used if it fits. */
export function worldMatrices(world: World, poses: Float32Array, spare?: Float32Array): Float32Array {
  const { storage } = world.state;
  const slots = poses.length / POSE_3D_LENGTH;
  const matrices = spare?.length === slots * MATRIX_LENGTH ? spare : new Float32Array(slots * MATRIX_LENGTH);
  for (let slot = 0; slot < slots; slot++) writeMatrix(matrices, slot * MATRIX_LENGTH, poses, slot * POSE_3D_LENGTH);
  for (const child of byDepth(storage, holdersOf(storage, ChildOf))) {
    const parent = storage.targetOf(child, ChildOf);
    if (parent) applyParent(matrices, matrixOffsetOf(child), matrices, matrixOffsetOf(parent));
  }
  return matrices;
}
