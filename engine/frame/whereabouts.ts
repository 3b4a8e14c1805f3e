// Where one entity stands in the world, at a cost that does not grow with the world. Nothing is made known to it.
import { ChildOf, Transform, Transform3D } from '../core/built-ins.ts';
import type { Entity } from '../core/handle.ts';
import { pointInWorld } from '../core/pose.ts';
import { applyParent, matrixOf, ORIGIN_3D, type Pose3D, POSE_3D_FIELDS, type Vector } from '../core/space/matrix.ts';
import { worldPoseOf } from '../core/space/world-pose.ts';
import type { Storage } from '../core/storage/storage.ts';

/** Takes a point that is relative to an entity into the world. A flat world's z is 0. */
export type IntoWorld = (local: Vector) => Vector;

export const CENTRE: Vector = { x: 0, y: 0, z: 0 };

/** Undefined for an entity that is dead, or has no place in that kind of view. */
export function whereaboutsOf(storage: Storage, entity: Entity, spatial: boolean): IntoWorld | undefined {
  if (!storage.tableOf(entity)?.block(spatial ? Transform3D : Transform)) return undefined;
  return spatial ? inSpace(storage, entity) : onPlane(storage, entity);
}

function onPlane(storage: Storage, entity: Entity): IntoWorld {
  const pose = worldPoseOf(storage, entity);
  return (local) => ({ ...pointInWorld(pose, local), z: 0 });
}

function inSpace(storage: Storage, start: Entity): IntoWorld {
  const line: Entity[] = [];
  for (let next = start; next; next = storage.targetOf(next, ChildOf)) line.push(next);
  const [matrix, ...parents] = line.map((entity) => matrixOf(localPoseOf(storage, entity))) as [
    Float64Array,
    ...Float64Array[],
  ];
  for (const parent of parents) applyParent(matrix, 0, parent, 0);
  return ({ x, y, z }) => {
    const along = (axis: number) =>
      matrix[axis]! * x + matrix[4 + axis]! * y + matrix[8 + axis]! * z + matrix[12 + axis]!;
    return { x: along(0), y: along(1), z: along(2) };
  };
}

function localPoseOf(storage: Storage, entity: Entity): Pose3D {
  const columns = storage.tableOf(entity)?.block(Transform3D)?.columns;
  if (!columns) return ORIGIN_3D;
  const row = storage.rowOf(entity);
  return Object.fromEntries(POSE_3D_FIELDS.map((field, at) => [field, columns[at]![row]])) as unknown as Pose3D;
}
