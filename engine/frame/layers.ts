import { ChildOf, Name, TileLayer } from '../core/built-ins.ts';
import { UsageError } from '../core/errors.ts';
import type { Rectangle } from '../core/geometry.ts';
import type { Entity } from '../core/handle.ts';
import type { Pose } from '../core/pose.ts';
import { worldPoseOf } from '../core/space/world-pose.ts';
import { meaningsOf } from '../core/tiles/meanings.ts';
import { PlacedLayer } from '../core/tiles/placed-layer.ts';
import type { EntityRef } from '../debug/entities.ts';
import type { World } from '../schedule/world.ts';

/** A tile layer, as a tool that paints it needs it. */
export interface ListedLayer {
  readonly ref: EntityRef;
  /** Each level has its layers under the same names. */
  readonly name: string;
  /** The name of its parent. */
  readonly level?: string;
  readonly asset: string;
  readonly version: string;
  readonly pose: Pose;
  /** In the world. An empty layer has none. */
  readonly area?: Rectangle;
  /** Whether its map knows any name for a cell. */
  readonly hasNames: boolean;
}

/** Leaves out those whose cells cannot be read. */
export function listLayers(world: World): ListedLayer[] {
  const { storage, tileMaps } = world.state;
  const nameOf = (entity: Entity) => String(storage.read(entity, Name)?.value || storage.labels.nameOf(entity));
  return world.tiles.layers.all().flatMap((entity) => {
    try {
      const cells = world.tiles.layers.cellsOf(entity);
      if (!cells) return [];
      const asset = String(storage.read(entity, TileLayer)!.asset);
      const parent = storage.targetOf(entity, ChildOf);
      const pose = worldPoseOf(storage, entity);
      return {
        ref: storage.labels.nameOf(entity),
        name: nameOf(entity),
        level: parent ? nameOf(parent) : undefined,
        asset,
        version: tileMaps.get(asset).version,
        pose,
        area: new PlacedLayer(entity, cells, pose).area,
        hasNames: meaningsOf(cells.map).words.size > 0,
      };
    } catch (error) {
      if (error instanceof UsageError) return [];
      throw error;
    }
  });
}
