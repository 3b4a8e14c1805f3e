import { Halted } from '../built-ins.ts';
import type { AnyTrait, Definition } from '../definitions.ts';
import type { Rights } from '../scope.ts';
import type { Block } from '../storage/block.ts';
import type { Table } from '../storage/table.ts';
import type { RowReader } from './row-reader.ts';
import { combine, type TestContext } from './row-test.ts';
import { checkTerm, operands, type Term, type Via } from './terms.ts';

/** A table in which some rows may match. */
export interface Match {
  readonly table: Table;
  /** True if all do. */
  readonly whole: boolean;
  /** By argument; undefined where the table lacks an optional trait, and for `via`. */
  readonly blocks: readonly (Block | undefined)[];
  /** The blocks' views, as they were when the table had these `columns`. */
  views: readonly (object | undefined)[];
  columns: readonly unknown[] | undefined;
}

export function viewsOf(match: Match): Match['views'] {
  if (match.columns !== match.table.columns) {
    match.columns = match.table.columns;
    match.views = match.blocks.map((block) => block?.view);
  }
  return match.views;
}

/** What is worked out once for all queries with the same terms, whatever entities those name. */
export class Plan {
  readonly arguments: (AnyTrait | Via)[] = [];
  /** By argument. */
  readonly optional: boolean[] = [];
  /** What a system must declare to run it. */
  readonly reads = new Set<Definition>();
  /** What it reads in other entities' rows. */
  readonly farReads = new Set<AnyTrait>();
  readonly tracked = new Set<AnyTrait>();
  readonly readers = new WeakMap<Rights, RowReader>();
  /** The latest of `readers`, which is quicker to reach. */
  reader: { readonly rights: Rights; readonly reader: RowReader } | undefined = undefined;
  /** The rights that it was last found to be within. */
  admitted: Rights | undefined = undefined;
  readonly followsReferences: boolean;
  /** True where a relation's index may give the entities to try. */
  readonly hasTarget: boolean;
  /** By table index. */
  private byTable: (Match | undefined)[] = [];
  private matching: Match[] = [];
  private scanned?: readonly Table[];

  constructor(private readonly terms: readonly Term[]) {
    for (const term of terms) {
      const argument = term.kind === 'optional' ? term.term : term;
      if (argument.kind === 'trait' || argument.kind === 'via')
        this.optional[this.arguments.push(argument) - 1] = argument !== term;
      if (argument.kind === 'trait') this.reads.add(argument);
      this.noteReads(term);
    }
    this.hasTarget = terms.some(({ kind }) => kind === 'to');
    this.followsReferences = this.arguments.some(({ kind }) => kind === 'via');
  }

  get namesHalted(): boolean {
    return this.reads.has(Halted);
  }

  /** Looks only at tables that are new since the last call. */
  matches(context: TestContext): readonly Match[] {
    const tables = context.storage.tables.list;
    if (tables !== this.scanned || tables.length !== this.byTable.length) this.scan(tables, context);
    return this.matching;
  }

  private scan(tables: readonly Table[], context: TestContext): void {
    if (tables !== this.scanned) {
      this.scanned = tables;
      this.byTable = [];
      this.matching = [];
    }
    while (this.byTable.length < tables.length) {
      const table = tables[this.byTable.length]!;
      const test = combine(this.terms, false, table, context);
      const blocks = this.arguments.map((argument) =>
        argument.kind === 'via' ? undefined : table.blocks.get(argument),
      );
      const match = test === false ? undefined : { table, whole: test === true, blocks, views: [], columns: undefined };
      this.byTable.push(match);
      if (match) this.matching.push(match);
    }
  }

  /** The most rows that can match. Like `matchOf`, only valid after `matches`. */
  rows(): number {
    let rows = 0;
    for (let at = 0; at < this.matching.length; at++) rows += this.matching[at]!.table.count;
    return rows;
  }

  matchOf(table: Table): Match | undefined {
    return this.byTable[table.index];
  }

  private noteReads(term: Term): void {
    if (term.kind === 'flag') this.reads.add(term);
    else if (term.kind === 'to') this.reads.add(term.relation);
    else if (term.kind === 'via') this.reads.add(term.holder).add(term.trait);
    else if (term.kind === 'changed') this.reads.add(term.trait);
    if (term.kind === 'via') this.farReads.add(term.trait);
    if (term.kind === 'changed' || term.kind === 'added' || term.kind === 'removed') this.tracked.add(term.trait);
    for (const operand of operands(term)) this.noteReads(operand);
  }
}

/** A trie over terms, so that finding a plan builds no key. */
export class Plans {
  private readonly next = new Map<unknown, Plans>();
  private plan?: Plan;

  of(terms: readonly Term[]): Plan {
    const node = this.follow(terms);
    return (node.plan ??= new Plan(terms));
  }

  private follow(terms: readonly Term[]): Plans {
    if (terms.length === 0) return this;
    let node = this.followTerm(terms[0]!);
    for (let at = 1; at < terms.length; at++) node = node.followTerm(terms[at]!);
    return node;
  }

  private followTerm(term: Term): Plans {
    if (term?.kind === 'trait' || checkTerm(term).kind === 'flag') return this.step(term);
    const node = this.step(term.kind);
    if (term.kind === 'to') return node.step(term.relation);
    if (term.kind === 'via') return node.step(term.holder).step(term.leaf).step(term.trait);
    if ('trait' in term) return node.step(term.trait);
    return node.follow(term.kind === 'exactly' ? term.traits : operands(term)).step('end');
  }

  private step(key: unknown): Plans {
    let node = this.next.get(key);
    if (!node) this.next.set(key, (node = new Plans()));
    return node;
  }
}
