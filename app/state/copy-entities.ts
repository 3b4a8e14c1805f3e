import { UsageError } from '../../engine/core/errors.ts';
import { absoluteReference, childId } from '../../engine/core/relative.ts';
import type { EntityRef } from '../../engine/debug/entities.ts';
import type { LiveEdit } from '../../engine/debug/live-edits.ts';
import type { Point } from '../../engine/frame/frame.ts';
import { checkDocument } from '../../engine/project/check/check-document.ts';
import type { ProjectDocument } from '../../engine/project/document.ts';
import { insertEntities, setTransforms } from '../../engine/project/edits/arrange.ts';
import { insertAtPlaces, isCut, isPasteBack } from '../../engine/project/edits/cut.ts';
import { familyOf, idsOf } from '../../engine/project/edits/entities.ts';
import { type Clip, clipOf, fitBack, fitClip, listed, type Pasted } from '../../engine/project/edits/entity-clip.ts';
import { rewriteReferences } from '../../engine/project/edits/references.ts';
import { resolveRecipe } from '../../engine/project/inheritance.ts';
import { childrenOf, mapTrait, withoutParent } from '../../engine/project/members.ts';
import { nameEntities } from './arrange-entities.ts';
import { writeClipboard } from './clipboard.ts';
import { faultsOf, notify, notifyFaults } from './notices.ts';
import { rounded } from './poses.ts';
import { currentDocument, editDocument, sceneOf, useProject } from './project.ts';
import { selectEntities } from './selection.ts';
import { forgetMarks } from './visibility.ts';
import { ask, isRunning, loaded } from './world.ts';

/** The project's own entities come as they are written. All others come as the world has them. */
export async function clipFor(refs: readonly EntityRef[]): Promise<Clip> {
  await loaded();
  const document = currentDocument();
  const listed = new Set(isRunning() ? [] : document.entities?.map(({ id }) => id));
  const family = familyOf(
    document,
    refs.filter((ref) => listed.has(ref)),
  );
  const others = refs.filter((ref) => !family.has(ref));
  const live = (others.length > 0 && (await ask('specs', { refs: others }))) || [];
  const written = document.entities?.filter(({ id }) => family.has(id)) ?? [];
  return clipOf(document, [...written, ...live.filter(({ id }) => !family.has(id))]);
}

export function writeClip(clip: Clip): Promise<void> {
  return writeClipboard(JSON.stringify(clip, undefined, 2), 'Paste in the context menu still works in this tab.');
}

export async function copyEntities(refs: readonly EntityRef[]): Promise<void> {
  await writeClip(await clipFor(refs));
}

function readClip(text: string): Clip {
  let json: Partial<Clip> | null = null;
  try {
    json = JSON.parse(text) as Partial<Clip> | null;
  } catch {
    // It is refused below, like any other text that is no clip.
  }
  if (!json?.entities?.length) throw new UsageError('The clipboard holds no entities. Copy some first.');
  const [fault] = checkDocument(json);
  if (fault) throw new UsageError(`The entities on the clipboard cannot be pasted. ${fault.message}`);
  return { ...clipOf(json as Clip, json.entities), ...(isCut(json.cut) && { cut: json.cut }) };
}

/** `at` is where in the world the middle of the copies goes. */
export async function pasteEntities(text: string, at?: Point): Promise<void> {
  try {
    await addCopies(readClip(text), { at });
  } catch (error) {
    notifyFaults(faultsOf(error));
  }
}

export async function duplicateEntities(refs: readonly EntityRef[]): Promise<void> {
  if (isRunning() && refs.length === 1) {
    const ref = await ask('edit', { op: 'duplicate', ref: refs[0]! });
    return ref ? selectEntities([ref]) : undefined;
  }
  const clip = await clipFor(refs);
  const originals = new Set(clip.entities.map(({ id }) => id));
  const last = currentDocument().entities?.findLastIndex(({ id }) => originals.has(id)) ?? -1;
  if (originals.size > 0) await addCopies(clip, { originals: refs, index: last < 0 ? undefined : last + 1 });
}

interface Destination {
  readonly at?: Point;
  /** Where among the project's entities. */
  readonly index?: number;
  /** Given for a duplicate. */
  readonly originals?: readonly EntityRef[];
}

async function addCopies(clip: Clip, { at, index, originals }: Destination): Promise<void> {
  const running = isRunning();
  const exists = running ? await liveAmong(clip) : undefined;
  const { cut } = clip;
  const back = !running && cut && isPasteBack(currentDocument(), sceneOf(useProject.getState()), cut);
  const pasted = back ? fitBack(currentDocument(), clip, cut) : fitClip(currentDocument(), clip, exists);
  const { roots, added, notes } = pasted;
  const copies = at ? centredAt(pasted, at) : pasted.copies;
  const label = running
    ? `Add ${listed(added)}`
    : `${originals ? 'Duplicate' : 'Paste'} ${nameEntities(originals ?? roots)}`;
  const refusal = editDocument(label, () => {
    if (running) return pasted.document;
    return back ? insertAtPlaces(pasted.document, copies, cut) : insertEntities(pasted.document, copies, index);
  });
  if (refusal) return notifyFaults(refusal);
  if (!running && !back) forgetMarks(copies.map(({ id }) => id));
  selectEntities(running ? await spawnLive({ ...pasted.document, entities: copies }, roots) : roots);
  const said = [...(added.length > 0 ? [`${listed(added)} came along.`] : []), ...notes];
  if (said.length > 0) notify({ kind: 'info', text: said.join(' ') });
}

async function liveAmong(clip: Clip): Promise<(id: string) => boolean> {
  const named = new Set<string>();
  rewriteReferences(clip, (id) => (named.add(id), id));
  const alive = new Set((await ask('placements', { refs: [...named] }))?.map(({ ref }) => ref));
  return (id) => alive.has(id);
}

/** Copies that have a parent stay where they are under it. */
function centredAt({ document, copies }: Pasted, at: Point) {
  const free = copies.flatMap((copy) => {
    const { traits } = resolveRecipe(document, copy);
    const transform = !traits.get('ChildOf')?.target && traits.get('Transform');
    return transform ? [{ id: copy.id, x: Number(transform.x ?? 0), y: Number(transform.y ?? 0) }] : [];
  });
  const shift = (axis: 'x' | 'y') => at[axis] - free.reduce((sum, point) => sum + point[axis], 0) / free.length;
  const [dx, dy] = [shift('x'), shift('y')];
  const moves = new Map(free.map(({ id, x, y }) => [id, { x: rounded(x + dx, 3), y: rounded(y + dy, 3) }]));
  return setTransforms({ ...document, entities: copies }, moves).entities!;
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
