import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import { insertEntities } from '../../../engine/project/edits/arrange.ts';
import { cutBetween, insertAtPlaces, isPasteBack } from '../../../engine/project/edits/cut.ts';
import { removeEntities } from '../../../engine/project/edits/entities.ts';
import { type EntityClip, fitBack, fitClip, listed } from '../../../engine/project/edits/entity-clip.ts';
import { currentDocument, currentScene, editDocument } from '../project/project.ts';
import { notifyUndoable } from '../project/undo-notice.ts';
import { notifyFaults } from '../ui/notices.ts';
import { authoredAmong, nameEntities } from './authored.ts';
import { centredAt, clipFor, reportPaste, writeClip } from './clips.ts';
import { deselectEntities, selectEntities } from './selection.ts';
import { forgetMarks } from './visibility.ts';

/** A duplicate names its `originals`, and goes at an `index` among the project's entities. */
export function pasteAuthored(
  clip: EntityClip,
  at?: WorldPoint,
  originals?: readonly EntityRef[],
  index?: number,
): void {
  const { cut } = clip;
  const back = cut && isPasteBack(currentDocument(), currentScene(), cut);
  const pasted = back ? fitBack(currentDocument(), clip, cut) : fitClip(currentDocument(), clip);
  const copies = centredAt(pasted, at);
  const refusal = editDocument(`${originals ? 'Duplicate' : 'Paste'} ${nameEntities(originals ?? pasted.roots)}`, () =>
    back ? insertAtPlaces(pasted.document, copies, cut) : insertEntities(pasted.document, copies, index),
  );
  if (refusal) return notifyFaults(refusal);
  if (!back) forgetMarks(copies.map(({ id }) => id));
  selectEntities(pasted.roots);
  reportPaste(pasted);
}

export async function duplicateAuthored(refs: readonly EntityRef[]): Promise<void> {
  const clip = await clipFor(refs, true);
  const originals = new Set(clip.entities.map(({ id }) => id));
  const last = currentDocument().entities?.findLastIndex(({ id }) => originals.has(id)) ?? -1;
  if (originals.size > 0) pasteAuthored(clip, undefined, refs, last < 0 ? undefined : last + 1);
}

/** Asks nothing, since pasting them back leaves the project as it was. */
export async function cutAuthored(refs: readonly EntityRef[]): Promise<void> {
  const clip = await clipFor(refs, true);
  const before = currentDocument();
  const ids = authoredAmong(refs);
  const refusal = ids.length > 0 && editDocument(`Cut ${nameEntities(ids)}`, (start) => removeEntities(start, ids));
  if (refusal) return notifyFaults(refusal);
  deselectEntities(ids);
  const cut = cutBetween(before, currentDocument(), currentScene());
  const holders = new Set(cut.severed.map(({ path }) => path[1]!));
  const links = `Cut ${nameEntities(ids)}, and the links from ${listed([...holders])}. Pasting here brings them back.`;
  if (holders.size > 0) notifyUndoable(links);
  await writeClip({ ...clip, cut });
}
