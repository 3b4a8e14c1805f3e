import { own } from '../../core/json.ts';
import { childId } from '../../core/relative.ts';
import type { EntitySpec, ProjectDocument } from '../document.ts';
import { parentOf } from '../inheritance.ts';
import { childrenOf, idsOf } from '../members.ts';
import { withContents } from '../scenes.ts';
import { traitsOf } from '../schema.ts';
import { deleteChild } from './children.ts';
import { rewriteEntities } from './every-scene.ts';
import { freeName } from './free-name.ts';
import { locateOwner } from './owners.ts';
import { rewrite } from './paths.ts';
import { type RecipeChange, requireOwner, rewriteRecipes, withoutTrait } from './recipes.ts';
import { rewriteReferences } from './uses.ts';

export function freeId(document: ProjectDocument, config?: string): string {
  const taken = idsOf(document);
  return freeName(config?.replace(/^#+/, '').toLowerCase() || 'entity', (id) => taken.has(id));
}

export function renameEntity(document: ProjectDocument, from: string, to: string): ProjectDocument {
  const renamed = rewriteEntities(document, (entity) => (entity.id === from ? { ...entity, id: to } : entity));
  const entity = document.entities?.find(({ id }) => id === from);
  const ids = new Map([[from, to], ...(entity ? childIdsAs(document, entity, to) : [])]);
  return sparingShared(renamed, (document, spared) =>
    rewriteReferences(document, (id) => (spared.has(id) ? id : (ids.get(id) ?? id))),
  );
}

/** Rewrites references. In what scenes share, `change` must spare the ids that another scene still has. */
function sparingShared(
  start: ProjectDocument,
  change: (document: ProjectDocument, spared: ReadonlySet<string>) => ProjectDocument,
): ProjectDocument {
  const others = Object.values(start.scenes ?? {});
  if (others.length === 0) return change(start, new Set());
  const spared = new Set(others.flatMap((scene) => [...idsOf(withContents(start, scene))]));
  const shared = change({ ...start, entities: [] }, spared);
  return { ...shared, entities: change(start, new Set()).entities };
}

/** The id of each child that comes with an entity, and what it would be if the entity's were `id`. */
function childIdsAs(document: ProjectDocument, entity: EntitySpec, id: string): [string, string][] {
  return childrenOf(document, entity).map(({ path }) => [childId(entity.id, path), childId(id, path)]);
}

/** The ids given, and those of all their descendants. */
export function familyOf(document: ProjectDocument, ids: readonly string[]): Set<string> {
  const children = new Map<string, string[]>();
  const link = (parent: string, id: string) => children.get(parent)?.push(id) ?? children.set(parent, [id]);
  for (const entity of document.entities ?? []) {
    const parent = parentOf(document, entity);
    if (parent !== undefined) link(parent, entity.id);
    for (const { path } of childrenOf(document, entity))
      link(childId(entity.id, path.slice(0, -1)), childId(entity.id, path));
  }
  const family = new Set(ids);
  for (const id of family) for (const child of children.get(id) ?? []) family.add(child);
  return family;
}

/** Deletes entities with their descendants. Relations to them go too, and other references are cleared. */
export function removeEntities(start: ProjectDocument, ids: readonly string[]): ProjectDocument {
  const family = familyOf(start, ids);
  const relations = Object.entries(traitsOf(start)).flatMap(([name, { relation }]) => (relation ? [name] : []));
  const remaining = rewrite(start, 'entities', (entities) => entities.filter(({ id }) => !family.has(id)));

  const document = sparingShared(remaining, (document, spared) => {
    const isGone = (id: unknown) => typeof id === 'string' && family.has(id) && !spared.has(id);
    const unrelate: RecipeChange = (recipe, owner) =>
      relations.reduce((result, name) => {
        if (!isGone(own(recipe.traits, name)?.target)) return result;
        return withoutTrait(start, requireOwner(start, owner), result, name);
      }, recipe);
    return rewriteReferences(rewriteRecipes(document, unrelate, 'here'), (id) => (isGone(id) ? null : id));
  });

  // A child that comes with a config is taken away from this one instance.
  const listed = new Set(start.entities?.filter(({ id }) => family.has(id)).map(({ id }) => id));
  const children = ids.filter((id) => !listed.has(id)).map((name) => ({ kind: 'entity', name }) as const);
  return children.reduce(
    (result, child) => (locateOwner(result, child) ? deleteChild(result, child) : result),
    document,
  );
}
