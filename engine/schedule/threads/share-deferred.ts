import type { CommandKind } from '../../core/change/command-buffer.ts';
import { Deferred } from '../../core/change/deferred.ts';
import type { Initialiser } from '../../core/change/spawn.ts';
import { remapStep, type Step } from '../../core/change/steps.ts';
import { type Entity, FIRST_SPARE_HANDLE, SLOT_COUNT } from '../../core/handle.ts';
import type { WorldState } from '../../core/state.ts';
import type { Cellwise } from '../../core/storage/column.ts';
import { checkCount } from '../../core/storage/slots.ts';
import type { Runner } from '../runner.ts';
import { writesOf } from '../system.ts';
import type { ShareResult } from './share-world.ts';
import type { Share } from './share.ts';

/** A change that a share deferred. `pass` and `table` say where, which with the share gives its place in row order. */
export interface Order<AnyStep = Step> {
  readonly pass: number;
  readonly table: number;
  readonly kind: CommandKind;
  readonly entities: readonly Entity[];
  readonly steps: readonly AnyStep[];
}

/** Collects one share's deferred changes. A new entity goes by a stand-in until the shares are merged. */
export class ShareDeferred extends Deferred {
  orders: Order[] = [];
  private share!: Share;
  private standIns = 0;

  begin(share: Share): void {
    this.share = share;
    this.orders = [];
    this.standIns = 0;
  }

  override get count(): never {
    return this.list();
  }

  override list(): never {
    return this.share.refuse('look at the deferred changes', 'Do that in a later system');
  }

  override newHandles(count: number): Float64Array {
    const first = FIRST_SPARE_HANDLE + this.share.index * SLOT_COUNT + this.standIns;
    this.standIns += checkCount(count);
    return Float64Array.from({ length: count }, (_, offset) => first + offset);
  }

  override createFrom(entity: Entity, steps: readonly Step[]): Entity {
    return entity >= FIRST_SPARE_HANDLE ? this.spawnOne(steps, entity) : super.createFrom(entity, steps);
  }

  protected override queue(kind: CommandKind, entities: Entity[], steps: readonly Step[], init?: Initialiser): void {
    const share: Share = this.share;
    if (init) share.refuse('defer an initialiser', 'Give the values as parts');
    if (!share.table)
      share.refuse(
        "defer a change outside a query's callback, where each share would repeat it",
        'Do that in another system',
      );
    this.orders.push({ pass: share.passes, table: share.table.index, kind, entities, steps });
  }
}

/** Queues all shares' changes in row order, and puts real handles wherever a stand-in was used, in what it wrote too. */
export function mergeOrders(state: WorldState, { system, scope }: Runner, shares: readonly ShareResult[]): void {
  const { registry, slots, tables } = state.storage;
  const orders = shares.flatMap(({ orders }) => orders).sort((a, b) => a.pass - b.pass || a.table - b.table);
  const standIns = orders.flatMap(({ kind, entities }) =>
    kind === 'spawn' ? entities.filter((entity) => entity >= FIRST_SPARE_HANDLE) : [],
  );
  const handles = new Map(standIns.map((standIn) => [standIn, slots.reserve()]));
  const real = (entity: Entity) => handles.get(entity) ?? entity;
  for (const order of orders) {
    const { kind, entities, steps } = order;
    for (const { subject } of steps) if (subject.kind !== 'config') registry.register(subject);
    const mapped = handles.size > 0 ? steps.map((step) => remapStep(step, real)) : steps;
    state.commands.push({ kind, entities: entities.map(real), steps: mapped, order, scope: scope.deferred });
  }
  for (const trait of handles.size > 0 ? writesOf(system) : []) {
    if (trait.kind !== 'trait' || trait.shared) continue;
    for (const { index } of trait.layout.leaves.filter(({ codec }) => codec.array && codec.remap)) {
      for (const { blocks, count } of tables.list) {
        const column: Cellwise | undefined = blocks.get(trait)?.columns[index];
        for (let row = 0; column && row < count; row++)
          if ((column[row] as Entity) >= FIRST_SPARE_HANDLE) column[row] = real(column[row] as Entity);
      }
    }
  }
}
