import type { JsonObject } from '../../engine/core/json.ts';
import type { EntityRef } from '../../engine/debug/entities.ts';
import { ownerPath } from '../../engine/project/edits/owners.ts';
import { setTraitValues } from '../../engine/project/edits/recipes.ts';
import { currentDocument, editDocument, type Refusal } from './project.ts';
import { editWorld, isRunning } from './world.ts';

/** While stopped, only authored entities can be changed: what a spawner made is in no file. */
export function canEditEntity(ref: EntityRef): boolean {
  return isRunning() || ownerPath(currentDocument(), { kind: 'entity', name: ref }) !== undefined;
}

/** Sets some of an entity's fields: in the project while stopped, and in the live world otherwise. */
export function setValues(
  ref: EntityRef,
  trait: string,
  values: JsonObject,
  { label = `Set ${trait}.${Object.keys(values).join(', ')}`, squash }: { label?: string; squash?: string } = {},
): Refusal {
  if (isRunning()) return void editWorld({ op: 'set', ref, trait, values });
  return editDocument(label, (document) => setTraitValues(document, { kind: 'entity', name: ref }, trait, values), {
    squash,
  });
}
