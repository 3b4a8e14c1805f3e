// Where a frame's entities are, and how much room they take.
import { Box3, Matrix4, Sphere as Ball, Vector3 } from 'three';
import { MATRIX_LENGTH } from '../../../engine/core/space/matrix.ts';
import type { SpaceFrame, Sphere } from '../../../engine/frame/space/space-frame.ts';
import type { ModelBounds } from './models/model-meshes.ts';
import { cached } from '../../../engine/core/cached.ts';
import { CARRIED, MARKED, SELECTED } from '../../../engine/frame/frame.ts';
import { firstBareOf } from '../../../engine/frame/space/space-frame.ts';

export const matrixAt = ({ matrices }: SpaceFrame, index: number) =>
  new Matrix4().fromArray(matrices, index * MATRIX_LENGTH);
export const originAt = ({ matrices }: SpaceFrame, index: number) =>
  new Vector3().fromArray(matrices, index * MATRIX_LENGTH + 12);

/** Half of the longest side of an entity's mesh. */
export function radiusAt(frame: SpaceFrame, index: number): number {
  return index < firstBareOf(frame) ? matrixAt(frame, index).getMaxScaleOnAxis() / 2 : 0;
}

/** The indexes that have each of three bits of their state. */
export const flaggedIn = cached(({ state }: SpaceFrame) => {
  const flagged = { selected: [] as number[], carried: [] as number[], marked: [] as number[] };
  for (let index = 0; index < state.length; index++) {
    if (state[index] === 0) continue;
    if (state[index]! & SELECTED) flagged.selected.push(index);
    if (state[index]! & (SELECTED | CARRIED)) flagged.carried.push(index);
    if (state[index]! & MARKED) flagged.marked.push(index);
  }
  return flagged;
});

/** The empties that are a model's moving parts, or hold a config's parts. Their icons would bury it, so only the selected get one. */
export const unseenIn = cached((frame: SpaceFrame): ReadonlySet<number> => {
  const { rigging, groups = [], lights, cameras, state } = frame;
  const first = firstBareOf(frame);
  const joints = rigging?.indexes.filter((index, member) => index >= first && rigging.nodes[member]) ?? [];
  const unseen = new Set([...joints, ...groups].filter((index) => !(state[index]! & SELECTED)));
  for (const { index } of [...lights, ...cameras]) unseen.delete(index);
  return unseen;
});

/** Around a batch's shape, before an entity's matrix places it. */
export function shapeBoxOf({ form }: SpaceFrame['batches'][number]): Box3 {
  const half = new Vector3(0.5, form.shape === 'plane' ? 0 : 0.5, 0.5);
  return new Box3(half.clone().negate(), half);
}

/**
 * Around the entities that `takes` lets through. Floors count only where there is no other mesh, and lights, cameras
 * and empties only where there is none at all.
 */
export function sphereAround(
  frame: SpaceFrame,
  takes: (index: number) => boolean,
  measure?: ModelBounds,
): Sphere | undefined {
  const boxes = { solids: new Box3(), floors: new Box3(), bare: new Box3() };
  const placed = new Box3();
  for (const batch of frame.batches) {
    const shape = shapeBoxOf(batch);
    const modelBoxAt = measure?.(batch);
    const box = batch.form.shape === 'plane' ? boxes.floors : boxes.solids;
    for (let index = batch.start; index < batch.start + batch.count; index++) {
      if (!takes(index)) continue;
      if (modelBoxAt) placed.copy(modelBoxAt(index));
      else placed.copy(shape).applyMatrix4(matrixAt(frame, index));
      if (Number.isFinite(placed.min.lengthSq() + placed.max.lengthSq())) box.union(placed);
    }
  }
  for (let index = firstBareOf(frame); index < frame.count; index++) {
    const origin = originAt(frame, index);
    if (takes(index) && Number.isFinite(origin.lengthSq())) boxes.bare.expandByPoint(origin);
  }
  const ball = Object.values(boxes)
    .find((box) => !box.isEmpty())
    ?.getBoundingSphere(new Ball());
  return ball && { ...ball.center, radius: ball.radius };
}
