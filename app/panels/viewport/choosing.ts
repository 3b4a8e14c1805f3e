// Selecting what a frame shows.
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { Frame, Point, Rectangle } from '../../../engine/frame/frame.ts';
import { cancelPick, usePicking } from '../../state/entities/picking.ts';
import { MOST_SELECTED, select, selectedNames, selectEntities, toggleEntity } from '../../state/entities/selection.ts';
import { ask } from '../../state/world/world.ts';

type Shown = Pick<Frame, 'handles'> | undefined;

export async function refsAt(frame: Shown, indexes: readonly number[]): Promise<readonly EntityRef[]> {
  if (!frame) return [];
  const handles = indexes.slice(0, MOST_SELECTED + 1).map((index) => frame.handles[index]!);
  return (await ask('identify', { handles })) ?? [];
}

/** Selects an entity, or nothing, or gives it to the pick that is waiting. */
export async function choose(frame: Shown, index: number | undefined, adds: boolean): Promise<void> {
  const [ref] = index === undefined ? [] : await refsAt(frame, [index]);
  const { pick } = usePicking.getState();
  if (ref === undefined) return pick || adds ? undefined : select();
  if (!pick) return adds ? toggleEntity(ref) : selectEntities([ref]);
  cancelPick();
  pick.take(ref);
}

export async function chooseAll(frame: Shown, indexes: readonly number[], adds: boolean): Promise<void> {
  const refs = await refsAt(frame, indexes);
  selectEntities([...new Set([...(adds ? selectedNames('entity') : []), ...refs])]);
}

export function between(a: Point, b: Point): Rectangle {
  return { left: Math.min(a.x, b.x), top: Math.min(a.y, b.y), right: Math.max(a.x, b.x), bottom: Math.max(a.y, b.y) };
}
