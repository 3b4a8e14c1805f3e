import { ChildOf } from '../built-ins.ts';
import type { Entity } from '../handle.ts';
import { HALTED_BIT } from '../storage/registry.ts';
import { byDepth } from './hierarchy.ts';
import type { Match, Plan } from './plan.ts';
import type { QueryContext } from './query-context.ts';
import { both, combine, type RowTest } from './row-test.ts';
import type { Term } from './terms.ts';

/**
 * Gets rows of which those match that pass `test`, or all if there is none. Returns true to stop. `given` saves a hot
 * caller from making a closure.
 */
export type Visitor<Given> = (
  match: Match,
  start: number,
  end: number,
  test: RowTest | undefined,
  given: Given,
) => boolean;

export interface VisitOrder {
  readonly among?: readonly Entity[];
  readonly parentsFirst?: boolean;
}

const AS_STORED: VisitOrder = {};

/** Finds the rows that match some terms. */
export class Selection {
  readonly plan: Plan;

  constructor(
    readonly context: QueryContext,
    readonly terms: readonly Term[],
    readonly order = AS_STORED,
  ) {
    this.plan = context.plans.of(terms);
  }

  /** Rows stay where they are meanwhile. */
  visit<Given>(visitor: Visitor<Given>, given: Given): void {
    const { context, plan } = this;
    const { guard } = context;
    context.admit(plan, this.terms);
    const matches = plan.matches(context);
    const listed = this.order === AS_STORED && !plan.hasTarget ? undefined : this.listed();
    const ordinary = guard.scope.rights.sees !== 'halted';
    guard.loops++;
    try {
      if (listed) return this.visitListed(listed, visitor, given);
      for (let at = 0; at < matches.length; at++) {
        const match = matches[at]!;
        const { count, flags } = match.table;
        if (count === 0) continue;
        const test = match.whole && ordinary && flags.length === 0 ? undefined : this.testOf(match);
        if (test !== false && visitor(match, 0, count, test, given)) return;
      }
    } finally {
      guard.loops--;
    }
  }

  /** For `each`, which goes `byRow`, and `chunks`. In a parallel system they get only a share of the rows. */
  visitOwn<Given>(visitor: Visitor<Given>, given: Given, _byRow: boolean): void {
    this.visit(visitor, given);
  }

  /** Visits each run of matching rows. */
  visitRuns(visitor: (match: Match, start: number, end: number) => boolean): void {
    this.visit((match, start, end, test) => {
      return test
        ? forEachRun(start, end, test, (first, last) => visitor(match, first, last))
        : visitor(match, start, end);
    }, undefined);
  }

  entities(): Entity[] {
    const entities: Entity[] = [];
    this.visitRuns(({ table }, start, end) => {
      for (let row = start; row < end; row++) entities.push(table.entities[row]!);
      return false;
    });
    return entities;
  }

  /** The entities to try, where something better than every table gives them. */
  protected listed(): readonly Entity[] | undefined {
    const { storage, guard } = this.context;
    const { among, parentsFirst } = this.order;
    if (parentsFirst) {
      guard.checkRead(ChildOf);
      return byDepth(storage, new Selection(this.context, this.terms, { among }).entities());
    }
    if (among) return among;
    for (const term of this.terms) {
      if (term.kind === 'to' && term.target !== '*')
        return storage.registry.trait(term.relation).links!.sourcesOf(term.target);
    }
    return undefined;
  }

  private visitListed<Given>(entities: readonly Entity[], visitor: Visitor<Given>, given: Given): void {
    const { storage } = this.context;
    const tests = new Map<Match, RowTest | false | undefined>();
    for (let index = 0; index < entities.length;) {
      const table = storage.tableOf(entities[index]!);
      const start = storage.rowOf(entities[index++]!);
      const match = table && this.plan.matchOf(table);
      if (!match) continue;
      let end = start + 1;
      for (; end < table.count && table.entities[end] === entities[index]; index++) end++;
      if (!tests.has(match)) tests.set(match, this.testOf(match));
      const test = tests.get(match);
      if (test !== false && visitor(match, start, end, test, given)) return;
    }
  }

  /** Undefined if every row matches, and false if none does. */
  private testOf({ table, whole }: Match): RowTest | false | undefined {
    const test = whole ? undefined : (combine(this.terms, false, table, this.context) as RowTest);
    const { sees } = this.context.guard.scope.rights;
    const wantsHalted = sees === 'halted';
    if (!table.flags[0]) return wantsHalted ? false : test;
    if (sees === 'all' || (!wantsHalted && this.plan.namesHalted)) return test;
    const seen = (row: number) => table.hasFlag(row, HALTED_BIT) === wantsHalted;
    return test ? both(seen, test) : seen;
  }
}

/** Calls `visit` for each run of rows that pass, until it returns true. */
export function forEachRun(
  start: number,
  end: number,
  test: RowTest,
  visit: (start: number, end: number) => boolean,
): boolean {
  for (let row = start; row < end; row++) {
    if (!test(row)) continue;
    const first = row;
    while (row + 1 < end && test(row + 1)) row++;
    if (visit(first, row + 1)) return true;
  }
  return false;
}
