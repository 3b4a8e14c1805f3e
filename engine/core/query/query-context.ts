import type { AnyTrait } from '../definitions.ts';
import { UsageError } from '../errors.ts';
import type { Guard } from '../guard.ts';
import type { Scope } from '../scope.ts';
import { HALTED_BIT } from '../storage/registry.ts';
import type { Storage } from '../storage/storage.ts';
import type { ChangeRecord, Tracker } from '../storage/tracker.ts';
import { Accessors } from './accessors.ts';
import { type Plan, Plans } from './plan.ts';
import { RowReader } from './row-reader.ts';
import type { TestContext } from './row-test.ts';
import { type VisitOrder, Selection } from './selection.ts';
import type { Term } from './terms.ts';

/** What all of a world's queries share: cached plans, and what each scope has been allowed and has tracked. */
export class QueryContext implements TestContext {
  readonly plans = new Plans();
  private readonly accessors: Accessors;

  constructor(
    readonly storage: Storage,
    readonly guard: Guard,
  ) {
    this.accessors = new Accessors(guard);
  }

  select(terms: readonly Term[], order?: VisitOrder): Selection {
    return new Selection(this, terms, order);
  }

  changesOf(trait: AnyTrait): ChangeRecord {
    this.guard.scope.asked.add(trait);
    return this.trackerOf(trait);
  }

  /** Refuses a plan that the current scope may not run. */
  admit(plan: Plan, terms: readonly Term[]): void {
    const { scope } = this.guard;
    if (plan.admitted !== scope.rights) this.checkRights(plan);
    if (plan.tracked.size > 0) for (const trait of plan.tracked) this.changesOf(trait);
    if (scope.kind === 'system') scope.queries.set(plan, terms);
  }

  readerOf(plan: Plan): RowReader {
    const { rights } = this.guard.scope;
    if (plan.reader?.rights === rights) return plan.reader.reader;
    let reader = plan.readers.get(rights);
    if (!reader) plan.readers.set(rights, (reader = new RowReader(plan, this.storage, this.accessors)));
    plan.reader = { rights, reader };
    return reader;
  }

  trackerOf(trait: AnyTrait, scope = this.guard.scope): Tracker {
    if (scope.kind !== 'system') {
      throw new UsageError(
        'changed(), added() and removed() compare with when a system last ran, so they work only in one.',
      );
    }
    this.storage.registry.tracked = true;
    let tracker = scope.trackers.get(trait);
    if (!tracker) scope.trackers.set(trait, (tracker = this.storage.registry.trait(trait).newTracker()));
    return tracker;
  }

  /** Makes the present what the scope's next changes are measured from. An entity that it cannot see stays new to it. */
  markSeen(scope: Scope, traits: Iterable<AnyTrait>): void {
    const seesHalted = scope.rights.sees === 'halted';
    for (const trait of traits) {
      const tracker = this.trackerOf(trait, scope);
      tracker.clear(this.storage.slots.tables.length);
      for (const table of this.storage.tables.list) {
        const block = table.blocks.get(trait);
        if (!block || (seesHalted && !table.flags[0])) continue;
        tracker.remember(table.entities, table.count, block);
        if (!table.flags[0]) continue;
        for (let row = 0; row < table.count; row++) {
          if (table.hasFlag(row, HALTED_BIT) !== seesHalted) tracker.forget(table.entities[row]!);
        }
      }
    }
  }

  stopTracking(scope: Scope): void {
    for (const [trait, tracker] of scope.trackers) this.storage.registry.trait(trait).trackers.delete(tracker);
    scope.trackers.clear();
  }

  private checkRights(plan: Plan): void {
    const { scope } = this.guard;
    for (const definition of plan.reads) this.guard.checkRead(definition);
    if (scope.kind === 'system' && scope.rights.sees === 'booted' && plan.namesHalted) {
      throw new UsageError(
        `System "${scope.name}" never sees halted entities. Give it \`boot: true\` to see only them.`,
      );
    }
    plan.admitted = scope.rights;
  }
}
