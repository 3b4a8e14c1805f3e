import { ChildOf, Transform } from '../built-ins.ts';
import type { Entity } from '../handle.ts';
import { composed, ORIGIN, type Pose } from '../pose.ts';
import type { Storage } from '../storage/storage.ts';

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
