import type { Entity } from '../core/handle.ts';
import { cos, sin } from '../core/maths/trigonometry.ts';
import { entityOf } from '../debug/entities.ts';
import type { World } from '../schedule/world.ts';
import { drawnOf } from './drawn.ts';
import { type EntitySet, type Frame, type FrameRequest, LOCKED, MARKED, type Rectangle, SELECTED } from './frame.ts';
import { type WorldPoses, memberTestOf, referencesOf } from './marks.ts';
import { BY_TRANSFORM, type Placing } from './placing.ts';
import { worldPoses } from './poses.ts';

/** Up to this many selected entities are looked for one by one, which is quicker than looking each drawn one up. */
const FEW = 16;
const EVERYWHERE: Rectangle = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/** What lies in the request's area. `matched` are the matches of the request's query. */
export function frameOf(
  world: World,
  request: FrameRequest,
  arrangement: WorldPoses = { placing: BY_TRANSFORM, poses: worldPoses(world) },
  matched?: ReadonlySet<Entity>,
): Frame {
  const { storage } = world.state;
  const selected = new Set(request.selected.flatMap((ref) => entityOf(world, ref) || []));
  const [isHidden, isMarked, isLocked] = [request.hidden, request.marked, request.locked].map((set) =>
    memberTestOf(storage, set),
  );
  const drawn = drawnOf(world, arrangement, { area: request.area, leavesOut: isHidden, always: selected });
  const { state } = drawn;
  if (selected.size <= FEW && !isMarked && !matched && !isLocked) {
    for (const entity of selected) state[drawn.handles.indexOf(entity)] = SELECTED;
  } else {
    drawn.handles.forEach((entity, index) => {
      state[index] =
        (selected.has(entity) ? SELECTED : 0) |
        (isMarked?.(entity) || matched?.has(entity) ? MARKED : 0) |
        (isLocked?.(entity) ? LOCKED : 0);
    });
  }
  return { ...drawn, links: referencesOf(storage, arrangement, [...selected]) };
}

export function boundsOf(
  world: World,
  placing: Placing,
  request: { of?: EntitySet; hidden?: EntitySet },
): Rectangle | null {
  const poses = worldPoses(world, placing.localPoses(world));
  const { storage } = world.state;
  const isWanted = memberTestOf(storage, request.of);
  const leavesOut = isWanted ? (entity: Entity) => !isWanted(entity) : memberTestOf(storage, request.hidden);
  const { count, x, y, width, height, rotation } = drawnOf(world, { placing, poses }, { area: EVERYWHERE, leavesOut });
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let index = 0; index < count; index++) {
    const cosine = cos(rotation[index]!);
    const sine = sin(rotation[index]!);
    const across = (Math.abs(width[index]! * cosine) + Math.abs(height[index]! * sine)) / 2;
    const down = (Math.abs(width[index]! * sine) + Math.abs(height[index]! * cosine)) / 2;
    if (!Number.isFinite(x[index]! + y[index]! + across + down)) continue;
    left = Math.min(left, x[index]! - across);
    right = Math.max(right, x[index]! + across);
    top = Math.min(top, y[index]! - down);
    bottom = Math.max(bottom, y[index]! + down);
  }
  return left <= right ? { left, top, right, bottom } : null;
}
