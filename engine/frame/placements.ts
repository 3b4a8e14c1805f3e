import { ChildOf, Text } from '../core/built-ins.ts';
import type { Entity } from '../core/handle.ts';
import { ORIGIN, type Pose } from '../core/pose.ts';
import { type EntityRef, treeParentOf } from '../debug/entities.ts';
import type { World } from '../schedule/world.ts';
import type { Placing } from './placing.ts';
import { poseAt, worldPoses } from './poses.ts';
import { anchorOf } from './details/text.ts';
import type { Point } from './frame.ts';

export interface Placed {
  readonly ref: EntityRef;
  readonly parent?: EntityRef;
  /** Undefined if it has no Transform. */
  readonly local?: Pose;
  readonly world: Pose;
  /** Its parent's pose in the world. */
  readonly frame: Pose;
  /** The point of the screen that it is fixed to, from which `world` counts. */
  readonly anchor?: Point;
  /** It moves with an ancestor that was asked about too. */
  readonly carried: boolean;
}

/** Only for live entities. */
export function placementsOf(world: World, placing: Placing, entities: readonly Entity[]): Placed[] {
  const { storage } = world.state;
  const local = placing.localPoses(world);
  const global = worldPoses(world, local.slice());
  const among = new Set(entities);
  return entities.map((entity) => {
    const parent = storage.targetOf(entity, ChildOf);
    const treeParent = treeParentOf(storage, entity);
    let ancestor = parent;
    while (ancestor && !(among.has(ancestor) && world.has(ancestor, placing.trait))) {
      ancestor = storage.targetOf(ancestor, ChildOf);
    }
    return {
      ref: storage.labels.nameOf(entity),
      parent: treeParent ? storage.labels.nameOf(treeParent) : undefined,
      local: world.has(entity, placing.trait) ? poseAt(local, entity) : undefined,
      world: poseAt(global, entity),
      frame: parent ? poseAt(global, parent) : ORIGIN,
      anchor: anchorOf(world.get(entity, Text)?.anchor),
      carried: Boolean(ancestor),
    };
  });
}
