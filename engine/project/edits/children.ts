import { UsageError } from '../../core/errors.ts';
import { childId, childNameProblem, relativePath, relativeReference } from '../../core/relative.ts';
import type { ProjectDocument, Recipe } from '../document.ts';
import type { Heir } from '../inheritance.ts';
import { childNames, childPath, childrenOf, mapTrait, type Member, memberAt } from '../members.ts';
import { inEveryScene, rewriteEntities } from './every-scene.ts';
import { freeName } from './free-name.ts';
import type { Owner } from './owners.ts';
import { getAt, removeAt, renameKey, rewrite, rewriteValues, setAt, startsWith } from './paths.ts';
import { editRecipe, isInheritedChild, parentOwner, requireOwner, rewriteFamily, rewriteTraits } from './recipes.ts';
import { rewriteReferences } from './uses.ts';

/** A name for a new child of `parent`, which is not that of one that it has or has taken away. */
export function freeChildName(document: ProjectDocument, parent: Owner, config?: string): string {
  const { layers } = requireOwner(document, parent);
  const taken = new Set(layers.flatMap(({ recipe }) => Object.keys(recipe?.children ?? {})));
  return freeName(config?.toLowerCase().replaceAll('/', '-') ?? 'child', (name) => taken.has(name));
}

/** With no config, the child has just a Transform, or under a parent that has a Transform3D one of those. */
export function addChild(document: ProjectDocument, parent: Owner, name: string, config?: string): ProjectDocument {
  const spatial = requireOwner(document, parent).layers.some(({ recipe }) => recipe?.traits?.Transform3D);
  const child = config === undefined ? { traits: { [spatial ? 'Transform3D' : 'Transform']: {} } } : { config };
  return editRecipe(document, parent, (recipe) => setAt(recipe, ['children', name], child));
}

/** Inherits a child again that was taken away. */
export function restoreChild(document: ProjectDocument, parent: Owner, name: string): ProjectDocument {
  return editRecipe(document, parent, (recipe) => removeAt(recipe, ['children', name], 0));
}

/** Replaces each reference that a config or an entity writes, for itself or for its children. */
export function mapOwnReferences<R extends Recipe>(
  document: ProjectDocument,
  start: R,
  map: (reference: string) => string | null,
): R {
  return rewriteFamily(start, { kind: 'config', name: '' }, (recipe) =>
    rewriteTraits(recipe, (values, name) => mapTrait(document, name, values, map)),
  );
}

export function renameChild(document: ProjectDocument, owner: Owner, to: string): ProjectDocument {
  const found = requireOwner(document, owner);
  if (to === found.path.at(-1)) return document;
  if (isInheritedChild(found)) throw new UsageError('This child is inherited. Rename it in the config that gives it.');
  const taken = childNames(requireOwner(document, parentOwner(owner)).layers).includes(to);
  const problem = taken ? `There is already a child named "${to}".` : childNameProblem(to);
  if (problem) throw new UsageError(problem);
  return moveChild(document, owner, to);
}

/** Takes an inherited child away. One that starts here is deleted, with all that overrides it or points at it. */
export function deleteChild(start: ProjectDocument, owner: Owner): ProjectDocument {
  const found = requireOwner(start, owner);
  const document = moveChild(start, owner, undefined);
  if (!isInheritedChild(found)) return document;
  const name = found.path.at(-1)!;
  return editRecipe(document, parentOwner(owner), (recipe) => setAt(recipe, ['children', name], null));
}

/** Renames a child in its holder and in all that inherit it from there, or with no `to` drops it from them. */
function moveChild(start: ProjectDocument, owner: Owner, to: string | undefined): ProjectDocument {
  const { heir: holder, path: held } = requireOwner(start, owner);
  const above = held.slice(0, -1);
  const name = held.at(-1)!;
  const isPath = (path: readonly string[], other: readonly string[]) =>
    path.length === other.length && startsWith(path, other);

  /** The paths at which `heir` has the child from the holder, or has taken it away. */
  function placesIn(heir: Heir): (readonly string[])[] {
    if (heir === holder) return [held];
    if (owner.kind === 'entity') return [];
    const parents = [memberAt(start, heir)!, ...childrenOf(start, heir)];
    const inherits = ({ layers }: Member) =>
      layers.some(({ config, child }) => config === owner.name && isPath(child, above));
    return parents.filter(inherits).map(({ path }) => [...path, name]);
  }

  const moved = (places: readonly (readonly string[])[], path: readonly string[]) => {
    const place = places.find((candidate) => startsWith(path, candidate));
    return !place ? path : to === undefined ? undefined : path.with(place.length - 1, to);
  };

  function moveIn<H extends Heir>(heir: H): H {
    const places = placesIn(heir);
    if (places.length === 0) return heir;
    let result = mapOwnReferences(start, heir, (reference) => {
      const path = relativePath(reference);
      const next = path && moved(places, path);
      return !path ? reference : next ? relativeReference(next) : null;
    });
    for (const place of places) {
      const path = childPath(place);
      const siblings = getAt(result, path.slice(0, -1)) as Recipe['children'];
      if (to !== undefined) result = setAt(result, path.slice(0, -1), siblings && renameKey(siblings, name, to));
      else result = removeAt(result, path, path.length - 2);
    }
    return result;
  }

  /** The children of a scene's entities have ids, which others may name. */
  function moveInScene(seen: ProjectDocument): ProjectDocument {
    const ids = new Map<string, string | null>();
    for (const entity of seen.entities ?? []) {
      const places = placesIn(entity);
      for (const { path } of places.length > 0 ? childrenOf(start, entity) : []) {
        const next = moved(places, path);
        if (next !== path) ids.set(childId(entity.id, path), next ? childId(entity.id, next) : null);
      }
    }
    const done = rewriteEntities(seen, moveIn);
    if (ids.size === 0) return done;
    return rewriteReferences(done, (id) => (ids.has(id) ? ids.get(id)! : id));
  }

  const configsDone = rewrite(start, 'configs', (configs) => rewriteValues(configs, moveIn));
  return inEveryScene(configsDone, moveInScene);
}
