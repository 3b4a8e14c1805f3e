import { overlay } from '../core/field-types.ts';
import { type JsonObject, own } from '../core/json.ts';
import { cached, NO_ENTRIES, NO_ITEMS } from './cached.ts';
import type { ConfigSpec, EntitySpec, Named, ProjectDocument, Recipe, TraitSpec } from './document.ts';
import { structFor, traitsOf } from './schema.ts';

/** What a config or an entity comes to. Values are those that were written somewhere: `withDefaults` adds the rest. */
export interface Resolved {
  readonly traits: ReadonlyMap<string, JsonObject>;
  readonly flags: ReadonlyMap<string, boolean>;
}

export type Heir = EntitySpec | ConfigSpec;
/** The parts of a document that inheritance depends on. */
export type Inheritable = Pick<ProjectDocument, 'traits' | 'configs'>;

const NOTHING: Resolved = { traits: new Map(), flags: new Map() };

/** The configs that make up `name`, in the order that they apply: itself last, and a shared ancestor at its first place. */
export function lineageOf(document: Inheritable, name: string): string[] {
  return linearize(document, [name]);
}

export function resolveConfig(document: Inheritable, name: string): Resolved {
  const known = resolvedConfigs(traitsOf(document))(document.configs ?? NO_ENTRIES);
  let resolved = known.get(name);
  if (!resolved) known.set(name, (resolved = resolveConfigs(document, [name])));
  return resolved;
}

/** What an entity or a config would be without its own traits and flags. */
export function inheritedBy(document: Inheritable, heir: Heir): Resolved {
  const parents = parentsOf(document, heir);
  return parents.length === 1 ? resolveConfig(document, parents[0]!) : resolveConfigs(document, parents);
}

export function resolveRecipe(document: Inheritable, heir: Heir): Resolved {
  const inherited = inheritedBy(document, heir);
  return heir.traits || heir.flags ? resolveAll(document, [heir], inherited) : inherited;
}

/** The id that an entity's ChildOf comes to, found without resolving its other traits. */
export function parentOf(document: Inheritable, entity: EntitySpec): string | undefined {
  const written = entity.traits?.ChildOf;
  if (written === null || (!written && !anyHasParent(document.configs ?? NO_ENTRIES))) return undefined;
  const { target = inheritedBy(document, entity).traits.get('ChildOf')?.target } = written ?? NO_ENTRIES;
  return typeof target === 'string' ? target : undefined;
}

const anyHasParent = cached((configs: Named<ConfigSpec>) =>
  Object.values(configs).some(({ traits }) => traits?.ChildOf),
);

const resolvedConfigs = cached((_: Named<TraitSpec>) => cached((_: Named<ConfigSpec>) => new Map<string, Resolved>()));

const configSet = cached((configs: Named<ConfigSpec>) => new Set<Heir>(Object.values(configs)));

/** The configs that it names itself. Unknown keys are kept, so a config may have an `id` too. */
export function parentsOf({ configs = NO_ENTRIES }: Inheritable, heir: Heir): readonly string[] {
  if (!('id' in heir) || configSet(configs).has(heir)) return (heir as ConfigSpec).extends ?? NO_ITEMS;
  return heir.config === undefined ? NO_ITEMS : [heir.config];
}

/** The lineage of several configs. Skips unknown names and cycles, so it ends on any input. */
export function linearize({ configs }: Inheritable, roots: readonly string[]): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack: { name?: string; parents: Iterator<string> }[] = [{ parents: roots.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.parents.next();
    if (next.done) {
      stack.pop();
      if (top.name !== undefined) order.push(top.name);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      const config = own(configs, next.value);
      if (config) stack.push({ name: next.value, parents: (config.extends ?? NO_ITEMS).values() });
    }
  }
  return order;
}

function resolveConfigs(document: Inheritable, roots: readonly string[]): Resolved {
  if (roots.length === 0) return NOTHING;
  const recipes = linearize(document, roots).map((name) => document.configs![name]!);
  return resolveAll(document, recipes);
}

/** Lays recipes over one another, starting from `base`. */
export function resolveAll(document: Inheritable, recipes: readonly Recipe[], base = NOTHING): Resolved {
  const specs = traitsOf(document);
  const traits = new Map(base.traits);
  const flags = new Map(base.flags);
  for (const recipe of recipes) {
    for (const [name, values] of Object.entries(recipe.traits ?? NO_ENTRIES)) {
      const below = traits.get(name);
      const spec = own(specs, name);
      if (values === null) traits.delete(name);
      else traits.set(name, below && spec ? overlay(structFor(spec), below, values) : values);
    }
    for (const [name, on] of Object.entries(recipe.flags ?? NO_ENTRIES)) flags.set(name, on);
  }
  return { traits, flags };
}
