// Selecting what a frame shows.
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { Frame, Point, Rectangle } from '../../../engine/frame/frame.ts';
import { cancelPick, usePicking } from '../../state/entities/picking.ts';
import { MOST_SELECTED, select, selectedNames, selectEntities, toggleEntity } from '../../state/entities/selection.ts';
import { ask } from '../../state/world/world.ts';

type Shown = Pick<Frame, 'handles'> | undefined;

/** With `wholes`, each child that a config gave stands for the entity that it came with. */
export async function refsAt(
  frame: Shown,
  indexes: readonly number[],
  wholes?: boolean,
): Promise<readonly EntityRef[]> {
  if (!frame) return [];
  const handles = indexes.slice(0, MOST_SELECTED + 1).map((index) => frame.handles[index]!);
  return (await ask('identify', { handles, wholes })) ?? [];
}

/** The whole that an entity is part of, and the part once either of them is all that is selected. */
async function wholeOrPartAt(frame: Shown, index: number, adds: boolean): Promise<EntityRef | undefined> {
  const [[part], [whole]] = await Promise.all([refsAt(frame, [index]), refsAt(frame, [index], true)]);
  const [only, ...others] = selectedNames('entity');
  return !adds && others.length === 0 && (only === whole || only === part) ? part : whole;
}

/** Selects an entity, or nothing, or gives it to the pick that is waiting. */
export async function choose(frame: Shown, index: number | undefined, adds: boolean, wholes?: boolean): Promise<void> {
  const refAt = async (at: number) => (wholes ? wholeOrPartAt(frame, at, adds) : (await refsAt(frame, [at]))[0]);
  const ref = index === undefined ? undefined : await refAt(index);
  const { pick } = usePicking.getState();
  if (ref === undefined) return pick || adds ? undefined : select();
  if (!pick) return adds ? toggleEntity(ref) : selectEntities([ref]);
  cancelPick();
  pick.take(ref);
}

export async function chooseAll(
  frame: Shown,
  indexes: readonly number[],
  adds: boolean,
  wholes?: boolean,
): Promise<void> {
  const refs = await refsAt(frame, indexes, wholes);
  selectEntities([...new Set([...(adds ? selectedNames('entity') : []), ...refs])]);
}

export function between(a: Point, b: Point): Rectangle {
  return { left: Math.min(a.x, b.x), top: Math.min(a.y, b.y), right: Math.max(a.x, b.x), bottom: Math.max(a.y, b.y) };
}
