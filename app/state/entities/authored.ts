import { counted } from '../../../engine/core/counted.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import { ownerPath } from '../../../engine/project/edits/owners.ts';
import { idsOf } from '../../../engine/project/members.ts';
import { currentDocument } from '../project/project.ts';
import { notify } from '../ui/notices.ts';
import { entitySubject } from './selection.ts';

export const countEntities = (count: number) => counted(count, 'entity', 'entities');

export function nameEntities(refs: readonly EntityRef[]): string {
  return refs.length === 1 ? refs[0]! : countEntities(refs.length);
}

/** Whether the project has it, in its list or as a config's child. */
export function isAuthored(ref: EntityRef): boolean {
  return ownerPath(currentDocument(), entitySubject(ref)) !== undefined;
}

/** Says why, if any of these is not listed among the project's own entities. */
export function refusedAsUnlisted(refs: readonly EntityRef[], done: string): boolean {
  const unlisted = new Set(refs);
  for (const { id } of currentDocument().entities ?? []) unlisted.delete(id);
  const [ref] = unlisted;
  if (ref === undefined) return false;
  const text = isAuthored(ref)
    ? `${ref} comes with its parent's config, so it cannot be ${done} on its own.`
    : `${ref} is not an entity of the project, so it can be ${done} only after Play or Step.`;
  notify({ kind: 'info', text });
  return true;
}

/** Those that the project has. Of the others, the user is told why they stay. */
export function authoredAmong(refs: readonly EntityRef[]): string[] {
  const authored = idsOf(currentDocument());
  refusedAsUnlisted(
    refs.filter((ref) => !authored.has(ref)),
    'deleted',
  );
  return refs.filter((ref) => authored.has(ref));
}
