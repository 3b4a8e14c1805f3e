import { ChildOf, Name } from '../core/built-ins.ts';
import { describe } from '../core/errors.ts';
import { type Entity, NONE } from '../core/handle.ts';
import type { Storage } from '../core/storage/storage.ts';
import type { World } from '../schedule/world.ts';

/** An entity's id, or its handle text (`#2.0`) if it has none. */
export type EntityRef = string;

/** Why an entity cannot have this id, if it cannot. */
export function entityIdProblem(id: string, isTaken = false): string | undefined {
  if (id === '') return 'An id cannot be empty.';
  if (id.startsWith('#')) return `The id ${describe(id)} cannot start with #, which marks a handle.`;
  return isTaken ? `There is already an entity with the id ${describe(id)}.` : undefined;
}

/** NONE unless the entity is alive. */
export function entityOf(world: World, ref: EntityRef): Entity {
  const entity = world.state.storage.labels.find(ref);
  return world.alive(entity) ? entity : NONE;
}

/** Does not make ChildOf known to the world, since a game may have a use of its own for that name. */
export function childLinksOf(registry: Storage['registry']) {
  return registry.traits.get(registry.foreign.hierarchy ?? ChildOf)?.links;
}

/** Its parent in the tree, or NONE. Another engine's hierarchy is no part of where an entity is, and may go in a circle. */
export function treeParentOf(storage: Storage, entity: Entity): Entity {
  const parent = storage.targetOf(entity, storage.registry.foreign.hierarchy ?? ChildOf);
  return storage.tableOf(parent) ? parent : NONE;
}

/** The entity that this one came with as a child of a config, however deep, or else itself. */
export function wholeOf(storage: Storage, entity: Entity): Entity {
  let whole = entity;
  while (storage.tableOf(whole) && storage.labels.originOf(whole).child !== undefined) {
    const parent = treeParentOf(storage, whole);
    if (!parent) break;
    whole = parent;
  }
  return whole;
}

/** One entity of each circle of parents. The tree shows it as a root. */
export function circleStartsOf(storage: Storage): Set<Entity> {
  const starts = new Set<Entity>();
  /** The entity from which each was first reached. */
  const reached = new Map<Entity, Entity>();
  for (const entity of storage.registry.foreign.hierarchy ? storage.entities() : []) {
    let above = entity;
    if (reached.has(entity)) continue;
    for (; above && !reached.has(above); above = treeParentOf(storage, above)) reached.set(above, entity);
    if (reached.get(above) === entity) starts.add(above);
  }
  return starts;
}

/** Live entities and all their descendants. */
export function familyOf(storage: Storage, roots: Iterable<Entity>): Set<Entity> {
  const links = childLinksOf(storage.registry);
  const family = new Set(roots);
  for (const entity of family)
    if (links?.isTarget(entity)) for (const child of links.sourcesOf(entity)) family.add(child);
  return family;
}

/** A game's own trait serves too, if it is called Name or name and starts with text. */
export function nameOf(storage: Storage, entity: Entity): string {
  const { byName } = storage.registry;
  const trait = byName.get(Name.name) ?? byName.get('name');
  const name = trait?.kind === 'trait' && storage.tableOf(entity)?.block(trait)?.columns[0]?.[storage.rowOf(entity)];
  return typeof name === 'string' ? name : '';
}
