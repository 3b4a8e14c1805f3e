import type { AnyTrait } from '../definitions.ts';
import { NONE } from '../handle.ts';
import type { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';
import type { ChangeRecord } from '../storage/tracker.ts';
import type { Term, Tracked, Via } from './terms.ts';

export interface RowTest {
  (row: number): boolean;
  /** Given where it asks only about flags of one word, which a compiled loop can do without a call. */
  readonly bits?: FlagBits;
}

/** A row passes if its flags in `mask` are as in `wanted`. */
export interface FlagBits {
  readonly table: Table;
  readonly word: number;
  readonly mask: number;
  readonly wanted: number;
}

function flagTest(bits: FlagBits): RowTest {
  const { table, word, mask, wanted } = bits;
  const test = (row: number) => ((table.flags[word]?.[row] ?? 0) & mask) === wanted;
  test.bits = bits;
  return test;
}

export interface TestContext {
  readonly storage: Storage;
  changesOf(trait: AnyTrait): ChangeRecord;
}

/**
 * Decides `term` for a whole table where its traits are enough, which then holds for good. Otherwise gives a test
 * for each row, which is valid until rows next move.
 */
export function testOf(term: Term, table: Table, context: TestContext): boolean | RowTest {
  switch (term.kind) {
    case 'trait':
      return table.blocks.has(term);
    case 'optional':
      return true;
    case 'exactly':
      return table.blocks.size === term.traits.length && term.traits.every((trait) => table.blocks.has(trait));
    case 'flag': {
      const bit = context.storage.registry.bit(term);
      return flagTest({ table, word: bit >> 5, mask: 1 << bit, wanted: 1 << bit });
    }
    case 'to': {
      const targets = table.targets(term.relation);
      const { target } = term;
      if (!targets) return false;
      return (row) => targets[row] !== NONE && (target === '*' || targets[row] === target);
    }
    case 'not': {
      const test = testOf(term.term, table, context);
      if (typeof test === 'boolean') return !test;
      return term.term.kind === 'flag' ? flagTest({ ...test.bits!, wanted: 0 }) : (row) => !test(row);
    }
    case 'and':
    case 'or':
      return combine(term.terms, term.kind === 'or', table, context);
    case 'via':
      return viaTest(term, table, context.storage);
    default:
      return trackedTest(term, table, context);
  }
}

export function combine(terms: readonly Term[], decisive: boolean, table: Table, context: TestContext) {
  return join(terms, decisive, (term) => testOf(term, table, context));
}

/** One test from each item's. `decisive` is the outcome of one that settles them all: true for any-of, false for all-of. */
export function join<T>(
  items: readonly T[],
  decisive: boolean,
  testOf: (item: T) => boolean | RowTest,
): boolean | RowTest {
  let joined: RowTest | undefined;
  for (const item of items) {
    const test = testOf(item);
    if (test === decisive) return decisive;
    if (typeof test !== 'boolean') joined = joined ? (decisive ? either : both)(joined, test) : test;
  }
  return joined ?? !decisive;
}

function either(first: RowTest, second: RowTest): RowTest {
  return (row) => first(row) || second(row);
}

export function both(first: RowTest, second: RowTest): RowTest {
  const a = first.bits;
  const b = second.bits;
  if (!a || a.word !== b?.word || a.mask & b.mask) return (row) => first(row) && second(row);
  return flagTest({ ...a, mask: a.mask | b.mask, wanted: a.wanted | b.wanted });
}

export function referencesOf({ holder, leaf }: Via, table: Table): Float64Array | undefined {
  return table.blocks.get(holder)?.columns[leaf] as Float64Array | undefined;
}

function viaTest(term: Via, table: Table, storage: Storage): boolean | RowTest {
  const references = referencesOf(term, table);
  return references ? (row) => storage.has(references[row]!, term.trait) : false;
}

function trackedTest({ kind, trait }: Tracked, table: Table, context: TestContext): boolean | RowTest {
  const block = table.blocks.get(trait);
  if ((kind === 'removed') === (block !== undefined)) return false;
  const tracker = context.changesOf(trait);
  const { entities } = table;
  if (!block) return (row) => tracker.wasLost(entities[row]!);
  return kind === 'added'
    ? (row) => tracker.isNew(entities[row]!)
    : (row) => tracker.differs(entities[row]!, block, row);
}
