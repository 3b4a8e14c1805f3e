import { Transform } from '../core/built-ins.ts';
import type { AnyTrait } from '../core/definitions.ts';
import type { Entity } from '../core/handle.ts';
import type { JsonObject } from '../core/json.ts';
import { localPoses } from './poses.ts';
import type { World } from '../schedule/world.ts';
import type { Table } from '../core/storage/table.ts';

/** Where the poses of a world's entities come from. */
export interface PoseSource {
  /** Entities that have it are drawn. */
  readonly trait: AnyTrait;
  /** How many numbers a pose has, and which of them are angles. A pose that does not say is one of a Transform. */
  readonly poseLength?: number;
  readonly angles?: readonly number[];
  /** By slot. `spare` is used if it fits. */
  localPoses(world: World, spare?: Float32Array): Float32Array;
}

/** How a world says where its entities are in a flat view. */
export interface Placing extends PoseSource {
  /** The size, in world units, of an entity that has no Appearance. */
  readonly markerSize: number;
  /** The colour of such entities, by their table. Without one they are grey. */
  markerColor?(table: Table): number;
  /** What to set so that an entity has these values of a Transform. */
  edit(world: World, entity: Entity, pose: JsonObject): { trait: string; values: JsonObject };
}

export const BY_TRANSFORM: Placing = {
  trait: Transform,
  markerSize: 12,
  localPoses,
  edit: (_world, _entity, values) => ({ trait: Transform.name, values }),
};
