import { absoluteReference, childId } from '../../../engine/core/relative.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { LiveEdit } from '../../../engine/debug/live-edits.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { type EntityClip, fitClip, listed } from '../../../engine/project/edits/entity-clip.ts';
import { rewriteReferences } from '../../../engine/project/edits/uses.ts';
import { resolveRecipe } from '../../../engine/project/inheritance.ts';
import { childrenOf, idsOf, mapTrait, withoutParent } from '../../../engine/project/members.ts';
import { currentDocument, editDocument } from '../project/project.ts';
import { notifyFaults } from '../ui/notices.ts';
import { ask, loaded } from '../world/world.ts';
import { centredAt, reportPaste } from './clips.ts';
import { selectEntities } from './selection.ts';

/** Brings the clip's definitions into the project, and its entities into the running world. */
export async function pasteLive(clip: EntityClip, at?: WorldPoint): Promise<void> {
  const exists = await liveAmong(clip);
  const pasted = fitClip(currentDocument(), clip, exists);
  const refusal = editDocument(`Add ${listed(pasted.added)}`, () => pasted.document);
  if (refusal) return notifyFaults(refusal);
  selectEntities(await spawnLive({ ...pasted.document, entities: centredAt(pasted, at) }, pasted.roots));
  reportPaste(pasted);
}

async function liveAmong(clip: EntityClip): Promise<(id: string) => boolean> {
  const named = new Set<string>();
  rewriteReferences(clip, (id) => {
    named.add(id);
    return id;
  });
  const alive = new Set((await ask('placements', { refs: [...named] }))?.map(({ ref }) => ref));
  return (id) => alive.has(id);
}

/** Makes all of a document's entities in the running world, and gives the refs that `roots` got there. */
async function spawnLive(document: ProjectDocument, roots: readonly string[]): Promise<EntityRef[]> {
  await loaded();
  const ids = [...idsOf(document)];
  const made = (await ask('editAll', { edits: ids.map(() => ({ op: 'spawn' })) })) ?? [];
  const refs = new Map(made.map((ref, index) => [ids[index]!, ref!]));
  const members = document.entities!.flatMap((entity) => [
    { root: entity.id, id: entity.id, ...resolveRecipe(document, entity) },
    ...childrenOf(document, entity).map((child) => {
      const { traits, flags } = withoutParent(child);
      const parent = ['ChildOf', { target: childId(entity.id, child.path.slice(0, -1)) }] as const;
      return { root: entity.id, id: childId(entity.id, child.path), traits: new Map([...traits, parent]), flags };
    }),
  ]);
  const edits = members.flatMap(({ root, id, traits, flags }): LiveEdit[] => {
    const ref = refs.get(id);
    if (ref === undefined) return [];
    const relink = (reference: string) => refs.get(absoluteReference(root, reference)) ?? reference;
    return [
      ...(traits.has('Transform') ? [] : [{ op: 'remove', ref, trait: 'Transform' } as const]),
      ...[...traits].flatMap(([trait, values]): LiveEdit[] => [
        { op: 'add', ref, trait },
        { op: 'set', ref, trait, values: mapTrait(document, trait, values, relink) },
      ]),
      ...[...flags].map(([flag, on]) => ({ op: 'flag', ref, flag, on }) as const),
    ];
  });
  await ask('editAll', { edits });
  return roots.flatMap((id) => refs.get(id) ?? []);
}
