import { type Path, UsageError } from '../../core/errors.ts';
import { overlay } from '../../core/field-types.ts';
import { type JsonObject, own } from '../../core/json.ts';
import type { ConfigSpec, EntitySpec, Named, ProjectDocument, Recipe, TraitSpec } from '../document.ts';
import { childPath } from '../members.ts';
import { structFor, traitsOf } from '../schema.ts';
import { inEveryScene, rewriteEntities } from './every-scene.ts';
import {
  childOwner,
  inheritanceOf,
  type LocatedOwner,
  locateOwner,
  type Owner,
  ownerLabel,
  ownRecipe,
} from './owners.ts';
import { removeAt, rewrite, rewriteValues, setAt } from './paths.ts';

export function requireOwner(document: ProjectDocument, owner: Owner): LocatedOwner {
  const found = locateOwner(document, owner);
  if (!found) throw new UsageError(`The project has no ${owner.kind} "${ownerLabel(owner)}".`);
  return found;
}

/** An inherited child that is left with nothing of its own is no longer mentioned. */
export function editRecipe(
  document: ProjectDocument,
  owner: Owner,
  change: (recipe: Recipe, found: LocatedOwner) => Recipe,
): ProjectDocument {
  const found = requireOwner(document, owner);
  const before = ownRecipe(found);
  const path = [...found.root, ...childPath(found.path)];
  const after = change(before, found);
  if (after === before) return document;
  if (Object.keys(after).length > 0 || !isInheritedChild(found)) return setAt(document, path, after);
  const unmentioned = removeAt(document, path, path.length - 2);
  return editRecipe(unmentioned, parentOwner(owner), (parent) => (Object.keys(parent).length > 0 ? parent : {}));
}

/** Whether it is a child that would be there even if its own holder said nothing of it. */
export function isInheritedChild({ layers }: LocatedOwner): boolean {
  return layers.slice(0, -1).some(({ child }) => child.length > 0);
}

/** Only for a child. */
export function parentOwner({ kind, name, child = [] }: Owner): Owner {
  return kind === 'config' ? { kind, name, child: child.slice(0, -1) } : { kind, name: name.replace(/\/[^/]*$/, '') };
}

export type RecipeChange = <R extends Recipe>(recipe: R, owner: Owner) => R;

/** Rewrites a recipe, and that of each child that is written in it. */
export function rewriteFamily<R extends Recipe>(recipe: R, owner: Owner, change: RecipeChange): R {
  const changed = change(recipe, owner);
  if (!changed.children) return changed;
  const children = rewriteValues(
    changed.children,
    (child, name) => child && rewriteFamily(child, childOwner(owner, name), change),
  );
  return setAt(changed, ['children'], children);
}

/** Rewrites the recipe of every config, entity and child. Ids belong to one scene, so what is about them stays `here`. */
export function rewriteRecipes(document: ProjectDocument, change: RecipeChange, reach: 'all' | 'here' = 'all') {
  const configsDone = rewrite(document, 'configs', (configs) =>
    rewriteValues(configs, (config, name) => rewriteFamily(config, { kind: 'config', name }, change)),
  );
  const inScene = (seen: ProjectDocument) =>
    rewriteEntities(seen, (entity) => rewriteFamily(entity, { kind: 'entity', name: entity.id }, change));
  return reach === 'all' ? inEveryScene(configsDone, inScene) : inScene(configsDone);
}

/** Rewrites the values of each trait that a recipe gives. */
export function rewriteTraits<R extends Recipe>(recipe: R, change: (values: JsonObject, trait: string) => JsonObject) {
  const traits = rewriteValues(recipe.traits ?? {}, (values, trait) => values && change(values, trait));
  return recipe.traits ? setAt(recipe, ['traits'], traits) : recipe;
}

/** Overrides the fields given, structs member by member, even where a value equals what it would inherit. */
export function setTraitValues(document: ProjectDocument, owner: Owner, trait: string, values: JsonObject) {
  const struct = structFor(own(traitsOf(document), trait) ?? {});
  return editRecipe(document, owner, (recipe) => {
    const before = own(recipe.traits, trait);
    const after = overlay(struct, before ?? {}, values);
    return JSON.stringify(after) === JSON.stringify(before) ? recipe : setAt(recipe, ['traits', trait], after);
  });
}

/** Takes back an override. `path` starts with the trait's name; with that alone, all the trait's values go. */
export function revertValue(document: ProjectDocument, owner: Owner, path: Path) {
  return editRecipe(document, owner, (recipe, found) => {
    const inherited = inheritanceOf(document, found).traits.has(String(path[0]));
    if (inherited || path.length > 1) return removeAt(recipe, ['traits', ...path], inherited ? 0 : 2);
    return Object.keys(own(recipe.traits, String(path[0])) ?? {}).length > 0
      ? setAt(recipe, ['traits', ...path], {})
      : recipe;
  });
}

/** `trait` and all that it requires, however indirectly, leaving out what is there already. */
export function missingFor(traits: Named<TraitSpec>, trait: string, has: (trait: string) => boolean): string[] {
  const needed = new Set([trait]);
  for (const name of needed) for (const required of own(traits, name)?.requires ?? []) needed.add(required);
  return [...needed].filter((name) => !has(name)).reverse();
}

/** Adds what the trait requires too. A trait that was taken away comes back as inherited. */
export function addTrait(document: ProjectDocument, owner: Owner, trait: string) {
  return editRecipe(document, owner, (start, found) => {
    const inherited = inheritanceOf(document, found).traits;
    return missingFor(traitsOf(document), trait, (name) => found.traits.has(name)).reduce(
      (recipe, name) =>
        inherited.has(name) ? removeAt(recipe, ['traits', name], 0) : setAt(recipe, ['traits', name], {}),
      start,
    );
  });
}

/** A trait that `found` inherits is set to null, and any other is no longer mentioned. */
export function withoutTrait<R extends Recipe>(
  document: ProjectDocument,
  found: LocatedOwner,
  recipe: R,
  trait: string,
): R {
  const inherited = inheritanceOf(document, found).traits.has(trait);
  return inherited ? setAt(recipe, ['traits', trait], null) : removeAt(recipe, ['traits', trait], 0);
}

export function removeTrait(document: ProjectDocument, owner: Owner, trait: string) {
  return editRecipe(document, owner, (recipe, found) => withoutTrait(document, found, recipe, trait));
}

/** `undefined` takes back the override. So does `false` where there is no config to override. */
export function setFlag(document: ProjectDocument, owner: Owner, flag: string, on: boolean | undefined) {
  return editRecipe(document, owner, (recipe, { layers }) =>
    on || (on === false && layers.length > 1)
      ? setAt(recipe, ['flags', flag], on)
      : removeAt(recipe, ['flags', flag], 0),
  );
}

/** Sets a key beside a recipe's traits and flags; `undefined` removes it. */
export function setOption<Key extends 'config' | 'halted' | 'extends' | 'doc'>(
  document: ProjectDocument,
  owner: Owner,
  key: Key,
  value: (ConfigSpec & EntitySpec)[Key],
) {
  return editRecipe(document, owner, (recipe) => setAt(recipe, [key], value));
}
