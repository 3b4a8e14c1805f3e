import { UsageError } from '../../../engine/core/errors.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import { rounded } from '../../../engine/frame/pose-changes.ts';
import { checkDocument } from '../../../engine/project/check/check-document.ts';
import { setTransforms, transformName } from '../../../engine/project/edits/arrange.ts';
import { isCut } from '../../../engine/project/edits/cut.ts';
import { familyOf } from '../../../engine/project/edits/entities.ts';
import { type EntityClip, clipOf, listed, type Pasted } from '../../../engine/project/edits/entity-clip.ts';
import { resolveRecipe } from '../../../engine/project/inheritance.ts';
import { writeClipboard } from '../ui/clipboard.ts';
import { notify } from '../ui/notices.ts';
import { currentDocument } from '../project/project.ts';
import { ask, loaded } from '../world/world.ts';
import { isInSpace, liftOf } from './standing.ts';

/** With `asWritten`, the project's own entities come as they are written. All others come as the world has them. */
export async function clipFor(refs: readonly EntityRef[], asWritten: boolean): Promise<EntityClip> {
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

export function writeClip(clip: EntityClip): Promise<void> {
  return writeClipboard(JSON.stringify(clip, undefined, 2), 'Paste in the context menu still works in this tab.');
}

export function readClip(text: string): EntityClip {
  let json: Partial<EntityClip> | null = null;
  try {
    json = JSON.parse(text) as Partial<EntityClip> | null;
  } catch {
    // It is refused below, like any other text that is no clip.
  }
  if (!json?.entities?.length) throw new UsageError('The clipboard holds no entities. Copy some first.');
  const [fault] = checkDocument(json);
  if (fault) throw new UsageError(`The entities on the clipboard cannot be pasted. ${fault.message}`);
  return { ...clipOf(json as EntityClip, json.entities), ...(isCut(json.cut) && { cut: json.cut }) };
}

/** Copies that have a parent stay where they are under it. In three dimensions, the lowest stands on the place. */
export function centredAt({ document, copies }: Pasted, at: WorldPoint | undefined) {
  if (!at) return copies;
  const spatial = isInSpace(at);
  const free = copies.flatMap((copy) => {
    const { traits } = resolveRecipe(document, copy);
    const transform = !traits.get('ChildOf')?.target && traits.get(transformName(spatial));
    return transform ? [{ id: copy.id, on: (axis: string) => Number(transform[axis] ?? 0), lift: liftOf(traits) }] : [];
  });
  const shifts = (spatial ? (['x', 'y', 'z'] as const) : (['x', 'y'] as const)).map((axis) => {
    const middle = free.reduce((sum, { on }) => sum + on(axis), 0) / free.length;
    const foot = free.reduce((least, { on, lift }) => Math.min(least, on(axis) - lift), Infinity);
    return { axis, by: at[axis]! - (spatial && axis === 'y' ? foot : middle) };
  });
  const moves = free.map(
    ({ id, on }) => [id, Object.fromEntries(shifts.map(({ axis, by }) => [axis, rounded(on(axis) + by, 3)]))] as const,
  );
  return setTransforms({ ...document, entities: copies }, new Map(moves), spatial).entities!;
}

export function reportPaste({ added, notes }: Pasted): void {
  const said = [...(added.length > 0 ? [`${listed(added)} came along.`] : []), ...notes];
  if (said.length > 0) notify({ kind: 'info', text: said.join(' ') });
}
