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
  if (was.length !== is.length || !isSameBut(before, after, 'entities', 'scenes')) return undefined;
  if (!hasSameScenes(before, after)) return undefined;
  const retouches: Retouch[] = [];
  for (let index = 0; index < is.length; index++) {
    if (was[index] === is[index]) continue;
    if (!isSameBut(was[index]!, is[index]!, 'traits', 'flags')) return undefined;
    retouches.push([was[index]!, is[index]!]);
  }
  return retouches;
}

/** Each view of a project wraps the other scenes anew, so it is their contents that are compared. */
function hasSameScenes({ scenes: was = NO_ENTRIES }: ProjectDocument, { scenes: is = NO_ENTRIES }: ProjectDocument) {
  return (
    Object.keys(was).length === Object.keys(is).length &&
    Object.entries(was).every(([name, scene]) => own(is, name) && isSameBut(scene, own(is, name)!))
  );
}

function isSameBut<T extends object>(before: T, after: T, ...ignored: (keyof T)[]): boolean {
  const keys = Object.keys({ ...before, ...after }) as (keyof T)[];
  return keys.every((key) => before[key] === after[key] || ignored.includes(key));
}
