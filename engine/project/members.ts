import type { Path } from '../core/errors.ts';
import { type JsonObject, mapValues, own } from '../core/json.ts';
import { childId, relativePath, relativeReference } from '../core/relative.ts';
import { cached, cachedLately, NO_ENTRIES, NO_ITEMS } from './cached.ts';
import type { ChildSpec, ConfigSpec, Named, ProjectDocument, Recipe, TraitSpec } from './document.ts';
import { type Heir, type Inheritable, linearize, parentsOf, resolveAll, type Resolved } from './inheritance.ts';
import { LIMITS } from './limits.ts';
import { mapReferences } from './references.ts';
import { structFor, traitsOf } from './schema.ts';

/** A place that has a say in what a member is, whether or not anything is written there yet. */
export interface RecipeLayer {
  /** The config that holds it; undefined for the entity or config that the member belongs to. */
  readonly config?: string;
  /** The children that lead to it, inside its holder. */
  readonly child: readonly string[];
  /** Undefined where nothing is written. */
  readonly recipe?: ChildSpec;
}

/** Where a member stands and who has a say in it, which is far cheaper to find than its values. */
export interface MemberOutline {
  /** Empty for the root. */
  readonly path: readonly string[];
  /** The config of a child. */
  readonly config?: string;
  /** In the order that they apply. The last is the root's own. */
  readonly layers: readonly RecipeLayer[];
}

/** An entity or a config, or one of the children that it comes with. Relative references start at the root. */
export interface Member extends MemberOutline, Resolved {}

/** Each child that is written in a recipe, at any depth, with its path from there. */
export function* writtenChildren(recipe: Recipe, start: Path = []): Generator<[child: ChildSpec, path: Path]> {
  for (const [name, child] of Object.entries(recipe.children ?? NO_ENTRIES)) {
    if (!child) continue;
    const path = [...start, 'children', name];
    yield [child, path];
    yield* writtenChildren(child, path);
  }
}

/** Where a child lies inside the entity or config that holds it. */
export function childPath(child: readonly string[]): Path {
  return child.flatMap((name) => ['children', name]);
}

/** Undefined if there is no such child. */
export function memberAt(document: Inheritable, heir: Heir, path: readonly string[] = NO_ITEMS): Member | undefined {
  let layers = rootLayers(document, heir);
  let config: string | undefined;
  for (const name of path) {
    const child = childLayers(document, layers, name);
    if (!child) return undefined;
    ({ layers, config } = child);
  }
  return { path, config, layers, ...resolveLayers(document, layers, path) };
}

/** Every descendant that comes with an entity or a config, parents first. The list ends once it is past the limits. */
export function childrenOf(document: Inheritable, heir: Heir): readonly Member[] {
  const outlines = childOutlinesOf(document, heir);
  return outlines.length === 0 ? NO_ITEMS : members(traitsOf(document))(outlines);
}

/** The same without their values. */
export function childOutlinesOf(document: Inheritable, heir: Heir): readonly MemberOutline[] {
  const configs = document.configs ?? NO_ENTRIES;
  return heir.children || anyHasChildren(configs) ? outlinesIn(configs)(heir) : NO_ITEMS;
}

/** How many there are. It keeps none of them, since a project may ask for far more than it can have. */
export function countChildren(document: Inheritable, heir: Heir): number {
  return heir.children ? countsIn(document.configs ?? NO_ENTRIES)(heir) : childOutlinesOf(document, heir).length;
}

/** Every id of the open scene, those of configs' children too. */
export const idsOf = cachedLately((document: ProjectDocument): ReadonlySet<string> => {
  const ids = new Set<string>();
  for (const entity of document.entities ?? NO_ITEMS) {
    ids.add(entity.id);
    const children = childOutlinesOf(document, entity);
    if (children.length > 0) for (const { path } of children) ids.add(childId(entity.id, path));
  }
  return ids;
});

/** The names of the children that layers give, in the order of their first mention. */
export function childNames(layers: readonly RecipeLayer[]): string[] {
  const names = new Set<string>();
  for (const { recipe } of layers) {
    for (const [name, child] of Object.entries(recipe?.children ?? NO_ENTRIES)) names[child ? 'add' : 'delete'](name);
  }
  return [...names];
}

/** What some of the layers of the member at `path` come to. */
export function resolveLayers(
  document: Inheritable,
  layers: readonly RecipeLayer[],
  path: readonly string[],
): Resolved {
  const recipes = layers.flatMap(({ recipe, child }) => {
    const holder = path.slice(0, path.length - child.length);
    if (!recipe?.traits || holder.length === 0) return recipe ?? [];
    const rebase = (reference: string) => {
      const inner = relativePath(reference);
      return inner ? relativeReference([...holder, ...inner]) : reference;
    };
    const traits = mapValues(recipe.traits, (values, name) => values && mapTrait(document, name, values, rebase));
    return { ...recipe, traits };
  });
  return resolveAll(document, recipes);
}

/** A child's parent is the one that it comes with, whatever its config says. */
export function withoutParent({ traits, flags }: Resolved): Resolved {
  return { traits: new Map([...traits].filter(([name]) => name !== 'ChildOf')), flags };
}

/** Replaces each reference among a trait's values. */
export function mapTrait(
  document: Inheritable,
  trait: string,
  values: JsonObject,
  map: (reference: string) => string | null,
): JsonObject {
  const spec = own(traitsOf(document), trait);
  return spec ? (mapReferences(structFor(spec), values, map) as JsonObject) : values;
}

const anyHasChildren = cached((configs: Named<ConfigSpec>) => Object.values(configs).some(({ children }) => children));

const members = cached((traits: Named<TraitSpec>) =>
  cached((outlines: readonly MemberOutline[]) =>
    outlines.map((child): Member => ({ ...child, ...resolveLayers({ traits }, child.layers, child.path) })),
  ),
);

/** All that only inherit their children, and from the same configs, share one list. */
const outlinesIn = cached((configs: Named<ConfigSpec>) => {
  const document = { configs };
  const byParents = new Map<string, readonly MemberOutline[]>();
  return cached((heir: Heir) => {
    if (heir.children) return outline(document, heir);
    const parents = JSON.stringify(parentsOf(document, heir));
    if (!byParents.has(parents)) byParents.set(parents, outline(document, heir));
    return byParents.get(parents)!;
  });
});

const countsIn = cached((configs: Named<ConfigSpec>) => cached((heir: Heir) => outline({ configs }, heir).length));

function outline(document: Inheritable, heir: Heir): readonly MemberOutline[] {
  const outlines: MemberOutline[] = [];
  const visit = (above: readonly RecipeLayer[], start: readonly string[]) => {
    for (const name of childNames(above)) {
      if (outlines.length > LIMITS.children || start.length > LIMITS.childDepth) return;
      const { layers, config } = childLayers(document, above, name)!;
      const path = [...start, name];
      outlines.push({ path, config, layers });
      visit(layers, path);
    }
  };
  visit(rootLayers(document, heir), NO_ITEMS);
  return outlines;
}

function configLayers(document: Inheritable, roots: readonly string[]): RecipeLayer[] {
  return linearize(document, roots).map((config) => ({
    config,
    child: NO_ITEMS,
    recipe: own(document.configs, config),
  }));
}

export function rootLayers(document: Inheritable, heir: Heir): RecipeLayer[] {
  return [...configLayers(document, parentsOf(document, heir)), { child: NO_ITEMS, recipe: heir }];
}

/** A child is its own config first, and then what each layer of its parent says about it. */
function childLayers(document: Inheritable, above: readonly RecipeLayer[], name: string) {
  let layers: RecipeLayer[] = [];
  for (const { config, child, recipe: parent } of above) {
    const recipe = own(parent?.children, name);
    if (recipe === null) layers = [];
    else if (recipe || layers.length > 0) layers.push({ config, child: [...child, name], recipe });
  }
  if (layers.length === 0) return undefined;
  const config = layers.findLast(({ recipe }) => recipe?.config !== undefined)?.recipe?.config;
  const inherited = config === undefined ? [] : configLayers(document, [config]);
  return { config, layers: [...inherited, ...layers] };
}
