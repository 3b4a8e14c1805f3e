import { UsageError } from '../../../engine/core/errors.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { Point } from '../../../engine/frame/frame.ts';
import { rounded } from '../../../engine/frame/pose-changes.ts';
import { checkDocument } from '../../../engine/project/check/check-document.ts';
import { setTransforms } from '../../../engine/project/edits/arrange.ts';
import { isCut } from '../../../engine/project/edits/cut.ts';
import { familyOf } from '../../../engine/project/edits/entities.ts';
import { type Clip, clipOf, listed, type Pasted } from '../../../engine/project/edits/entity-clip.ts';
import { resolveRecipe } from '../../../engine/project/inheritance.ts';
import { writeClipboard } from '../ui/clipboard.ts';
import { notify } from '../ui/notices.ts';
import { currentDocument } from '../project/project.ts';
import { ask, loaded } from '../world/world.ts';

/** With `asWritten`, the project's own entities come as they are written. All others come as the world has them. */
export async function clipFor(refs: readonly EntityRef[], asWritten: boolean): Promise<Clip> {
  await loaded();
  const document = currentDocument();
  const wanted = new Set(asWritten ? refs : []);
  const listed = new Set(document.entities?.filter(({ id }) => wanted.has(id)).map(({ id }) => id));
  const family = familyOf(document, [...listed]);
  const others = refs.filter((ref) => !family.has(ref));
  const live = (others.length > 0 && (await ask('specs', { refs: others }))) || [];
  const written = document.entities?.filter(({ id }) => family.has(id)) ?? [];
  return clipOf(document, [...written, ...live.filter(({ id }) => !family.has(id))]);
}

export function writeClip(clip: Clip): Promise<void> {
  return writeClipboard(JSON.stringify(clip, undefined, 2), 'Paste in the context menu still works in this tab.');
}

export function readClip(text: string): Clip {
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

/** Copies that have a parent stay where they are under it. */
export function centredAt({ document, copies }: Pasted, at: Point | undefined) {
  if (!at) return copies;
  const free = copies.flatMap((copy) => {
    const { traits } = resolveRecipe(document, copy);
    const transform = !traits.get('ChildOf')?.target && traits.get('Transform');
    return transform ? [{ id: copy.id, x: Number(transform.x ?? 0), y: Number(transform.y ?? 0) }] : [];
  });
  const shift = (axis: 'x' | 'y') => at[axis] - free.reduce((sum, point) => sum + point[axis], 0) / free.length;
  const dx = shift('x');
  const dy = shift('y');
  const moves = new Map(free.map(({ id, x, y }) => [id, { x: rounded(x + dx, 3), y: rounded(y + dy, 3) }]));
  return setTransforms({ ...document, entities: copies }, moves).entities!;
}

export function reportPaste({ added, notes }: Pasted): void {
  const said = [...(added.length > 0 ? [`${listed(added)} came along.`] : []), ...notes];
  if (said.length > 0) notify({ kind: 'info', text: said.join(' ') });
}
