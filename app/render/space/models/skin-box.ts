import { Box3, type BufferGeometry, Matrix4, Vector3 } from 'three';
import { cached } from '../../../../engine/core/cached.ts';

/** Around the vertices that each joint pulls, as they are before any does. */
const jointBoxesOf = cached(({ attributes: { position, skinIndex, skinWeight } }: BufferGeometry) => {
  const boxes = new Map<number, Box3>();
  const point = new Vector3();
  for (let vertex = 0; vertex < position!.count; vertex++) {
    point.fromBufferAttribute(position!, vertex);
    for (let at = 0; at < skinIndex!.itemSize; at++) {
      const joint = skinIndex!.getComponent(vertex, at);
      if (skinWeight!.getComponent(vertex, at) === 0) continue;
      boxes.set(joint, (boxes.get(joint) ?? new Box3()).expandByPoint(point));
    }
  }
  return boxes;
});

export const hasJoints = (geometry: BufferGeometry) =>
  geometry.hasAttribute('skinIndex') && geometry.hasAttribute('skinWeight');

/** Around a skin in the world. It is found from the joints, without bending each vertex. */
export function skinBoxOf(geometry: BufferGeometry, joints: readonly Matrix4[], inverses: readonly Matrix4[]): Box3 {
  const whole = new Box3();
  const placed = new Box3();
  const matrix = new Matrix4();
  for (const [joint, box] of jointBoxesOf(geometry)) {
    if (joints[joint])
      whole.union(placed.copy(box).applyMatrix4(matrix.multiplyMatrices(joints[joint], inverses[joint]!)));
  }
  return whole;
}
