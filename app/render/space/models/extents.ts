// How much room the meshes of models take. The world does not know.
import { Box3, type BufferGeometry, Matrix4, SkinnedMesh, Sphere as Ball, Vector3 } from 'three';
import { MATRIX_LENGTH } from '../../../../engine/core/space/matrix.ts';
import type { SpaceFrame, Sphere } from '../../../../engine/frame/space/space-frame.ts';
import type { Drawn } from '../instances.ts';
import type { Single } from './singles.ts';

export function boxOf(geometry: BufferGeometry): Box3 {
  if (!geometry.boundingBox) geometry.computeBoundingBox();
  return geometry.boundingBox!;
}

const jointBoxes = new WeakMap<BufferGeometry, Map<number, Box3>>();

/** Around the vertices that each joint pulls, as they are before any does. */
function jointBoxesOf(geometry: BufferGeometry): Map<number, Box3> {
  const known = jointBoxes.get(geometry);
  if (known) return known;
  const boxes = new Map<number, Box3>();
  const { position, skinIndex, skinWeight } = geometry.attributes;
  const point = new Vector3();
  for (let vertex = 0; vertex < position!.count; vertex++) {
    point.fromBufferAttribute(position!, vertex);
    for (let at = 0; at < skinIndex!.itemSize; at++) {
      const joint = skinIndex!.getComponent(vertex, at);
      if (skinWeight!.getComponent(vertex, at) === 0) continue;
      boxes.set(joint, (boxes.get(joint) ?? new Box3()).expandByPoint(point));
    }
  }
  jointBoxes.set(geometry, boxes);
  return boxes;
}

/** In the world. A skin's is found from its joints, without bending each vertex. */
export function worldBoxOf(object: Single['object']): Box3 {
  if (!(object instanceof SkinnedMesh)) return boxOf(object.geometry).clone().applyMatrix4(object.matrixWorld);
  const { bones, boneInverses } = object.skeleton;
  const whole = new Box3();
  const placed = new Box3();
  const matrix = new Matrix4();
  for (const [joint, box] of jointBoxesOf(object.geometry)) {
    if (!bones[joint]) continue;
    whole.union(placed.copy(box).applyMatrix4(matrix.multiplyMatrices(bones[joint].matrixWorld, boneInverses[joint]!)));
  }
  return whole;
}

/** The frame's casters of shadows, with the meshes of models. */
export function castersOf(frame: SpaceFrame, drawn: readonly Drawn[], singles: readonly Single[]): Sphere | undefined {
  const { casters, lights, matrices } = frame;
  if (!lights.some(({ shadows }) => shadows)) return casters;
  const whole = new Box3();
  const placed = new Box3();
  const matrix = new Matrix4();
  const take = (box: Box3) => Number.isFinite(box.min.lengthSq() + box.max.lengthSq()) && whole.union(box);
  for (const { batch, mesh } of drawn.filter(({ batch: { form } }) => form.shadows && form.model.asset)) {
    for (let index = batch.start; index < batch.start + batch.count; index++)
      take(placed.copy(boxOf(mesh.geometry)).applyMatrix4(matrix.fromArray(matrices, index * MATRIX_LENGTH)));
  }
  for (const { object } of singles) if (object.castShadow) take(worldBoxOf(object));
  if (whole.isEmpty()) return casters;
  const ball = whole.getBoundingSphere(new Ball());
  if (casters) ball.union(new Ball(new Vector3().copy(casters), casters.radius));
  return { ...ball.center, radius: ball.radius };
}
