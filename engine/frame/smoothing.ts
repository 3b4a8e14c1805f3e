import { Transform } from '../core/built-ins.ts';
import { slotOf } from '../core/handle.ts';
import { atan2 } from '../core/maths/inverse-trigonometry.ts';
import { cos, sin } from '../core/maths/trigonometry.ts';
import { has } from '../core/query/terms.ts';
import { inspect } from '../debug/inspect.ts';
import { localPoses, offsetOf, POSE_LENGTH, ROTATION } from './poses.ts';
import type { World } from '../schedule/world.ts';
import type { Placing } from './placing.ts';

/**
 * Spreads what each steady step moved over the time until the next, so that a slow steady clock still draws smoothly.
 * What moves between steps is drawn where it is.
 */
export class Smoothing {
  /** How far each pose moved in the latest step, and whose it was. */
  private moved?: { readonly by: Float32Array; readonly entities: Float64Array };
  private latest?: Float32Array;

  /** Call around a tick that holds a steady step. */
  measure(world: World, tick: () => void): void {
    const entities = new Float64Array(world.state.storage.slots.end);
    const placed = inspect(world, () => world.query(has(Transform)).entities());
    for (const entity of placed) entities[slotOf(entity)] = entity;
    const by = localPoses(world);
    tick();
    const after = localPoses(world);
    for (let at = 0; at < by.length; at++) {
      const change = after[at]! - by[at]!;
      by[at] = at % POSE_LENGTH === ROTATION ? atan2(sin(change), cos(change)) : change;
    }
    this.moved = { by, entities };
  }

  forget(): void {
    this.moved = undefined;
  }

  /** Local poses, held back by the part of the latest step that has yet to elapse. The next call overwrites them. */
  poses(world: World, placing: Placing): Float32Array {
    const poses = (this.latest = placing.localPoses(world, this.latest));
    if (!this.moved) return poses;
    const { by, entities } = this.moved;
    const rest = 1 - world.clock.time.alpha;
    for (const entity of entities) {
      if (!world.has(entity, Transform)) continue;
      for (let at = offsetOf(entity), end = at + POSE_LENGTH; at < end; at++) poses[at]! -= (by[at]! || 0) * rest;
    }
    return poses;
  }
}
