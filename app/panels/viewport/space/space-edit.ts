import { Matrix4, Vector3 } from 'three';
import type { JsonObject } from '../../../../engine/core/json.ts';
import { matrixOf, type Pose3D, poseOfMatrix } from '../../../../engine/core/space/matrix.ts';
import type { EntityRef } from '../../../../engine/debug/entities.ts';
import type { Placed } from '../../../../engine/frame/placements.ts';
import { poseChanges } from '../../../../engine/frame/pose-changes.ts';
import { PoseEdit } from '../transform-edit.ts';
import { vectorOf } from '../../../render/space/lens.ts';

/** What a drag has done so far. */
export interface SpaceMotion {
  /** Takes each origin to its new place in the world. */
  readonly matrix: Matrix4;
  /** The entities turn with it. */
  readonly turns?: boolean;
  /** Along each entity's own axes. */
  readonly factors?: Vector3;
  /** Shown beside the pointer. */
  readonly text: string;
}

const about = (pivot: Vector3, matrix: Matrix4) =>
  new Matrix4().makeTranslation(pivot).multiply(matrix).multiply(new Matrix4().makeTranslation(pivot.clone().negate()));

export const moving = (by: Vector3, text = ''): SpaceMotion => ({ matrix: new Matrix4().makeTranslation(by), text });

export function turning(pivot: Vector3, axis: Vector3, degrees: number): SpaceMotion {
  return {
    matrix: about(pivot, new Matrix4().makeRotationAxis(axis, (degrees * Math.PI) / 180)),
    turns: true,
    text: `${degrees}°`,
  };
}

/** With no `axis` it scales evenly, and spreads the entities from the pivot. */
export function scaling(pivot: Vector3, factor: number, axis?: number): SpaceMotion {
  const text = `× ${factor}`;
  if (axis !== undefined)
    return { matrix: new Matrix4(), factors: new Vector3(1, 1, 1).setComponent(axis, factor), text };
  return {
    matrix: about(pivot, new Matrix4().makeScale(factor, factor, factor)),
    factors: new Vector3().setScalar(factor),
    text,
  };
}

export class SpaceEdit extends PoseEdit<SpaceMotion> {
  /** The angles of each step are those nearest to the step before, so that they do not jump. */
  readonly #latest = new Map<EntityRef, Pose3D>();

  constructor(verb: string, refs: readonly EntityRef[], squash?: string) {
    super(verb, refs, true, squash);
  }

  protected changeOf({ ref, space }: Placed, { matrix, turns, factors }: SpaceMotion): JsonObject {
    const local = space!.local!;
    const frame = new Matrix4().fromArray(space!.frame);
    if (frame.determinant() === 0) return {};
    const inParent = frame.clone().invert().multiply(matrix).multiply(frame);
    const upright = { ...local, scaleX: 1, scaleY: 1, scaleZ: 1 };
    const turned = new Matrix4().fromArray(matrixOf(upright)).premultiply(inParent).elements;
    const angles = turns ? poseOfMatrix(turned, this.#latest.get(ref) ?? upright) : upright;
    this.#latest.set(ref, angles);
    const scale = new Vector3(local.scaleX, local.scaleY, local.scaleZ).multiply(factors ?? new Vector3(1, 1, 1));
    const after = {
      ...angles,
      ...vectorOf(local).applyMatrix4(inParent),
      scaleX: scale.x,
      scaleY: scale.y,
      scaleZ: scale.z,
    };
    return poseChanges(local, after, 4 + Math.max(0, Math.ceil(Math.log10(frame.getMaxScaleOnAxis()))));
  }
}
