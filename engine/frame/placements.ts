import { ChildOf, Text } from '../core/built-ins.ts';
import { type Entity, slotOf } from '../core/handle.ts';
import { ORIGIN, type Pose } from '../core/pose.ts';
import type { Pose3D } from '../core/space/matrix.ts';
import { type EntityRef, treeParentOf } from '../debug/entities.ts';
import type { World } from '../schedule/world.ts';
import { anchorOf } from './details/text.ts';
import type { Point } from './frame.ts';
import type { Placing, PoseSource } from './placing.ts';
import { poseAt, worldPoses } from './poses.ts';
import { BY_TRANSFORM_3D, matrixIn, pose3DAt, worldMatrices } from './space/space-poses.ts';

/** Where an entity stands in three dimensions. */
export interface SpacePlace {
  /** Undefined if it has no Transform3D. */
  readonly local?: Pose3D;
  /** Its parent's matrix in the world. */
  readonly frame: readonly number[];
}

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
  /** In a world that has any entity in three dimensions. */
  readonly space?: SpacePlace;
}

/** Only for live entities. */
export function placementsOf(
  world: World,
  placing: Placing,
  entities: readonly Entity[],
  inSpace: PoseSource = BY_TRANSFORM_3D,
): Placed[] {
  const { storage } = world.state;
  const local = placing.localPoses(world);
  const global = worldPoses(world, local.slice());
  const among = new Set(entities);
  const spaceOf = spacePlacesOf(world, inSpace);
  const carries = (entity: Entity) =>
    among.has(entity) && (world.has(entity, placing.trait) || spaceOf?.(entity).local);
  return entities.map((entity) => {
    const parent = storage.targetOf(entity, ChildOf);
    const treeParent = treeParentOf(storage, entity);
    let ancestor = parent;
    while (ancestor && !carries(ancestor)) {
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
      space: spaceOf?.(entity),
    };
  });
}

function spacePlacesOf(world: World, source: PoseSource): ((entity: Entity) => SpacePlace) | undefined {
  const { storage } = world.state;
  if (!storage.tables.list.some((table) => table.count > 0 && table.block(source.trait))) return undefined;
  const poses = source.localPoses(world);
  const matrices = worldMatrices(world, poses);
  return (entity) => ({
    local: world.has(entity, source.trait) ? pose3DAt(poses, slotOf(entity)) : undefined,
    frame: matrixIn(matrices, storage.targetOf(entity, ChildOf)),
  });
}
