import { slotOf } from '../core/handle.ts';
import { atan2 } from '../core/maths/inverse-trigonometry.ts';
import { cos, sin } from '../core/maths/trigonometry.ts';
import { has } from '../core/query/terms.ts';
import { inspect } from '../debug/inspect.ts';
import { POSE_LENGTH, ROTATION } from './poses.ts';
import type { World } from '../schedule/world.ts';
import { BY_TRANSFORM, type PoseSource } from './placing.ts';

/**
 * Spreads what each steady step moved over the time until the next, so that a slow steady clock still draws smoothly.
 * What moves between steps is drawn where it is.
 */
export class Smoothing {
  /** How far each pose moved in the latest step, and whose it was. */
  private moved?: { readonly by: Float32Array; readonly entities: Float64Array };
  private latest?: Float32Array;
  /** The one that was last drawn from. */
  private source: PoseSource = BY_TRANSFORM;

  /** Runs a tick of so many seconds, and measures it if it holds a step of a clock that is slower than the ticks. */
  around(world: World, seconds: number, tick: () => void): void {
    if (seconds * world.clock.steadyHz < 1 && world.clock.stepsIn(seconds) > 0) this.measure(world, tick);
    else tick();
  }

  /** Call around a tick that holds a steady step. */
  measure(world: World, tick: () => void): void {
    const { trait, localPoses, poseLength = POSE_LENGTH, angles = [ROTATION] } = this.source;
    const entities = new Float64Array(world.state.storage.slots.end);
    const placed = world.state.storage.registry.traits.has(trait)
      ? inspect(world, () => world.query(has(trait)).entities())
      : [];
    for (const entity of placed) entities[slotOf(entity)] = entity;
    const by = localPoses(world);
    const { sceneChanges } = world;
    tick();
    // What is kept jumps to its place in the new scene.
    if (world.sceneChanges !== sceneChanges) return this.forget();
    const after = localPoses(world);
    for (let at = 0; at < by.length; at++) {
      const change = after[at]! - by[at]!;
      by[at] = change !== 0 && angles.includes(at % poseLength) ? atan2(sin(change), cos(change)) : change;
    }
    this.moved = { by, entities };
  }

  forget(): void {
    this.moved = undefined;
  }

  /** Local poses, held back by the part of the latest step that has yet to elapse. The next call overwrites them. */
  poses(world: World, source: PoseSource): Float32Array {
    const { trait, poseLength = POSE_LENGTH } = source;
    if (source !== this.source) this.forget();
    this.source = source;
    const poses = (this.latest = source.localPoses(world, this.latest));
    if (!this.moved) return poses;
    const { by, entities } = this.moved;
    const rest = 1 - world.clock.time.alpha;
    for (const entity of entities) {
      if (!world.has(entity, trait)) continue;
      for (let at = slotOf(entity) * poseLength, end = at + poseLength; at < end; at++)
        poses[at]! -= (by[at]! || 0) * rest;
    }
    return poses;
  }
}
