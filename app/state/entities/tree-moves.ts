import { ORIGIN } from '../../../engine/core/pose.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import { poseChanges, poseIn } from '../../../engine/frame/pose-changes.ts';
import { reordered } from '../../../engine/project/edits/arrange.ts';
import { rewrite } from '../../../engine/project/edits/paths.ts';
import { resolveRecipe } from '../../../engine/project/inheritance.ts';
import { notifyFaults } from '../ui/notices.ts';
import { currentDocument, editDocument } from '../project/project.ts';
import { ask, loaded } from '../world/world.ts';
import { refusedAsUnlisted } from './authored.ts';
import { entityEditor } from './editor.ts';
import { changesUnder, worldMatrixOf } from '../../../engine/frame/space/reparenting.ts';

export type DropPosition = 'before' | 'after' | 'inside';

/** Moves entities in the tree, and keeps each where it stands in the world. With no `target`, they go last at the top. */
export async function moveEntities(
  refs: readonly EntityRef[],
  relation: DropPosition,
  target?: EntityRef,
): Promise<void> {
  await loaded();
  const [placed = [], [beside] = []] = await Promise.all([
    ask('placements', { refs }),
    ask('placements', { refs: target === undefined ? [] : [target] }),
  ]);
  const moved = placed.filter(({ carried }) => !carried);
  const parent = relation === 'inside' ? beside?.ref : beside?.parent;
  const frame = (relation === 'inside' ? beside?.world : beside?.frame) ?? ORIGIN;
  const spaceFrame = beside?.space && (relation === 'inside' ? worldMatrixOf(beside.space) : beside.space.frame);
  const adopted = moved
    .filter((entity) => entity.parent !== parent)
    .map((entity) => ({
      ...entity,
      changes: entity.local ? poseChanges(entity.local, poseIn(frame, entity.world)) : {},
      spaceChanges: entity.space ? changesUnder(entity.space, spaceFrame) : {},
    }));
  const place = beside && relation !== 'inside' ? { id: beside.ref, after: relation === 'after' } : undefined;
  await entityEditor().move({ refs: moved.map(({ ref }) => ref), parent, adopted, beside: place });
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
  if (edge < 0) {
    refusedAsUnlisted(refs, 'moved in the tree');
    return;
  }
  const target = siblings[edge + (way === 'down' ? 1 : -1)];
  if (target !== undefined)
    await moveEntities(refs, ({ up: 'before', down: 'after', in: 'inside' } as const)[way], target);
}

export function moveSpawner(id: string, relation: DropPosition, target: string): void {
  const place = { id: target, after: relation === 'after' };
  const refusal = editDocument(`Reorder ${id}`, (document) =>
    rewrite(document, 'spawners', (spawners) => reordered(spawners, new Set([id]), place)),
  );
  notifyFaults(refusal);
}
