// Where one entity stands in the world, at a cost that does not grow with the world. Nothing is made known to it.
import { ChildOf, Transform, Transform3D } from '../core/built-ins.ts';
import type { AnyTrait } from '../core/definitions.ts';
import type { Entity } from '../core/handle.ts';
import { composed, ORIGIN, type Pose, POSE_FIELDS, pointInWorld } from '../core/pose.ts';
import { applyParent, matrixOf, ORIGIN_3D, POSE_3D_FIELDS, type Pose3D, type Vector } from '../core/space/matrix.ts';
import type { Storage } from '../core/storage/storage.ts';

/** Takes a point that is relative to an entity into the world. A flat world's z is 0. */
export type IntoWorld = (local: Vector) => Vector;

export const CENTRE: Vector = { x: 0, y: 0, z: 0 };

/** Undefined for an entity that is dead, or has no place in that kind of view. */
export function whereaboutsOf(storage: Storage, entity: Entity, spatial: boolean): IntoWorld | undefined {
  if (!storage.tableOf(entity)?.block(spatial ? Transform3D : Transform)) return undefined;
  const line: Entity[] = [];
  for (let next = entity; next; next = storage.targetOf(next, ChildOf)) line.push(next);
  return spatial ? inSpace(storage, line) : onPlane(storage, line);
}

function onPlane(storage: Storage, line: readonly Entity[]): IntoWorld {
  const poses = line.map((entity) => valuesOf<Pose>(storage, entity, Transform, POSE_FIELDS) ?? ORIGIN);
  const pose = poses.reduceRight(composed);
  return (local) => ({ ...pointInWorld(pose, local), z: 0 });
}

function inSpace(storage: Storage, line: readonly Entity[]): IntoWorld {
  const [matrix, ...parents] = line.map((entity) =>
    matrixOf(valuesOf<Pose3D>(storage, entity, Transform3D, POSE_3D_FIELDS) ?? ORIGIN_3D),
  ) as [Float64Array, ...Float64Array[]];
  for (const parent of parents) applyParent(matrix, 0, parent, 0);
  return ({ x, y, z }) => {
    const along = (axis: number) =>
      matrix[axis]! * x + matrix[4 + axis]! * y + matrix[8 + axis]! * z + matrix[12 + axis]!;
    return { x: along(0), y: along(1), z: along(2) };
  };
}

/** `fields` are all of the trait's, in their order. */
function valuesOf<Values>(storage: Storage, entity: Entity, trait: AnyTrait, fields: readonly (keyof Values)[]) {
  const columns = storage.tableOf(entity)?.block(trait)?.columns;
  const row = storage.rowOf(entity);
  return columns && (Object.fromEntries(fields.map((field, at) => [field, columns[at]![row]])) as Values);
}
