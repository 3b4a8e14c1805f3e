// Where a new entity is put.
import { isRecord, type JsonObject } from '../../../engine/core/json.ts';
import type { WorldPoint, Size } from '../../../engine/frame/frame.ts';
import { radiansOf, rounded } from '../../../engine/frame/pose-changes.ts';
import { resolveRecipe } from '../../../engine/project/inheritance.ts';
import { currentDocument } from '../project/project.ts';
import { isSpatial } from '../world/dimensions.ts';

export const isInSpace = (at: WorldPoint | undefined) => (at ? at.z !== undefined : isSpatial());

/** How far the origin of an upright entity with these traits is above its foot. */
export function liftOf(traits: ReadonlyMap<string, JsonObject>): number {
  const mesh = traits.get('Mesh');
  // Only the page knows how large a model is, and most have their origin at their foot.
  if (!mesh || mesh.shape === 'plane' || (isRecord(mesh.model) && mesh.model.asset)) return 0;
  return Math.abs(Number(mesh.height ?? 1) * Number(traits.get('Transform3D')?.scaleY ?? 1)) / 2;
}

/** The position of an entity of a config that is put down at a place. In three dimensions it stands on it. */
export function positionOn({ x, y, z }: WorldPoint, config: string | undefined): JsonObject {
  if (z === undefined) return { x, y };
  return { x, y: rounded(y + liftOf(resolveRecipe(currentDocument(), { id: '', config }).traits), 4), z };
}

/** The traits of an entity that shows an image at a place: at its own size, or in three dimensions upright and 1 high. */
export function imageTraits(
  path: string,
  { width, height }: Size,
  { x, y, z }: WorldPoint,
): Record<string, JsonObject> {
  if (z === undefined) return { Transform: { x, y }, Appearance: { shape: 'rectangle', width, height, sprite: path } };
  return {
    Transform3D: { x, y: rounded(y + 0.5, 4), z, rotationX: radiansOf(90) },
    Mesh: { shape: 'plane', width: rounded(width / height, 4) },
    Material: { doubleSided: true, textures: { color: path } },
  };
}
