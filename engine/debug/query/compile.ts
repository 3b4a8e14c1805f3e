import { Halted } from '../../core/built-ins.ts';
import { type AnyTrait, isRelation } from '../../core/definitions.ts';
import { type Entity, NONE, parseHandle } from '../../core/handle.ts';
import { suggest } from '../../core/nearest.ts';
import { join, type RowTest } from '../../core/query/row-test.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';
import { comparisonOf, literalOf } from './comparison.ts';
import { type FieldPath, resolvePath } from './field-path.ts';
import { pairsIn } from './pairs.ts';
import { parseQuery, type QueryNode } from './parse.ts';
import { QueryError, type Token } from './tokens.ts';

/** What a query can name beyond what the world has now. */
export interface Catalogue {
  /** Each config, with itself and all that it extends. */
  readonly configs: ReadonlyMap<string, readonly string[]>;
  /** Authored ids, which stay nameable when their entities are dead. */
  readonly ids: ReadonlySet<string>;
}

type Matcher = (table: Table) => boolean | RowTest;

/** A query's text, bound to one world. It matches halted entities too. */
export class TextQuery {
  /** The traits that it asks for, and the fields that it compares: what a table of results should show. */
  readonly traits = new Set<AnyTrait>();
  readonly fields = new Map<string, FieldPath>();
  /** False if it only asks about resources. */
  aboutEntities: boolean;
  private readonly terms: { readonly text: string; readonly matcher: Matcher }[];

  /** Throws a QueryError. */
  constructor(
    text: string,
    private readonly storage: Storage,
    private readonly catalogue: Catalogue,
  ) {
    const nodes = parseQuery(text);
    this.aboutEntities = nodes.length === 0;
    this.terms = nodes.map((node) => ({ text: text.slice(node.start, node.end), matcher: this.compile(node) }));
  }

  forEach(visit: (entity: Entity, table: Table, row: number) => void): void {
    for (const table of this.storage.tables.list) {
      const test = table.count > 0 && this.testOf(table);
      if (test === false) continue;
      for (let row = 0; row < table.count; row++)
        if (test === true || test(row)) visit(table.entities[row]!, table, row);
    }
  }

  entities(): Entity[] {
    const entities: Entity[] = [];
    this.forEach((entity) => entities.push(entity));
    return entities;
  }

  count(): number {
    let count = 0;
    this.forEach(() => count++);
    return count;
  }

  /** Only for a live entity. */
  matches(entity: Entity): boolean {
    return passes(this.testOf(this.storage.tableOf(entity)!), this.storage.rowOf(entity));
  }

  /** Only for a query that is not about entities. */
  holds(): boolean {
    return passes(this.testOf(this.storage.tables.root), 0);
  }

  /** Whether any entity matches, or for a query about resources alone, whether it holds. */
  isMet(): boolean {
    if (!this.aboutEntities) return this.holds();
    return this.storage.tables.list.some((table) => {
      const test = table.count > 0 && this.testOf(table);
      for (let row = 0; test !== false && row < table.count; row++) if (passes(test, row)) return true;
      return false;
    });
  }

  /** Each term, and whether a live entity meets it. */
  explain(entity: Entity): { text: string; holds: boolean }[] {
    const table = this.storage.tableOf(entity)!;
    return this.terms.map(({ text, matcher }) => ({ text, holds: passes(matcher(table), this.storage.rowOf(entity)) }));
  }

  private testOf(table: Table): boolean | RowTest {
    const { prefab } = this.storage.registry.foreign;
    const skipsPrefabs = prefab && this.traits.size + this.fields.size > 0 && !this.traits.has(prefab);
    if (skipsPrefabs && table.blocks.has(prefab)) return false;
    return join(this.terms, false, ({ matcher }) => matcher(table));
  }

  private compile(node: QueryNode): Matcher {
    switch (node.kind) {
      case 'all':
      case 'any': {
        const matchers = node.of.map((inner) => this.compile(inner));
        return (table) => join(matchers, node.kind === 'any', (matcher) => matcher(table));
      }
      case 'not': {
        const matcher = this.compile(node.of);
        return (table) => {
          const test = matcher(table);
          return typeof test === 'boolean' ? !test : (row) => !test(row);
        };
      }
      case 'related':
        return this.related(node.relation, node.target);
      case 'compare':
        return this.compare(node);
      case 'path': {
        if (node.path.length === 1) return this.named(node.path[0]!);
        const source = this.sourceOf(this.field(node.path));
        return (table) => {
          const read = source(table);
          return read ? (row) => isSet(read(row)) : false;
        };
      }
    }
  }

  private named(token: Token): Matcher {
    const { registry, labels } = this.storage;
    const { text } = token;
    const definition = registry.byName.get(text) ?? (text === Halted.name ? Halted : undefined);
    this.aboutEntities = true;
    if (definition?.kind === 'trait') {
      this.traits.add(definition);
      return (table) => table.blocks.has(definition);
    }
    if (definition?.kind === 'flag') {
      const bit = registry.bit(definition);
      return (table) => (row) => table.hasFlag(row, bit);
    }
    if (
      this.catalogue.configs.has(text) ||
      labels.origins.some(({ config, spawner }) => config === text || spawner === text)
    ) {
      const fits = (config = '') => config === text || this.catalogue.configs.get(config)?.includes(text);
      return (table) => {
        const origins = new Set(labels.origins.filter(({ config, spawner }) => spawner === text || fits(config)));
        return (row) => origins.has(labels.originOf(table.entities[row]!));
      };
    }
    if (definition)
      throw new QueryError(`No entity has the ${definition.kind} ${text}. Compare one of its fields.`, token);
    const others = [...registry.byName.keys(), ...this.catalogue.configs.keys()];
    const find = this.entity(token, 'trait, flag, config or entity', others);
    return (table) => {
      const entity = find();
      return this.storage.tableOf(entity) === table && ((row) => table.entities[row] === entity);
    };
  }

  private related(name: Token, target: Token): Matcher {
    const { registry } = this.storage;
    const relation = registry.byName.get(name.text);
    const foreign = registry.foreign.relations;
    if (relation?.kind !== 'trait' || !(isRelation(relation) || foreign.has(relation))) {
      const relations = [...registry.relations.map(({ trait }) => trait), ...foreign].map((each) => each.name);
      throw new QueryError(`"${name.text}" is not a relation.${suggest(name.text, relations)}`, name);
    }
    this.aboutEntities = true;
    this.traits.add(relation);
    const find = target.kind === 'sign' ? undefined : this.entity(target, 'entity');
    const hasMany = foreign.has(relation) && ('targets' in relation.fields || 'others' in relation.fields);
    return (table) => {
      const wanted = find?.();
      if (hasMany) {
        const pairsAt = (row: number) => pairsIn(this.storage.read(table.entities[row]!, relation)!);
        const points = (row: number) =>
          pairsAt(row).some((pair) => pair.target !== NONE && (!find || pair.target === wanted));
        return table.blocks.has(relation) && points;
      }
      const targets = table.targets(relation);
      return targets ? (row) => targets[row] !== NONE && (!find || targets[row] === wanted) : false;
    };
  }

  private compare({ left, operator, right }: Extract<QueryNode, { kind: 'compare' }>): Matcher {
    const field = this.field(left);
    const other = right.length > 1 ? this.field(right) : undefined;
    const compare = comparisonOf(field, operator, other) as (left: unknown, right: unknown) => boolean;
    const sources = [this.sourceOf(field), other ? this.sourceOf(other) : this.literal(field, right[0]!)];
    return (table) => {
      const [readLeft, readRight] = sources.map((source) => source(table));
      if (!readLeft || !readRight) return false;
      return (row) => {
        const a = readLeft(row);
        const b = readRight(row);
        return a !== undefined && b !== undefined && compare(a, b);
      };
    };
  }

  /** An entity is looked up on each use, since it may be there at one tick and not at another. */
  private literal(field: FieldPath, token: Token) {
    let find: (() => Entity) | undefined;
    const value = literalOf(field, token, { nameOf: String, find: () => (find = this.entity(token, 'entity'))() });
    return () => {
      const now = find ? find() || undefined : value;
      return () => now;
    };
  }

  private field(path: readonly Token[]): FieldPath {
    const field = resolvePath(this.storage.registry, path);
    if (field.subject.kind === 'trait') {
      this.aboutEntities = true;
      this.fields.set(field.text, field);
    }
    return field;
  }

  private sourceOf({ subject, read }: FieldPath): (table: Table) => ((row: number) => unknown) | undefined {
    if (subject.kind === 'resource') return () => () => read(this.storage.registry.resource(subject), 0);
    return (table) => {
      const block = table.blocks.get(subject);
      return block && ((row) => read(block, row));
    };
  }

  private entity(token: Token, wanted: string, others: readonly string[] = []): () => Entity {
    const { labels } = this.storage;
    const { text } = token;
    if (parseHandle(text) !== NONE || labels.entities.has(text) || this.catalogue.ids.has(text))
      return () => labels.find(text);
    throw new QueryError(
      `There is no ${wanted} "${text}".${suggest(text, [...others, ...labels.entities.keys()])}`,
      token,
    );
  }
}

export function passes(test: boolean | RowTest, row: number): boolean {
  return typeof test === 'boolean' ? test : test(row);
}

function isSet(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}
