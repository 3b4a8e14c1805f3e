import { Halted } from '../core/built-ins.ts';
import type { Definition } from '../core/definitions.ts';
import type { Entity } from '../core/handle.ts';
import { combine, type TestContext, testOf } from '../core/query/row-test.ts';
import { termText } from '../core/query/term-text.ts';
import { not } from '../core/query/terms.ts';
import type { Scope } from '../core/scope.ts';
import { HALTED_BIT } from '../core/storage/registry.ts';
import type { Runner } from '../schedule/runner.ts';
import { readsOf, writesOf } from '../schedule/system.ts';
import type { World } from '../schedule/world.ts';
import { passes } from './query/compile.ts';

export interface TermVerdict {
  readonly text: string;
  readonly holds: boolean;
}

/** How one system stands to one entity. */
export interface SystemVerdict {
  readonly name: string;
  readonly enabled: boolean;
  /** True if any of its queries matches the entity. */
  readonly matches: boolean;
  /** Each query that it has run, term by term. None until it has run. */
  readonly queries: readonly (readonly TermVerdict[])[];
  /** The entity's traits, and the flags, that it declares. It can reach those by handle too, without a query. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
}

/** Only for a live entity. The systems come in run order. */
export function explainSystems(world: World, entity: Entity): SystemVerdict[] {
  const { systems, state } = world;
  const touched = (declared: Definition[]) =>
    [...new Set(declared)]
      .filter((subject) => subject.kind === 'flag' || (subject.kind === 'trait' && state.storage.has(entity, subject)))
      .map(({ name }) => name);
  const ordered = [...systems.schedule.phases.values()].flatMap(({ stages }) => stages.flat());
  return ordered.map((system) => {
    const queries = explainQueries(world, systems.runners.get(system.name)!, entity);
    const writes = touched(writesOf(system));
    return {
      name: system.name,
      enabled: systems.isOn(system.name),
      matches: queries.some((terms) => terms.every(({ holds }) => holds)),
      queries,
      reads: touched(readsOf(system)).filter((name) => !writes.includes(name)),
      writes,
    };
  });
}

function explainQueries(world: World, { scope }: Runner, entity: Entity): TermVerdict[][] {
  const { storage } = world.state;
  const table = storage.tableOf(entity)!;
  const context = contextOf(world, scope);
  const boots = scope.rights.sees === 'halted';
  const unseen =
    storage.has(entity, Halted) === boots ? [] : [{ text: boots ? 'Halted' : 'not(Halted)', holds: false }];
  return [...scope.queries.values()].map((terms) => [
    ...terms.map((term) => ({
      text: termText(term),
      holds: passes(testOf(term, table, context), storage.rowOf(entity)),
    })),
    ...unseen,
  ]);
}

/** The most entities that any of a system's queries matches now. */
export function countFor(world: World, { scope }: Runner): number {
  const { storage } = world.state;
  const context = contextOf(world, scope);
  const boots = scope.rights.sees === 'halted';
  const counts = [...scope.queries.values()].map((terms) => {
    const seen = [...terms, boots ? Halted : not(Halted)];
    let count = 0;
    for (const table of storage.tables.list) {
      const mayHoldHalted = table.flags[HALTED_BIT >> 5] !== undefined;
      const test = combine(boots || mayHoldHalted ? seen : terms, false, table, context);
      if (test === true) count += table.count;
      else if (test) for (let row = 0; row < table.count; row++) count += Number(test(row));
    }
    return count;
  });
  return Math.max(0, ...counts);
}

/** Tests terms as that scope would, with its own record of what has changed. */
function contextOf({ state: { storage, queries } }: World, scope: Scope): TestContext {
  return { storage, changesOf: (trait) => queries.trackerOf(trait, scope) };
}
