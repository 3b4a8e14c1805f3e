import { ChildOf, Transform } from '../core/built-ins.ts';
import { type Entity, slotOf } from '../core/handle.ts';
import { cos, sin } from '../core/maths/trigonometry.ts';
import { has } from '../core/query/terms.ts';
import type { World } from '../schedule/world.ts';
import { inspect } from '../debug/inspect.ts';
import type { Pose } from '../core/pose.ts';

/** Where each of a pose's numbers lies, from its entity's `offsetOf`. */
export const X = 0;
export const Y = 1;
export const ROTATION = 2;
export const SCALE_X = 3;
export const SCALE_Y = 4;
export const POSE_LENGTH = 5;

export function offsetOf(entity: Entity): number {
  return slotOf(entity) * POSE_LENGTH;
}

export function poseAt(poses: Float32Array, entity: Entity): Pose {
  const at = (index: number) => poses[offsetOf(entity) + index]!;
  return { x: at(X), y: at(Y), rotation: at(ROTATION), scaleX: at(SCALE_X), scaleY: at(SCALE_Y) };
}

/** A pose for each slot, at the origin of its parent. `spare` is used if it fits. */
export function blankPoses(world: World, spare?: Float32Array): Float32Array {
  const length = world.state.storage.slots.end * POSE_LENGTH;
  const poses = spare?.length === length ? spare : new Float32Array(length);
  for (let at = 0; at < poses.length; at += POSE_LENGTH) {
    poses[at + X] = poses[at + Y] = poses[at + ROTATION] = 0;
    poses[at + SCALE_X] = poses[at + SCALE_Y] = 1;
  }
  return poses;
}

/** Every entity's Transform as it is stored, by slot. One that has none stands where its parent does. */
export function localPoses(world: World, spare?: Float32Array): Float32Array {
  const poses = blankPoses(world, spare);
  inspect(world, () =>
    world.query(Transform).chunks((start, end, { x, y, rotation, scaleX, scaleY }, entities) => {
      for (let row = start; row < end; row++) {
        const at = offsetOf(entities[row]!);
        poses[at + X] = x[row]!;
        poses[at + Y] = y[row]!;
        poses[at + ROTATION] = rotation[row]!;
        poses[at + SCALE_X] = scaleX[row]!;
        poses[at + SCALE_Y] = scaleY[row]!;
      }
    }),
  );
  return poses;
}

/** Turns local poses into world ones, in place. Scales multiply and rotations add, so nothing is ever sheared. */
export function worldPoses(world: World, poses = localPoses(world)): Float32Array {
  // A query would make ChildOf known, and a game may have its own use for that name.
  if (!world.state.storage.registry.traits.has(ChildOf)) return poses;
  inspect(world, () =>
    world
      .query(ChildOf, has(ChildOf.to('*')))
      .parentsFirst()
      .each(({ target }, entity) => {
        const at = offsetOf(entity);
        const parent = offsetOf(target);
        const x = poses[at + X]! * poses[parent + SCALE_X]!;
        const y = poses[at + Y]! * poses[parent + SCALE_Y]!;
        const turn = poses[parent + ROTATION]!;
        const mirrored = poses[parent + SCALE_X]! * poses[parent + SCALE_Y]! < 0;
        const cosine = cos(turn);
        const sine = sin(turn);
        poses[at + X] = poses[parent + X]! + x * cosine - y * sine;
        poses[at + Y] = poses[parent + Y]! + x * sine + y * cosine;
        poses[at + ROTATION] = turn + (mirrored ? -1 : 1) * poses[at + ROTATION]!;
        poses[at + SCALE_X]! *= poses[parent + SCALE_X]!;
        poses[at + SCALE_Y]! *= poses[parent + SCALE_Y]!;
      }),
  );
  return poses;
}
