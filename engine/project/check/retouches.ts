import { own } from '../../core/json.ts';
import { NO_ENTRIES, NO_ITEMS } from '../cached.ts';
import type { EntitySpec, ProjectDocument } from '../document.ts';

/** One entity, before and after a change to its own traits and flags. */
export type Retouch = readonly [before: EntitySpec, after: EntitySpec];

/**
 * The entities that differ, if all that differs is their own traits and flags. Most edits are such, and what was worked
 * out for the rest of the project then still holds.
 */
export function retouchesBetween(before: ProjectDocument, after: ProjectDocument): Retouch[] | undefined {
  const was = before.entities ?? NO_ITEMS;
  const is = after.entities ?? NO_ITEMS;
  if (was.length !== is.length || !isSameButEntities(before, after)) return undefined;
  const retouches: Retouch[] = [];
  for (let index = 0; index < is.length; index++) {
    if (was[index] === is[index]) continue;
    if (!isSameBut(was[index]!, is[index]!, 'traits', 'flags')) return undefined;
    retouches.push([was[index]!, is[index]!]);
  }
  return retouches;
}

/** The entities that only one of two versions of a scene lists. One that was changed is in both. */
export interface Turnover {
  readonly removed: readonly EntitySpec[];
  readonly added: readonly EntitySpec[];
}

/** Undefined if more differs than the open scene's list of entities. A change of order alone gives two empty lists. */
export function turnoverBetween(before: ProjectDocument, after: ProjectDocument): Turnover | undefined {
  return isSameButEntities(before, after) ? turnoverOf(before.entities, after.entities) : undefined;
}

export function turnoverOf(was: readonly EntitySpec[] = NO_ITEMS, is: readonly EntitySpec[] = NO_ITEMS): Turnover {
  const shorter = Math.min(was.length, is.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && was[head] === is[head]) head++;
  while (head + tail < shorter && was[was.length - 1 - tail] === is[is.length - 1 - tail]) tail++;
  const removed = new Set(was.slice(head, was.length - tail));
  const added = is.slice(head, is.length - tail).filter((entity) => !removed.delete(entity));
  return { removed: [...removed], added };
}

/** Each view of a project wraps the other scenes anew, so it is their contents that are compared. */
function isSameButEntities(before: ProjectDocument, after: ProjectDocument): boolean {
  const was = Object.entries(before.scenes ?? NO_ENTRIES);
  const is = after.scenes ?? NO_ENTRIES;
  return (
    isSameBut(before, after, 'entities', 'scenes') &&
    was.length === Object.keys(is).length &&
    was.every(([name, scene]) => own(is, name) && isSameBut(scene, own(is, name)!))
  );
}

function isSameBut<T extends object>(before: T, after: T, ...ignored: (keyof T)[]): boolean {
  const keys = Object.keys({ ...before, ...after }) as (keyof T)[];
  return keys.every((key) => before[key] === after[key] || ignored.includes(key));
}
