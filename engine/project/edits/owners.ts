import type { Path } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { childId } from '../../core/relative.ts';
import type { EntitySpec, ProjectDocument, Recipe } from '../document.ts';
import type { Heir, Resolved } from '../inheritance.ts';
import { childOutlinesOf, childPath, type RecipeLayer, type Member, memberAt, resolveLayers } from '../members.ts';
import { startsWith } from './paths.ts';

/** Whose traits and flags an edit is about. An entity's name is its id, which for a child is like `tank/turret`. */
export interface Owner {
  readonly kind: 'entity' | 'config';
  readonly name: string;
  /** Leads to one of a config's children. */
  readonly child?: readonly string[];
}

/** An owner, found in a document. */
export interface LocatedOwner extends Member {
  /** The entity or config that it is, or is a child of. */
  readonly heir: Heir;
  /** The same as `heir`, if that is an entity. Its keys cannot tell, since a config keeps any that it is given. */
  readonly entity?: EntitySpec;
  /** Where `heir` lies in the document. */
  readonly root: Path;
}

export function locateOwner(document: ProjectDocument, { kind, name, child }: Owner): LocatedOwner | undefined {
  const inside = (heir: Heir | undefined, root: Path, path?: readonly string[]) => {
    const member = heir && memberAt(document, heir, path);
    return member && { ...member, heir, root };
  };
  if (kind === 'config') return inside(own(document.configs, name), ['configs', name], child);
  const { entities = [] } = document;
  const steps = name.split('/');
  // An id may hold a slash too, so the longest one that exists is tried first.
  for (let length = steps.length; length > 0; length--) {
    const root = steps.slice(0, length).join('/');
    const index = entities.findIndex(({ id }) => id === root);
    const found = inside(entities[index], ['entities', index], steps.slice(length));
    if (found) return { ...found, entity: entities[index] };
  }
  return undefined;
}

/** Where an owner's own values lie in the document, or would once a child has any. Undefined if it does not exist. */
export function ownerPath(document: ProjectDocument, owner: Owner): Path | undefined {
  const found = locateOwner(document, owner);
  return found && [...found.root, ...childPath(found.path)];
}

/** What it writes itself. */
export function ownRecipe({ layers }: Member): Recipe {
  return layers.at(-1)!.recipe ?? {};
}

/** What it would be without its own recipe. */
export function inheritanceOf(document: ProjectDocument, { layers, path }: Member): Resolved {
  return resolveLayers(document, layers.slice(0, -1), path);
}

/** The owner that an inherited layer belongs to. */
export function ownerOfLayer({ config, child }: RecipeLayer): Owner {
  return { kind: 'config', name: config!, ...(child.length > 0 && { child }) };
}

export function childOwner(owner: Owner, name: string): Owner {
  if (owner.kind === 'entity') return { kind: 'entity', name: childId(owner.name, [name]) };
  return { ...owner, child: [...(owner.child ?? []), name] };
}

/** The configs that it inherits from directly. */
export function basesOf(heir: Recipe & { readonly extends?: readonly string[]; readonly config?: string }) {
  return heir.config === undefined ? (heir.extends ?? []) : [heir.config];
}

/** `Tank`, or `Tank/turret` for its child. */
export function ownerLabel({ name, child = [] }: Pick<Owner, 'name' | 'child'>): string {
  return childId(name, child);
}

/** An owner and each child that comes with it. */
export function familyOfOwner(document: ProjectDocument, owner: Owner): Owner[] {
  const found = locateOwner(document, owner);
  if (!found) return [];
  const below = childOutlinesOf(document, found.heir).filter(({ path }) => startsWith(path, found.path));
  return [owner, ...below.map(({ path }) => path.slice(found.path.length).reduce(childOwner, owner))];
}
