// Where a new entity is put.
import type { JsonObject } from '../../../engine/core/json.ts';
import type { Place } from '../../../engine/frame/frame.ts';
import { rounded } from '../../../engine/frame/pose-changes.ts';
import { resolveRecipe } from '../../../engine/project/inheritance.ts';
import { currentDocument } from '../project/project.ts';
import { isSpatial } from '../world/dimensions.ts';

export const isInSpace = (at: Place | undefined) => (at ? at.z !== undefined : isSpatial());

/** How far the origin of an upright entity with these traits is above its foot. */
export function liftOf(traits: ReadonlyMap<string, JsonObject>): number {
  const mesh = traits.get('Mesh');
  if (!mesh || mesh.shape === 'plane') return 0;
  return Math.abs(Number(mesh.height ?? 1) * Number(traits.get('Transform3D')?.scaleY ?? 1)) / 2;
}

/** The position of an entity of a config that is put down at a place. In three dimensions it stands on it. */
export function positionOn({ x, y, z }: Place, config: string | undefined): JsonObject {
  if (z === undefined) return { x, y };
  return { x, y: rounded(y + liftOf(resolveRecipe(currentDocument(), { id: '', config }).traits), 4), z };
}
