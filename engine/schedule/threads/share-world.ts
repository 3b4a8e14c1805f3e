import type { EditKind, Target } from '../../core/change/changes.ts';
import type { Step } from '../../core/change/steps.ts';
import { type AnyTrait, checkKind, type Event, type Flag, type Resource } from '../../core/definitions.ts';
import type { Fields } from '../../core/field.ts';
import type { Entity } from '../../core/handle.ts';
import type { Scope } from '../../core/scope.ts';
import type { WorldState } from '../../core/state.ts';
import type { Values } from '../../core/value-types.ts';
import { WorldData } from '../../core/world-data.ts';
import { checkFinished, type System } from '../system.ts';
import type { World } from '../world.ts';
import { type Order, ShareDeferred } from './share-deferred.ts';
import { ShareQueries } from './share-queries.ts';
import { type ParallelJob, Share } from './share.ts';

export interface ShareResult<AnyOrder = Order> {
  readonly orders: readonly AnyOrder[];
  readonly asked: readonly string[];
  readonly error?: unknown;
}

/** What has no meaning for a part of a world, or could not be the same on every thread. */
const REFUSED =
  'boot reserve makeRoom capture emit debug statistics tick time scene clipEnded camera addSystems removeSystems replaceSystems enable enabled save load reset';

/** The `world` that a parallel system gets. It is the same on every thread, and so are its refusals. */
export class ShareWorld extends WorldData {
  override readonly defer = new ShareDeferred(this.state);
  private share!: Share;

  constructor(state: WorldState) {
    super({ ...state, queries: new ShareQueries(state.storage, state.guard) });
    for (const call of REFUSED.split(' ')) {
      Object.assign(this, { [call]: () => this.share.refuse(`call world.${call}`, 'Do that in another system') });
    }
  }

  get draw(): never {
    return this.share.refuse('use world.draw', 'Draw in a system that is not parallel');
  }

  /** Runs one share of a job. What it throws is in the result, so that the other shares run whatever happens. */
  run({ spec }: System, scope: Scope, job: ParallelJob, index: number): ShareResult {
    const { guard, queries } = this.state;
    const share = new Share(job, index, this.state);
    this.share = (queries as ShareQueries).share = share;
    this.defer.begin(share);
    const context = { ...job.time, world: this as unknown as World, state: NO_STATE, random: this.state.draw };
    let error: unknown;
    try {
      guard.within(scope, () => checkFinished(`System "${spec.name}"`, spec.run(context)));
    } catch (thrown) {
      error = thrown;
    }
    return { orders: this.defer.orders, asked: [...share.asked], error };
  }

  override has(entity: Entity, subject: AnyTrait | Flag): boolean {
    if (subject?.kind === 'flag') this.share.checkFarRead(subject, entity);
    return super.has(entity, subject);
  }

  override get(subject: Entity | Resource, trait?: AnyTrait): never {
    if (trait?.kind === 'trait') this.share.checkFarRead(trait, subject as Entity);
    return super.get(subject as Entity, trait!) as never;
  }

  override set(subject: Target | Resource, second: object, values?: object): void {
    const { kind, name } = (subject ?? {}) as Partial<Resource>;
    if (kind === 'resource')
      this.share.refuse(`write the resource ${name}`, 'Write a trait, and sum it up in a later system');
    const trait = second as AnyTrait;
    checkKind(trait, 'world.set', 'trait');
    this.state.guard.checkWrite(trait);
    const share: Share = this.share;
    share.checkWrite(trait, subject);
    const cells = trait.layout.encode(values);
    const isTarget = (index: number) => index === 0 && trait.onTargetDespawn;
    const barred = trait.layout.leaves.find(
      ({ index, codec }) => cells[index] !== undefined && (!codec.array || trait.shared || isTarget(index)),
    );
    if (barred) share.refuse(`write ${barred.label}, only numbers and flags`, 'Use world.defer.add');
    const row = this.state.storage.rowOf(subject);
    this.blockOf(subject, trait).write(row, row + 1, cells);
  }

  override read<F extends Fields>(event: Event<F>): Values<F>[] {
    checkKind(event, 'world.read', 'event');
    this.state.guard.checkRead(event);
    this.share.asked.add(event.name);
    const unread = this.share.job.events.find(([name]) => name === event.name)?.[1] ?? [];
    return unread.map((cells) => event.layout.decode(cells) as Values<F>);
  }

  protected override toggle(): boolean {
    return false;
  }

  /** Atomic, because another system of the stage may be setting another flag in the same word. */
  protected override edit(kind: EditKind, target: Target, steps: readonly Step[]): void {
    const { guard, storage } = this.state;
    const share: Share = this.share;
    for (const { subject, cells } of steps) {
      if (subject.kind !== 'flag') share.refuse(`${kind} a trait`, `Use world.defer.${kind}`);
      guard.checkWrite(subject);
      share.checkWrite(subject, target);
      const bit = storage.registry.bit(subject);
      const word = share.table!.flags[bit >> 5]!;
      if (cells) Atomics.or(word, storage.rowOf(target), 1 << bit);
      else Atomics.and(word, storage.rowOf(target), ~(1 << bit));
    }
  }
}

const NO_STATE = Object.freeze({});
