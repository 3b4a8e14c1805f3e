import { describe, UsageError } from '../../core/errors.ts';
import type { JsonObject } from '../../core/json.ts';
import type { EntitySpec, ProjectDocument } from '../document.ts';
import { familyOf } from './entities.ts';
import { rewriteEntities } from './every-scene.ts';
import { setAt } from './paths.ts';
import { removeTrait, setTraitValues } from './recipes.ts';

export const transformName = (spatial: boolean | undefined) => (spatial ? 'Transform3D' : 'Transform');

/** Sets the fields of a Transform, or a Transform3D, by entity id, in one pass over the entities however many change. */
export function setTransforms(
  start: ProjectDocument,
  changes: ReadonlyMap<string, JsonObject>,
  spatial = false,
): ProjectDocument {
  const trait = transformName(spatial);
  const rest = new Map([...changes].filter(([, values]) => Object.keys(values).length > 0));
  let document = rewriteEntities(start, (entity) => {
    const values = Object.entries(rest.get(entity.id) ?? {});
    rest.delete(entity.id);
    return values.reduce((result, [field, value]) => setAt(result, ['traits', trait, field], value), entity);
  });
  for (const [name, values] of rest) document = setTraitValues(document, { kind: 'entity', name }, trait, values);
  return document;
}

/** With no `parent`, they come to the top. */
export function setParents(start: ProjectDocument, ids: readonly string[], parent: string | undefined) {
  if (parent !== undefined && familyOf(start, ids).has(parent)) {
    throw new UsageError(`An entity cannot be its own ancestor, so nothing was moved under ${describe(parent)}.`);
  }
  return ids.reduce((document, name) => {
    const owner = { kind: 'entity', name } as const;
    if (parent === undefined) return removeTrait(document, owner, 'ChildOf');
    return setTraitValues(document, owner, 'ChildOf', { target: parent });
  }, start);
}

/** Moves items, in their order, to just before or after `beside`, or with none to the end. */
export function reordered<T extends { readonly id: string }>(
  items: readonly T[],
  ids: ReadonlySet<string>,
  beside?: { readonly id: string; readonly after: boolean },
): readonly T[] {
  const index = items.findIndex(({ id }) => id === beside?.id);
  const cut = index < 0 ? items.length : index + Number(beside!.after);
  const stays = ({ id }: T) => !ids.has(id);
  const moved = items.filter(({ id }) => ids.has(id));
  const result = [...items.slice(0, cut).filter(stays), ...moved, ...items.slice(cut).filter(stays)];
  return result.every((item, at) => item === items[at]) ? items : result;
}

export function insertEntities(document: ProjectDocument, added: readonly EntitySpec[], at?: number): ProjectDocument {
  const { entities = [] } = document;
  return { ...document, entities: [...entities.slice(0, at), ...added, ...entities.slice(at ?? entities.length)] };
}
