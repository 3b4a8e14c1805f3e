// The terms of a query that Flecs has parsed.
import type { TermVerdict } from '../../debug/explain.ts';
import { inBatches, queryFor, termOf, withoutCore } from './paths.ts';
import type { FlecsTerm } from './replies.ts';
import type { Rest } from './rest.ts';

type Operand = FlecsTerm['first'];

const isOnThis = ({ src }: FlecsTerm) => src?.var === 'this';
const hasNoSource = ({ src }: FlecsTerm) => src?.entity === '#0';
const isWildcard = (operand: Operand) => operand?.var === '*' || operand?.var === '_';
const isScope = ({ first }: FlecsTerm) => /^flecs\.core\.Scope(Open|Close)$/.test(first?.entity ?? '');

export const matchesEntities = (terms: readonly FlecsTerm[]) => terms.some(isOnThis);

export const namesIn = (terms: readonly FlecsTerm[]) => [
  ...new Set(terms.flatMap(({ first }) => first?.entity ?? []).map(withoutCore)),
];

/** A term that does not say is read and written on the entity itself, and only read on any other, such as a parent. */
function inoutOf(term: FlecsTerm): string {
  const { inout, has_value, first, second, flags = [] } = term;
  if (inout !== 'default') return inout;
  // A tag among alternatives has a value if one of the others has.
  if (!has_value || !(first?.type || second)) return 'none';
  return isOnThis(term) && flags.includes('self') ? 'inout' : 'in';
}

export function accessOf(terms: readonly FlecsTerm[]): { reads: string[]; writes: string[] } {
  const named = (...ways: string[]) => namesIn(terms.filter((term) => ways.includes(inoutOf(term))));
  return { reads: named('in'), writes: named('inout', 'out') };
}

function operandText(operand: Operand): string {
  if (operand?.entity !== undefined) return termOf(withoutCore(operand.entity));
  if (operand?.var === undefined) return JSON.stringify(operand?.name ?? '');
  return isWildcard(operand) ? operand.var : `$${operand.var}`;
}

/** As a query would write it, without its operator. */
function textOf(term: FlecsTerm): string {
  const { src, first, second, trav, flags = [], can_inherit } = term;
  const isPlain = isOnThis(term) && flags.join() === (can_inherit ? 'self,up' : 'self');
  const name = operandText(first);
  if (isPlain && (!trav || trav.entity === 'flecs.core.IsA'))
    return second ? `(${name}, ${operandText(second)})` : name;
  const ways = flags.map((flag) => (flag === 'cascade' ? 'up' : flag));
  const from = !isOnThis(term) && !trav ? operandText(src) : [operandText(src), ...ways].join('|');
  return `${name}(${from}${trav ? ` ${operandText(trav)}` : ''}${second ? `, ${operandText(second)}` : ''})`;
}

/** Whether it means the same apart from the rest of its query. */
function standsAlone(term: FlecsTerm): boolean {
  const { src, first, second, oper = '' } = term;
  const isKnown = (operand: Operand) => operand?.entity !== undefined || isWildcard(operand);
  const hasSource = isOnThis(term) || src?.entity !== undefined;
  const isLookup = !/^flecs\.core\.Pred/.test(first?.entity ?? '') && ['and', 'or', 'not'].includes(oper);
  return hasSource && isLookup && isKnown(first) && (!second || isKnown(second));
}

/** One of its `choices` must be there, or with `not`, none. */
interface Clause {
  readonly choices: readonly string[];
  readonly not: boolean;
}

/** What a query requires, as far as each part can be tested by itself. `rest` is true if it requires more. */
export function clausesOf(terms: readonly FlecsTerm[]): { clauses: Clause[]; rest: boolean } {
  const chains: FlecsTerm[][] = [];
  for (const [index, term] of terms.entries()) {
    if (terms[index - 1]?.oper === 'or') chains.at(-1)!.push(term);
    else chains.push([term]);
  }
  const scope = chains.findIndex((chain) => chain.some(isScope));
  const required = (scope < 0 ? chains : chains.slice(0, scope)).filter(
    ([term]) => term!.oper !== 'optional' && !hasNoSource(term!),
  );
  const alone = required.filter((chain) => chain.every(standsAlone));
  const clauses = alone.map((chain) => ({ choices: chain.map(textOf), not: chain[0]!.oper === 'not' }));
  return { clauses, rest: scope >= 0 || alone.length < required.length };
}

export function verdictOf({ choices, not }: Clause, met: ReadonlySet<string>): TermVerdict {
  return { text: `${not ? '!' : ''}${choices.join(' || ')}`, holds: choices.some((it) => met.has(it)) !== not };
}

/** Those of some terms that an entity meets. Flecs tests them, so a component that is toggled off is not met. */
export async function termsMet(rest: Rest, path: string, terms: readonly string[]): Promise<Set<string>> {
  const met = new Set<string>();
  for (const batch of inBatches([...new Set(terms)])) {
    const optional = batch.map((term) => `?${term}`).join(', ');
    const { results } = await rest.query(`${queryFor([path])}, ${optional}`, { values: false, limit: 1 });
    const isSet = results?.[0]?.fields?.is_set?.slice(-batch.length) ?? [];
    for (const [index, term] of batch.entries()) if (isSet[index]) met.add(term);
  }
  return met;
}
