import type { JsonObject } from '../../../engine/core/json.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { Placed } from '../../../engine/frame/placements.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { setTransforms } from '../../../engine/project/edits/arrange.ts';
import { nameEntities } from '../../state/arrange-entities.ts';
import { notify, notifyFaults } from '../../state/notices.ts';
import { poseChanges, poseIn } from '../../state/poses.ts';
import { currentDocument, editDocument, endGesture, undo } from '../../state/project.ts';
import { ask, isRunning, loaded } from '../../state/world.ts';
import { type Motion, STILL } from './motions.ts';

const SPAWNED =
  'What a spawner makes can be moved only after Play or Step. Select the spawner, and a drag moves them all.';

/** Decimals of a position: enough for a tenth of a pixel, under a parent of any scale. */
function decimalsFor({ frame }: Placed, zoom: number): number {
  const pixels = zoom * Math.max(Math.abs(frame.scaleX), Math.abs(frame.scaleY), 1);
  return Math.max(3, Math.ceil(Math.log10(pixels)) + 1);
}

/** One drag of some entities, and one undo step. Motions that come faster than the world answers are skipped. */
export class TransformEdit {
  #placed: Promise<readonly Placed[]> | undefined;
  #next: Motion | undefined;
  #sending: Promise<void> = Promise.resolve();
  readonly #live = isRunning();
  /** The project before this edit, and as this edit last left it. */
  #documents: { start: ProjectDocument; latest: ProjectDocument } | undefined;
  /** Each live field that has been written, with the value that it had. */
  readonly #touched = new Map<EntityRef, JsonObject>();

  constructor(
    private readonly verb: string,
    private readonly refs: readonly EntityRef[] | Promise<readonly EntityRef[]>,
    private readonly zoom: number,
    /** Edits in a row with the same key are one undo step. */
    private readonly squash = 'transform',
  ) {}

  /** Each motion starts from where the entities first stood. */
  to(motion: Motion): void {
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
    if (this.#live) this.to(STILL);
    await this.end();
    const { start, latest } = this.#documents ?? {};
    if (latest !== start && latest === currentDocument()) undo();
  }

  async #find(): Promise<readonly Placed[]> {
    await loaded();
    const placed = (await ask('placements', { refs: await this.refs })) ?? [];
    const movable = placed.filter(({ local, carried }) => local && !carried);
    const allowed = movable.filter(({ ref }) => this.#live || !ref.startsWith('#'));
    if (allowed.length < movable.length) notify({ kind: 'info', text: SPAWNED });
    return allowed;
  }

  async #send(): Promise<void> {
    const placed = await (this.#placed ??= this.#find());
    const motion = this.#next!;
    this.#next = undefined;
    if (placed.length === 0 || isRunning() !== this.#live) return;
    const changeOf = (entity: Placed) => {
      const { local, world, frame } = entity;
      // Going there and back again leaves noise, so the change is measured between two such trips.
      const changes = poseChanges(
        poseIn(frame, world),
        poseIn(frame, motion.apply(world)),
        decimalsFor(entity, this.zoom),
      );
      if (!this.#live) return changes;
      const before = Object.entries(local!).filter(([field]) => field in changes);
      this.#touched.set(entity.ref, { ...this.#touched.get(entity.ref), ...Object.fromEntries(before) });
      return { ...this.#touched.get(entity.ref), ...changes };
    };
    const changes = new Map(placed.map((entity) => [entity.ref, changeOf(entity)]));
    if (this.#live) return void (await ask('setTransforms', { changes: [...changes] }));

    const documents = (this.#documents ??= { start: currentDocument(), latest: currentDocument() });
    if (documents.latest !== currentDocument()) return;
    const label = `${this.verb} ${nameEntities([...changes.keys()])}`;
    notifyFaults(editDocument(label, () => setTransforms(documents.start, changes), { squash: this.squash }));
    documents.latest = currentDocument();
    await loaded();
  }
}
