import { overlay } from '../../core/field-types.ts';
import { isRecord, type Json, own } from '../../core/json.ts';
import { ingredientsOf } from '../check/check-children.ts';
import type { ChildSpec, ProjectDocument, Recipe } from '../document.ts';
import type { Heir, Resolved } from '../inheritance.ts';
import { childPath, childrenOf, memberAt, withoutParent } from '../members.ts';
import { structFor, traitsOf, withDefaults } from '../schema.ts';
import { inEveryScene, rewriteEntities, rewriteSpawners } from './every-scene.ts';
import { basesOf } from './owners.ts';
import { getAt, renameKey, rewrite, setAt, without } from './paths.ts';
import { rewriteRecipes } from './recipes.ts';

/** `name` and every config that extends or contains it, however indirectly: those that it must not be made of. */
export function descendantsOf({ configs = {} }: ProjectDocument, name: string): Set<string> {
  const ingredients = Object.entries(configs).map(([other, config]) => [other, ingredientsOf(config)] as const);
  const found = new Set([name]);
  for (const base of found) for (const [other, used] of ingredients) if (used.includes(base)) found.add(other);
  return found;
}

/** Puts `bases` wherever a config extends `name`. An entity or a child takes one only if there is exactly one. */
function replaceBase(document: ProjectDocument, name: string, bases: readonly string[]): ProjectDocument {
  return rewriteRecipes(document, (recipe, owner) => {
    const used = basesOf(recipe);
    if (!used.includes(name)) return recipe;
    if (owner.kind === 'entity' || owner.child)
      return setAt(recipe, ['config'], bases.length === 1 ? bases[0] : undefined);
    const replaced = [...new Set(used.flatMap((base) => (base === name ? bases : base)))];
    return setAt(recipe, ['extends'], replaced.length > 0 ? replaced : undefined);
  });
}

export function renameConfig(document: ProjectDocument, from: string, to: string): ProjectDocument {
  const renamed = rewrite(replaceBase(document, from, [to]), 'configs', (configs) => renameKey(configs, from, to));
  return rewriteSpawners(renamed, (spawner) => rewrite(spawner, 'configs', (weights) => renameKey(weights, from, to)));
}

/** The parts of `wanted` that `actual` has otherwise. */
function difference(wanted: Json, actual: Json | undefined): Json | undefined {
  if (JSON.stringify(wanted) === JSON.stringify(actual)) return undefined;
  if (!isRecord(wanted) || !isRecord(actual)) return wanted;
  const parts = Object.entries(wanted).map(([name, part]) => [name, difference(part, own(actual, name))]);
  return Object.fromEntries(parts.filter(([, part]) => part !== undefined));
}

/** Adds to a recipe, which resolves to `actual`, whatever it takes to resolve to `wanted`. */
function keep<R extends Recipe>(document: ProjectDocument, recipe: R, actual: Resolved, wanted: Resolved): R {
  let result = recipe;
  for (const trait of new Set([...wanted.traits.keys(), ...actual.traits.keys()])) {
    const was = wanted.traits.get(trait);
    const is = actual.traits.get(trait);
    const spec = own(traitsOf(document), trait)!;
    const missing = was && difference(withDefaults(spec, was), withDefaults(spec, is ?? {}));
    if (was && is && missing === undefined) continue;
    const values = was ? overlay<Json>(structFor(spec), own(recipe.traits, trait) ?? {}, missing ?? {}) : null;
    result = setAt(result, ['traits', trait], values);
  }
  for (const flag of document.flags ?? []) {
    const on = wanted.flags.get(flag) ?? false;
    if (on !== (actual.flags.get(flag) ?? false)) result = setAt(result, ['flags', flag], on);
  }
  return result;
}

/** Adds to an entity or a config whatever it takes for it and its children to be in `document` as they were in `start`. */
function keepFamily<H extends Heir>(start: ProjectDocument, before: H, document: ProjectDocument, after: H): H {
  let heir = keep(document, after, memberAt(document, after)!, memberAt(start, before)!);
  const wanted = childrenOf(start, before);
  for (const member of wanted) {
    const path = childPath(member.path);
    const config = own(document.configs, member.config ?? '') && member.config;
    const present = memberAt(document, heir, member.path);
    if (!present || (config && present.config !== config)) {
      heir = setAt(heir, path, { ...(config && { config }), ...(getAt(heir, path) as ChildSpec | undefined) });
    }
    const recipe = (getAt(heir, path) ?? {}) as ChildSpec;
    const kept = keep(document, recipe, withoutParent(memberAt(document, heir, member.path)!), withoutParent(member));
    if (kept !== recipe) heir = setAt(heir, path, kept);
  }
  for (const { path } of childrenOf(document, heir)) {
    const unwanted = !memberAt(start, before, path) && memberAt(document, heir, path);
    if (unwanted) heir = setAt(heir, childPath(path), null);
  }
  return heir;
}

/** The config's users stay as they are: they take over its bases, and get as their own what it gave them. */
export function deleteConfig(start: ProjectDocument, name: string): ProjectDocument {
  const configs = start.configs ?? {};
  const users = descendantsOf(start, name);
  const bases = own(configs, name)?.extends ?? [];
  let document = replaceBase({ ...start, configs: without(configs, name) }, name, bases);

  const settled = new Set([name]);
  const settle = (user: string) => {
    if (settled.has(user) || !users.has(user)) return;
    settled.add(user);
    ingredientsOf(configs[user]!).forEach(settle);
    const kept = keepFamily(start, configs[user]!, document, document.configs![user]!);
    document = setAt(document, ['configs', user], kept);
  };
  users.forEach(settle);

  // The entities are taken from `start` again, since each has to be compared with what it was.
  const definitions = { orrery: start.orrery, traits: start.traits, flags: start.flags, configs: document.configs };
  const entitiesKept = inEveryScene(start, (seen) =>
    rewriteEntities(seen, (entity) => {
      const [replaced] = replaceBase({ orrery: start.orrery, entities: [entity] }, name, bases).entities!;
      return replaced === entity ? entity : keepFamily(start, entity, definitions, replaced!);
    }),
  );

  return rewriteSpawners({ ...entitiesKept, configs: document.configs }, (spawner) => {
    if (!Object.hasOwn(spawner.configs, name)) return spawner;
    const weights = without(spawner.configs, name);
    const empty = !Object.values(weights).some((weight) => weight > 0);
    return empty ? undefined : { ...spawner, configs: weights };
  });
}
