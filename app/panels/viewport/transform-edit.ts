import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { Placed } from '../../../engine/frame/placements.ts';
import { poseChanges, poseIn } from '../../../engine/frame/pose-changes.ts';
import { nameEntities } from '../../state/entities/authored.ts';
import type { TransformDrag } from '../../state/entities/editor-types.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { notify } from '../../state/ui/notices.ts';
import { endGesture } from '../../state/project/project.ts';
import { ask, loaded } from '../../state/world/world.ts';
import type { Motion } from './motions.ts';
import { composed, type Pose } from '../../../engine/core/pose.ts';
import { anchorPose } from '../../render/camera.ts';
import { currentView, useCamera } from './camera-store.ts';
import type { JsonObject } from '../../../engine/core/json.ts';

type Refs = readonly EntityRef[] | Promise<readonly EntityRef[]>;

const SPAWNED =
  'What a spawner makes can be moved only after Play or Step. Select the spawner, and a drag moves them all.';

/** Decimals of a position: enough for a tenth of a pixel, under a parent of any scale. */
function decimalsFor({ frame }: Placed, zoom: number): number {
  const pixels = zoom * Math.max(Math.abs(frame.scaleX), Math.abs(frame.scaleY), 1);
  return Math.max(3, Math.ceil(Math.log10(pixels)) + 1);
}

/** A motion is of what is on show, and what is fixed to the screen is shown away from its pose. */
function moved({ world, anchor }: Placed, motion: Motion): Pose {
  if (!anchor) return motion.apply(world);
  const corner = anchorPose(anchor, currentView(), useCamera.getState().game);
  return poseIn(corner, motion.apply(composed(corner, world)));
}

/** One drag of some entities, and one undo step. Motions that come faster than the world answers are skipped. */
export abstract class PoseEdit<Step> {
  #begun?: Promise<{ placed: readonly Placed[]; drag: TransformDrag }>;
  #next: Step | undefined;
  #sending: Promise<void> = Promise.resolve();
  readonly #editor = entityEditor();

  constructor(
    private readonly verb: string,
    private readonly refs: Refs,
    private readonly spatial: boolean,
    /** Edits in a row with the same key are one undo step. */
    private readonly squash = 'transform',
  ) {}

  /** The fields that a motion changes. */
  protected abstract changeOf(entity: Placed, motion: Step): JsonObject;

  /** Each motion starts from where the entities first stood. */
  to(motion: Step): void {
    if (!this.#next) this.#sending = this.#sending.then(() => this.#send());
    this.#next = motion;
  }

  sent(): Promise<void> {
    return this.#sending;
  }

  async end(): Promise<void> {
    await this.#sending;
    endGesture();
  }

  async cancel(): Promise<void> {
    await this.end();
    if (entityEditor() === this.#editor) await (await this.#begun)?.drag.cancel();
  }

  async #begin() {
    await loaded();
    const found = (await ask('placements', { refs: await this.refs })) ?? [];
    const movable = found.filter(({ local, space, carried }) => (this.spatial ? space?.local : local) && !carried);
    const placed = movable.filter(({ ref }) => this.#editor.reaches(ref));
    if (placed.length < movable.length) notify({ kind: 'info', text: SPAWNED });
    const label = `${this.verb} ${nameEntities(placed.map(({ ref }) => ref))}`;
    return { placed, drag: this.#editor.drag(label, placed, this.squash, this.spatial) };
  }

  async #send(): Promise<void> {
    const { placed, drag } = await (this.#begun ??= this.#begin());
    const motion = this.#next!;
    this.#next = undefined;
    if (placed.length === 0 || entityEditor() !== this.#editor) return;
    await drag.set(new Map(placed.map((entity) => [entity.ref, this.changeOf(entity, motion)])));
  }
}

/** In a flat view. */
export class TransformEdit extends PoseEdit<Motion> {
  constructor(
    verb: string,
    refs: Refs,
    private readonly zoom: number,
    squash?: string,
  ) {
    super(verb, refs, false, squash);
  }

  protected changeOf(entity: Placed, motion: Motion): JsonObject {
    const { world, frame } = entity;
    // Going there and back again leaves noise, so the change is measured between two such trips.
    return poseChanges(poseIn(frame, world), poseIn(frame, moved(entity, motion)), decimalsFor(entity, this.zoom));
  }
}
