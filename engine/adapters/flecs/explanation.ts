import type { SystemVerdict, TermVerdict } from '../../debug/explain.ts';
import type { Topics } from '../../protocol/table.ts';
import { isThis } from './paths.ts';
import { orTextFault } from './query-text.ts';
import type { FlecsEntity, Reader } from './reader.ts';
import { MATCHES_REPLY, type FlecsTerm } from './replies.ts';
import { FlecsRefusal } from './rest.ts';
import type { FlecsSystems } from './systems.ts';
import { clausesOf, matchesEntities, termsMet, verdictOf } from './terms.ts';
import { DISABLED } from './traits.ts';

const THE_REST = 'the rest of its query';

/** Which systems match an entity, and which terms keep it out of the others. */
export class Explanation {
  constructor(
    private readonly reader: Reader,
    private readonly systems: FlecsSystems,
  ) {}

  async answer({ ref, query }: Topics['explanation']['request']): Promise<Topics['explanation']['answer']> {
    const [entity] = await this.reader.entities([ref], { values: false });
    const matched = entity && (await this.matchedBy(entity));
    if (!entity || !matched) return null;
    const [all, asked] = await Promise.all([this.systems.list(), query ? this.ask(entity, query) : undefined]);
    const queries = all.filter(({ terms }) => matchesEntities(terms));
    const choices = [...queries, ...(asked ? [asked] : [])].flatMap(({ terms }) =>
      clausesOf(terms).clauses.flatMap(({ choices }) => choices),
    );
    const { value: met } = await orTextFault('', () => termsMet(this.reader.rest, entity.path, choices));
    const systems = queries.map(({ path, terms, system: { name, enabled, reads, writes } }): SystemVerdict => {
      const matches = matched.includes(path);
      return { name, enabled, reads, writes, matches, queries: [verdictsOf(entity, terms, matches, met)] };
    });
    return { systems, terms: asked && verdictsOf(entity, asked.terms, asked.matches, met) };
  }

  /** The paths of the queries that match it. Undefined if it has just gone. */
  async matchedBy({ id }: FlecsEntity): Promise<string[] | undefined> {
    try {
      return (await this.reader.rest.get(MATCHES_REPLY, `entity/%23${id}`, { matches: true, values: false })).matches;
    } catch (error) {
      if (error instanceof FlecsRefusal) return undefined;
      throw error;
    }
  }

  /** Undefined for a query with a fault, which the Query panel shows. */
  private async ask({ path }: FlecsEntity, query: string) {
    const options = { query_info: true, fields: false, limit: 1 };
    const { value } = await orTextFault(query, () => this.reader.rest.query(`${isThis(path)}, ${query}`, options));
    return value && { terms: value.query_info?.terms.slice(1) ?? [], matches: Boolean(value.results?.length) };
  }
}

/** With no `met`, Flecs would not test the terms one by one. */
function verdictsOf(
  entity: FlecsEntity,
  terms: readonly FlecsTerm[],
  matches: boolean,
  met?: ReadonlySet<string>,
): TermVerdict[] {
  if (!met) return [{ text: 'its query', holds: matches }];
  const { clauses, rest } = clausesOf(terms);
  const verdicts = clauses.map((clause) => verdictOf(clause, met));
  if (matches) return rest ? [...verdicts, { text: THE_REST, holds: true }] : verdicts;
  const isNamed = (name: string) => terms.some(({ first }) => first?.entity === `flecs.core.${name}`);
  const names = [...entity.flags, ...entity.parts.map(({ name }) => name)];
  // A query passes over these unless it names them.
  for (const name of [DISABLED, 'Prefab'])
    if (names.includes(name) && !isNamed(name)) verdicts.push({ text: `!${name}`, holds: false });
  return verdicts.every(({ holds }) => holds) ? [...verdicts, { text: THE_REST, holds: false }] : verdicts;
}
