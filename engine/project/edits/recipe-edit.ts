import type { BulkEdit } from '../../debug/live-edits.ts';
import type { ProjectDocument } from '../document.ts';
import type { Owner } from './owners.ts';
import { addTrait, removeTrait, requireOwner, setFlag, setTraitValues } from './recipes.ts';

/** A change of traits or flags that means the same for a recipe and for a live entity. */
export type RecipeEdit = Extract<BulkEdit, { op: 'set' | 'add' | 'remove' | 'flag' }>;

export function describeEdit(edit: RecipeEdit | { readonly op: 'despawn' }): string {
  if (edit.op === 'despawn') return 'Despawn';
  if (edit.op === 'flag') return `${edit.on ? 'Set' : 'Clear'} ${edit.flag}`;
  if (edit.op === 'set') return `Set ${edit.trait}.${Object.keys(edit.values).join(', ')}`;
  return `${edit.op === 'add' ? 'Add' : 'Remove'} ${edit.trait}`;
}

/** Gives `document` itself where the owner lacks the trait to set or remove, or already has the one to add. */
export function applyRecipeEdit(document: ProjectDocument, owner: Owner, edit: RecipeEdit): ProjectDocument {
  if (edit.op === 'flag') return setFlag(document, owner, edit.flag, edit.on);
  const has = requireOwner(document, owner).traits.has(edit.trait);
  if (edit.op === 'set') return has ? setTraitValues(document, owner, edit.trait, edit.values) : document;
  if (edit.op === 'add') return has ? document : addTrait(document, owner, edit.trait);
  return has ? removeTrait(document, owner, edit.trait) : document;
}
