import { ChildOf, Transform, Transform3D } from '../built-ins.ts';
import type { Entity } from '../handle.ts';
import { atan2 } from '../maths/inverse-trigonometry.ts';
import { composed, ORIGIN, type Pose } from '../pose.ts';
import type { Storage } from '../storage/storage.ts';
import { applyParent, matrixOf, ORIGIN_3D, type Pose3D, poseOfMatrix } from './matrix.ts';

type PoseColumns = Record<keyof Pose, Float32Array>;

/** Where a live entity stands, through all its parents. One with no Transform stands where its parent does. */
export function worldPoseOf(storage: Storage, entity: Entity): Pose {
  const parent = storage.targetOf(entity, ChildOf);
  const local = localPoseOf(storage, entity);
  if (!storage.tableOf(parent)) return local;
  const line = [local];
  for (let above = parent; storage.tableOf(above); above = storage.targetOf(above, ChildOf)) {
    line.push(localPoseOf(storage, above));
  }
  return line.reduceRight(composed);
}

function localPoseOf(storage: Storage, entity: Entity): Pose {
  const columns = storage.tableOf(entity)!.block(Transform)?.view as PoseColumns | undefined;
  if (!columns) return { ...ORIGIN };
  const { x, y, rotation, scaleX, scaleY } = columns;
  const row = storage.rowOf(entity);
  return { x: x[row]!, y: y[row]!, rotation: rotation[row]!, scaleX: scaleX[row]!, scaleY: scaleY[row]! };
}

/** The same in three dimensions. Under a parent that is scaled unevenly, a turned child is sheared, and this leaves that out. */
export function worldPose3DOf(storage: Storage, entity: Entity): Pose3D {
  const localOf = (each: Entity) => (storage.read(each, Transform3D) as Pose3D | undefined) ?? { ...ORIGIN_3D };
  const local = localOf(entity);
  if (!storage.tableOf(storage.targetOf(entity, ChildOf))) return local;
  const matrix = matrixOf(local);
  for (
    let above = storage.targetOf(entity, ChildOf);
    storage.tableOf(above);
    above = storage.targetOf(above, ChildOf)
  ) {
    applyParent(matrix, 0, matrixOf(localOf(above)), 0);
  }
  // With a pitch within a quarter turn, the yaw is the heading.
  return poseOfMatrix(matrix, { ...local, rotationX: 0, rotationY: atan2(matrix[8]!, matrix[10]!), rotationZ: 0 });
}
