import { Appearance } from '../core/built-ins.ts';
import type { Entity } from '../core/handle.ts';
import { cos, sin } from '../core/maths/trigonometry.ts';
import { has, optional } from '../core/query/terms.ts';
import { entityOf } from '../debug/entities.ts';
import { inspect } from '../debug/inspect.ts';
import type { World } from '../schedule/world.ts';
import {
  emptyFrame,
  type EntitySet,
  type Frame,
  type FrameRequest,
  LOCKED,
  MARKED,
  MARKER,
  type Rectangle,
  SELECTED,
} from './frame.ts';
import { type Arrangement, memberTestOf, referencesOf } from './marks.ts';
import { BY_TRANSFORM, type Placing } from './placing.ts';
import { offsetOf, ROTATION, SCALE_X, SCALE_Y, worldPoses, X, Y } from './poses.ts';

/** Up to this many selected entities are looked for one by one, which is quicker than looking each drawn one up. */
const FEW = 16;
const EVERYWHERE: Rectangle = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

type Drawn = Omit<Frame, 'links'>;

/** What lies in the request's area. `matched` are the matches of the request's query. */
export function frameOf(
  world: World,
  request: FrameRequest,
  arrangement: Arrangement = { placing: BY_TRANSFORM, poses: worldPoses(world) },
  matched?: ReadonlySet<Entity>,
): Frame {
  const { storage } = world.state;
  const selected = new Set(request.selected.flatMap((ref) => entityOf(world, ref) || []));
  const [isHidden, isMarked, isLocked] = [request.hidden, request.marked, request.locked].map((set) =>
    memberTestOf(storage, set),
  );
  const drawn = inspect(world, () => collect(world, arrangement, request.area, isHidden, selected));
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
  const { count, x, y, width, height, rotation } = inspect(world, () =>
    collect(world, { placing, poses }, EVERYWHERE, leavesOut),
  );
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

/** Goes over the world twice: to count what is in view on each layer, and to write it straight to its place. */
function collect(
  world: World,
  { placing, poses }: Arrangement,
  { left, top, right, bottom }: Rectangle,
  leavesOut?: (entity: Entity) => boolean,
  always?: ReadonlySet<Entity>,
): Drawn {
  const query = world.query(has(placing.trait), optional(Appearance));
  const sizeOf = (sizes: Float32Array | undefined, row: number) => (sizes ? sizes[row]! : placing.markerSize);
  const inView = (entity: Entity, width: number, height: number) => {
    if (leavesOut?.(entity)) return false;
    const at = offsetOf(entity);
    const reach = (Math.abs(width * poses[at + SCALE_X]!) + Math.abs(height * poses[at + SCALE_Y]!)) / 2;
    const x = poses[at + X]!;
    const y = poses[at + Y]!;
    if (x + reach >= left && x - reach <= right && y + reach >= top && y - reach <= bottom) return true;
    return always !== undefined && always.size > 0 && always.has(entity);
  };

  const layers = new Map<number, { next: number }>();
  let cached = { layer: NaN, cursor: { next: 0 } };
  const cursorOf = (layer: number) => {
    if (layer !== cached.layer) {
      if (!layers.has(layer)) layers.set(layer, { next: 0 });
      cached = { layer, cursor: layers.get(layer)! };
    }
    return cached.cursor;
  };
  query.chunks((start, end, look, entities) => {
    for (let row = start; row < end; row++) {
      if (inView(entities[row]!, sizeOf(look?.width, row), sizeOf(look?.height, row)))
        cursorOf(look?.layer[row] ?? 0).next++;
    }
  });
  let count = 0;
  for (const [, cursor] of [...layers].sort(([a], [b]) => a - b)) {
    const size = cursor.next;
    cursor.next = count;
    count += size;
  }

  const drawn = emptyFrame(count);
  const sprites = new Map([['', 0]]);
  query.chunks((start, end, look, entities) => {
    for (let row = start; row < end; row++) {
      const at = offsetOf(entities[row]!);
      const width = sizeOf(look?.width, row);
      const height = sizeOf(look?.height, row);
      if (!inView(entities[row]!, width, height)) continue;
      const index = cursorOf(look?.layer[row] ?? 0).next++;
      drawn.handles[index] = entities[row]!;
      drawn.x[index] = poses[at + X]!;
      drawn.y[index] = poses[at + Y]!;
      drawn.rotation[index] = poses[at + ROTATION]!;
      drawn.width[index] = width * poses[at + SCALE_X]!;
      drawn.height[index] = height * poses[at + SCALE_Y]!;
      drawn.color[index] = look ? look.color[row]! : 0xffffffff;
      drawn.shape[index] = look ? look.shape[row]! : MARKER;
      const sprite = look?.sprite[row];
      if (sprite) drawn.sprite[index] = sprites.get(sprite) ?? sprites.set(sprite, sprites.size).size - 1;
    }
  });
  return { ...drawn, sprites: [...sprites.keys()] };
}
