import { UsageError } from '../../core/errors.ts';
import { childId, relativePath, relativeReference } from '../../core/relative.ts';
import type { EntitySpec, ProjectDocument, Recipe } from '../document.ts';
import { parentOf } from '../inheritance.ts';
import { childNames, childPath, childrenOf, memberAt } from '../members.ts';
import { mapOwnReferences } from './children.ts';
import { freeName } from './free-name.ts';
import { getAt, removeAt, setAt } from './paths.ts';
import { requireOwner } from './recipes.ts';
import type { Rename } from './renames.ts';
import { rewriteReferences } from './uses.ts';

/** What says where one instance is, and so stays with the entity. */
const PLACE = [
  ['traits', 'Transform', 'x'],
  ['traits', 'Transform', 'y'],
  ...['x', 'y', 'z'].map((axis) => ['traits', 'Transform3D', axis]),
  ['traits', 'ChildOf'],
];

/** The authored entities whose parent is `id`. */
export function entitiesUnder(document: ProjectDocument, id: string): EntitySpec[] {
  return (document.entities ?? []).filter((entity) => parentOf(document, entity) === id);
}

/** Where each entity of a family will lie inside the config. */
function placesOf(document: ProjectDocument, root: EntitySpec, withChildren: boolean) {
  const places = new Map<EntitySpec, readonly string[]>([[root, []]]);
  for (const [parent, path] of withChildren ? places : []) {
    const taken = new Set(childNames(memberAt(document, parent)!.layers));
    for (const entity of entitiesUnder(document, parent.id).filter((other) => !places.has(other))) {
      const name = freeName(entity.id.replaceAll('/', '-'), (other) => taken.has(other));
      taken.add(name);
      places.set(entity, [...path, name]);
    }
  }
  return places;
}

/** The same by id, with the children that each comes with. */
function pathsOf(start: ProjectDocument, places: ReadonlyMap<EntitySpec, readonly string[]>) {
  const paths = new Map<string, readonly string[]>();
  for (const [member, place] of places) {
    for (const { path } of [{ path: [] }, ...childrenOf(start, member)])
      paths.set(childId(member.id, path), [...place, ...path]);
  }
  return paths;
}

/** The ids that change when a config is made of an entity with its children. */
export function renamesOfMakeConfig(document: ProjectDocument, id: string): Rename[] {
  const entity = document.entities?.find((other) => other.id === id);
  const places = entity ? [...placesOf(document, entity, true)].slice(1) : [];
  return places.map(([member, place]) => ({ of: 'entity', from: member.id, to: childId(id, place) }));
}

/**
 * Moves all that an entity has, but its place, into a new config, of which it becomes an instance. `withChildren`, the
 * entities under it become the config's children, and so get ids like `tank/turret`.
 */
export function makeConfig(start: ProjectDocument, id: string, name: string, withChildren: boolean): ProjectDocument {
  const { heir, path, root } = requireOwner(start, { kind: 'entity', name: id });
  if (path.length > 0) throw new UsageError(`${id} is a config's child already.`);
  const entity = heir as EntitySpec;
  const places = placesOf(start, entity, withChildren);
  const paths = pathsOf(start, places);

  const recipeOf = (member: EntitySpec): Recipe => {
    const { traits, flags, children } = member;
    const written = Object.entries({ traits, flags, children }).filter(([, value]) => value !== undefined);
    return mapOwnReferences(start, Object.fromEntries(written), (reference) => {
      const inner = relativePath(reference);
      const path = inner ? [...places.get(member)!, ...inner] : paths.get(reference);
      return path ? relativeReference(path) : reference;
    });
  };

  let config = { ...(entity.config !== undefined && { extends: [entity.config] }), ...recipeOf(entity) };
  const { traits: _traits, flags: _flags, children: _children, ...kept } = entity;
  let instance: EntitySpec = { ...kept, config: name };
  for (const place of PLACE) {
    instance = setAt(instance, place, getAt(entity, place));
    config = removeAt(config, place, place.length === 2 ? 0 : 2);
  }
  for (const [member, place] of [...places].slice(1)) {
    const child = { ...(member.config !== undefined && { config: member.config }), ...recipeOf(member) };
    config = setAt(config, childPath(place), removeAt(child, ['traits', 'ChildOf'], 0));
  }

  const made = setAt(setAt(start, ['configs', name], config), root, instance);
  const remaining = { ...made, entities: made.entities!.filter((other) => !places.has(other)) };
  return rewriteReferences(remaining, (other) => (paths.has(other) ? childId(id, paths.get(other)!) : other));
}
