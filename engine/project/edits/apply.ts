import { describe, type Path, UsageError } from '../../core/errors.ts';
import type { JsonObject } from '../../core/json.ts';
import { absoluteReference, childId, relativePath, relativeReference } from '../../core/relative.ts';
import type { ProjectDocument } from '../document.ts';
import { type RecipeLayer, mapTrait } from '../members.ts';
import { traitsOf, withDefaults } from '../schema.ts';
import { type LocatedOwner, locateOwner, type Owner, ownerLabel, ownerOfLayer, ownRecipe } from './owners.ts';
import { getAt, removeAt, setAt, startsWith } from './paths.ts';
import { editRecipe, removeTrait, requireOwner, revertValue, setFlag, setTraitValues } from './recipes.ts';

/** A flag, or a trait or one of its fields, whose path starts with the trait's name. */
export type Item = { readonly flag: string } | { readonly path: Path };

/** Where an item lies in a recipe. */
export function itemPath(item: Item): Path {
  return 'flag' in item ? ['flags', item.flag] : ['traits', ...item.path];
}

/** The configs, and children of configs, that an owner's layers come from: the nearest first. */
export function giversOf(document: ProjectDocument, layers: readonly RecipeLayer[]): Owner[] {
  const givers = layers.filter(({ config }) => config !== undefined).map(ownerOfLayer);
  return givers.filter((giver) => locateOwner(document, giver)).reverse();
}

/** The last of `layers` to write an item; undefined where it has its default. */
export function writerOf(layers: readonly RecipeLayer[], item: Item): RecipeLayer | undefined {
  const path = itemPath(item);
  for (const layer of layers.toReversed()) {
    if (getAt(layer.recipe, path) !== undefined) return layer;
    if (getAt(layer.recipe, path.slice(0, 2)) === null) break;
  }
  return undefined;
}

/** Rewrites references among a trait's values for `giver`, so that those inside the instance stay inside each. */
function asSeenBy(document: ProjectDocument, found: LocatedOwner, giver: Owner, trait: string, values: JsonObject) {
  const root = found.entity?.id;
  const holder = found.path.slice(0, found.path.length - (giver.child?.length ?? 0));
  return mapTrait(document, trait, values, (reference) => {
    const target = root === undefined ? undefined : locateOwner(document, { kind: 'entity', name: reference });
    const path = relativePath(reference) ?? (target?.heir === found.heir ? target.path : undefined);
    if (!path) return reference;
    if (startsWith(path, holder)) return relativeReference(path.slice(holder.length));
    if (root !== undefined) return childId(root, path);
    throw new UsageError(`${trait} points at ${describe(reference)}, which lies outside ${ownerLabel(giver)}.`);
  });
}

/**
 * Moves what an owner overrides into one of its givers. The override stays where a config between the two writes the
 * item too, since the owner would otherwise change.
 */
export function applyItem(start: ProjectDocument, owner: Owner, giver: Owner, item: Item): ProjectDocument {
  const found = requireOwner(start, owner);
  const written = getAt(ownRecipe(found), itemPath(item));
  if (written === undefined) return start;

  let document: ProjectDocument;
  let reverted: ProjectDocument;
  if ('flag' in item) {
    document = setFlag(start, giver, item.flag, written as boolean);
    reverted = setFlag(document, owner, item.flag, undefined);
  } else {
    const trait = String(item.path[0]);
    const field = item.path.slice(1);
    if (written === null && field.length === 0) {
      document = removeTrait(start, giver, trait);
      reverted = editRecipe(document, owner, (recipe) => removeAt(recipe, ['traits', trait], 0));
    } else {
      document = setTraitValues(start, giver, trait, asSeenBy(start, found, giver, trait, setAt({}, field, written)));
      reverted = revertValue(document, owner, item.path);
    }
  }
  return valueOf(reverted, owner, item) === valueOf(document, owner, item) ? reverted : document;
}

/** As text, with references in one spelling. */
function valueOf(document: ProjectDocument, owner: Owner, item: Item): string {
  const { entity, traits, flags } = requireOwner(document, owner);
  if ('flag' in item) return String(flags.get(item.flag) ?? false);
  const trait = String(item.path[0]);
  const values = traits.get(trait);
  const absolute = (reference: string) => (entity ? absoluteReference(entity.id, reference) : reference);
  const full = values && withDefaults(traitsOf(document)[trait]!, mapTrait(document, trait, values, absolute));
  return String(JSON.stringify(getAt(full, item.path.slice(1))));
}

/** Writes live values into the project. Each entity that they name must be one of the project's. */
export function keepValues(document: ProjectDocument, owner: Owner, trait: string, values: JsonObject) {
  mapTrait(document, trait, values, (id) => requireAuthored(document, id));
  return setTraitValues(document, owner, trait, values);
}

export function requireAuthored(document: ProjectDocument, id: string): string {
  if (locateOwner(document, { kind: 'entity', name: id })) return id;
  throw new UsageError(`That cannot be kept: it points at ${id}, which exists only in the running world.`);
}
