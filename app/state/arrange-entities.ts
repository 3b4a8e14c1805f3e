import { counted } from '../../engine/core/counted.ts';
import { ORIGIN } from '../../engine/core/pose.ts';
import type { EntityRef } from '../../engine/debug/entities.ts';
import type { LiveEdit } from '../../engine/debug/live-edits.ts';
import type { ProjectDocument } from '../../engine/project/document.ts';
import { reordered, setParents, setTransforms } from '../../engine/project/edits/arrange.ts';
import { rewrite } from '../../engine/project/edits/paths.ts';
import { resolveRecipe } from '../../engine/project/inheritance.ts';
import { notify, notifyFaults } from './notices.ts';
import { poseChanges, poseIn } from './poses.ts';
import { currentDocument, editDocument } from './project.ts';
import { refactorDocument } from './refactor.ts';
import { canEditEntity } from './set-values.ts';
import { ask, isRunning, loaded } from './world.ts';

export function nameEntities(refs: readonly EntityRef[]): string {
  return refs.length === 1 ? refs[0]! : counted(refs.length, 'entity', 'entities');
}

/** Says why, if any of these is not listed among the project's own entities. */
export function refusedAsUnlisted(refs: readonly EntityRef[], done: string): boolean {
  const listed = new Set(currentDocument().entities?.map(({ id }) => id));
  const ref = refs.find((ref) => !listed.has(ref));
  if (ref === undefined) return false;
  const text = canEditEntity(ref)
    ? `${ref} comes with its parent's config, so it cannot be ${done} on its own.`
    : `${ref} is not an entity of the project, so it can be ${done} only after Play or Step.`;
  notify({ kind: 'info', text });
  return true;
}

export type Relation = 'before' | 'after' | 'inside';

/** Moves entities in the tree, and keeps each where it stands in the world. With no `target`, they go last at the top. */
export async function moveEntities(refs: readonly EntityRef[], relation: Relation, target?: EntityRef): Promise<void> {
  await loaded();
  const [placed = [], [beside] = []] = await Promise.all([
    ask('placements', { refs }),
    ask('placements', { refs: target === undefined ? [] : [target] }),
  ]);
  const moved = placed.filter(({ carried }) => !carried);
  const ids = moved.map(({ ref }) => ref);
  const parent = relation === 'inside' ? beside?.ref : beside?.parent;
  const frame = (relation === 'inside' ? beside?.world : beside?.frame) ?? ORIGIN;
  const adopted = moved.filter((entity) => entity.parent !== parent);
  const poses = new Map(
    adopted.map(({ ref, local, world }) => [ref, local ? poseChanges(local, poseIn(frame, world)) : {}]),
  );

  if (isRunning()) {
    if (adopted.length === 0) notify({ kind: 'info', text: 'A running world keeps its order. Stop it to reorder.' });
    const edits = adopted.flatMap(({ ref, local, parent: old }): LiveEdit[] => [
      ...(parent !== undefined && old === undefined ? [{ op: 'add', ref, trait: 'ChildOf' } as const] : []),
      parent === undefined
        ? { op: 'remove', ref, trait: 'ChildOf' }
        : { op: 'set', ref, trait: 'ChildOf', values: { target: parent } },
      ...(local ? [{ op: 'set', ref, trait: 'Transform', values: poses.get(ref)! } as const] : []),
    ]);
    return void (await ask('editAll', { edits }));
  }
  if (refusedAsUnlisted(ids, 'moved in the tree')) return;
  if (parent !== undefined && !canEditEntity(parent)) return void refusedAsUnlisted([parent], 'given children');
  const label = `${adopted.length > 0 ? 'Reparent' : 'Reorder'} ${nameEntities(ids)}`;
  const change = (start: ProjectDocument) => {
    const document = setTransforms(setParents(start, [...poses.keys()], parent), poses);
    const place = beside && relation !== 'inside' ? { id: beside.ref, after: relation === 'after' } : undefined;
    return rewrite(document, 'entities', (entities) => reordered(entities, new Set(ids), place));
  };
  await refactorDocument({ label, reparented: [...poses.keys()], change });
}

/** The keyboard's way to `moveEntities`: past a sibling, under the sibling above, or out to beside the parent. */
export async function shiftEntities(refs: readonly EntityRef[], way: 'up' | 'down' | 'in' | 'out'): Promise<void> {
  await loaded();
  const [first] = (await ask('placements', { refs })) ?? [];
  if (!first) return;
  if (way === 'out') return first.parent === undefined ? undefined : moveEntities(refs, 'after', first.parent);
  const document = currentDocument();
  const siblings = (document.entities ?? [])
    .filter((entity) => (resolveRecipe(document, entity).traits.get('ChildOf')?.target ?? undefined) === first.parent)
    .map(({ id }) => id);
  const moving = new Set(refs);
  const edge = siblings[way === 'down' ? 'findLastIndex' : 'findIndex']((id) => moving.has(id));
  if (edge < 0) return void refusedAsUnlisted(refs, 'moved in the tree');
  const target = siblings[edge + (way === 'down' ? 1 : -1)];
  if (target !== undefined)
    await moveEntities(refs, ({ up: 'before', down: 'after', in: 'inside' } as const)[way], target);
}

export function moveSpawner(id: string, relation: Relation, target: string): void {
  const place = { id: target, after: relation === 'after' };
  const refusal = editDocument(`Reorder ${id}`, (document) =>
    rewrite(document, 'spawners', (spawners) => reordered(spawners, new Set([id]), place)),
  );
  notifyFaults(refusal);
}
