import type { Path } from '../../core/errors.ts';
import type { ProjectDocument, Recipe } from '../document.ts';
import type { Heir } from '../inheritance.ts';
import { writtenChildren } from '../members.ts';

export interface WrittenRecipe {
  readonly recipe: Recipe;
  /** The config or entity that it is, or is written in. */
  readonly heir: Heir;
  /** From the document to the heir, and from there to the recipe. */
  readonly root: Path;
  readonly steps: Path;
}

/** The configs and the entities of the scene on top, each followed by the children that are written in it. */
export function* writtenRecipes(document: ProjectDocument): Generator<WrittenRecipe> {
  for (const [name, config] of Object.entries(document.configs ?? {})) yield* familyOf(config, ['configs', name]);
  for (const [index, entity] of (document.entities ?? []).entries()) yield* familyOf(entity, ['entities', index]);
}

function* familyOf(heir: Heir, root: Path): Generator<WrittenRecipe> {
  yield { recipe: heir, heir, root, steps: [] };
  for (const [recipe, steps] of writtenChildren(heir)) yield { recipe, heir, root, steps };
}
