import { describe } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { childId, childNameProblem, relativePath } from '../../core/relative.ts';
import { cached, NO_ITEMS } from '../cached.ts';
import type { ConfigSpec, Named, ProjectDocument } from '../document.ts';
import type { Fault } from '../fault.ts';
import type { Heir, Inheritable } from '../inheritance.ts';
import { formatCount, LIMITS } from '../limits.ts';
import { childOutlinesOf, countChildren, writtenChildren } from '../members.ts';
import { checkConfigName } from './check-definitions.ts';
import { findCycles, formatCycle } from './cycles.ts';

/** What is wrong with the children of one entity or config. Paths start there. */
export function* checkChildren(document: Inheritable, heir: Heir): Generator<Fault> {
  const parent = own(heir.traits, 'ChildOf')?.target;
  if (typeof parent === 'string' && relativePath(parent)) {
    const message = `An entity cannot be its own ancestor, so ChildOf cannot point at ${describe(parent)}.`;
    yield { message, path: ['traits', 'ChildOf', 'target'] };
  }
  for (const [{ config, traits }, path] of heir.children ? writtenChildren(heir) : NO_ITEMS) {
    const message = childNameProblem(String(path.at(-1)));
    if (message) yield { message, path };
    if (config !== undefined) yield* checkConfigName(document, config, [...path, 'config']);
    if (own(traits, 'ChildOf') !== undefined) {
      const message = `The child ${describe(path.at(-1))} cannot set ChildOf: its parent is the one that it comes with.`;
      yield { message, path: [...path, 'traits', 'ChildOf'] };
    }
  }
  const children = childOutlinesOf(document, heir);
  if (children.length > LIMITS.children) {
    yield { message: `One instance can have at most ${formatCount(LIMITS.children)} descendants.`, path: [] };
  } else if (children.some(({ path }) => path.length > LIMITS.childDepth)) {
    yield { message: `Children can be nested at most ${LIMITS.childDepth} deep.`, path: [] };
  }
}

/** The children of authored entities count towards the limit. Looks at no entity beyond the one that passes it. */
export function excessOfChildren(document: ProjectDocument): Fault | undefined {
  const entities = document.entities ?? NO_ITEMS;
  let total = entities.length;
  const index = entities.findIndex((entity) => (total += countChildren(document, entity)) > LIMITS.entities);
  if (index < 0) return undefined;
  const message = `With their children, there are more entities than the limit of ${formatCount(LIMITS.entities)}.`;
  return { message, path: ['entities', index] };
}

/** The children of authored entities have ids too. */
export function* checkChildIds(document: ProjectDocument, ids: ReadonlySet<string>): Generator<Fault> {
  for (const [index, entity] of (document.entities ?? NO_ITEMS).entries()) {
    for (const { path } of childOutlinesOf(document, entity)) {
      const id = childId(entity.id, path);
      if (!ids.has(id)) continue;
      const message = `${describe(id)} is the id of an entity, and also of a child of ${describe(entity.id)}. Rename one.`;
      yield { message, path: ['entities', index, 'id'] };
    }
  }
}

/** The configs that one is made of: those that it extends, and those of its children. */
export function ingredientsOf(config: ConfigSpec): string[] {
  return [...(config.extends ?? NO_ITEMS), ...[...writtenChildren(config)].flatMap(([child]) => child.config ?? [])];
}

export const containmentFaults = cached((configs: Named<ConfigSpec>): Fault[] => {
  const holders = Object.keys(configs).filter((name) => configs[name]!.children);
  const [cycle] = findCycles(holders, (name) => ingredientsOf(own(configs, name) ?? {}));
  if (!cycle) return [];
  const message = `A config cannot contain itself: ${formatCycle(cycle)}.`;
  return [{ message, path: ['configs', cycle.find((name) => configs[name]!.children) ?? cycle[0]!, 'children'] }];
});
