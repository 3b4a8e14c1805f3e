import type { AnyTrait } from '../../core/definitions.ts';
import { codecOf } from '../../core/field-types.ts';
import type { Entity } from '../../core/handle.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';
import type { TextQuery } from '../../debug/query/compile.ts';
import { type FieldPath, resolvePath } from '../../debug/query/field-path.ts';
import { parsePath } from '../../debug/query/parse.ts';
import { pathText } from '../../debug/query/tokens.ts';
import type { MatchesRequest, ValueTable, Window } from '../../protocol/world-shapes.ts';
import { labelOf } from './entity-tree.ts';

/** Some entities in order, and the fields to show of them. */
export interface Listing {
  readonly entities: ArrayLike<Entity>;
  readonly fields: readonly FieldPath[];
  /** What a row is called, where that is not its usual label. */
  readonly titleOf?: (entity: Entity) => string | undefined;
}

export const MOST_COLUMNS = 60;

export function fieldsOf(storage: Storage, traits: Iterable<AnyTrait>): FieldPath[] {
  return [...traits].flatMap(({ name, layout }) =>
    layout.leaves.map(({ path }) => resolvePath(storage.registry, parsePath(pathText([name, ...path])))),
  );
}

/** The fields that the query compares come first, then its traits' others, then those of traits that every match has. */
export function listMatches(
  storage: Storage,
  query: TextQuery,
  sort: MatchesRequest['sort'],
  titleOf?: Listing['titleOf'],
): Listing {
  const entities: Entity[] = [];
  const tables = new Set<Table>();
  query.forEach((entity, table) => entities.push(entity) && tables.add(table));
  const holders = (trait: AnyTrait) => [...tables].filter(({ blocks }) => blocks.has(trait)).length;
  const compared = [...query.fields.values()].map(({ subject }) => subject as AnyTrait);
  const named = [...compared, ...query.traits].filter((trait) => holders(trait) > 0);
  const common = [...storage.registry.traits.keys()].filter(
    (trait) => tables.size > 0 && holders(trait) === tables.size,
  );
  const all = [...query.fields.values(), ...fieldsOf(storage, new Set([...named, ...common]))];
  const fields = [...new Map(all.map((field) => [field.text, field])).values()].slice(0, MOST_COLUMNS);
  if (!sort) return { entities, fields, titleOf };

  const by = fields.find(({ text }) => text === sort.path);
  const keys = entities.map((entity) => (by ? valueOf(storage, by, entity) : rowLabel(storage, entity, titleOf)));
  const order = [...entities.keys()].sort((a, b) => compare(keys[a], keys[b], sort.descending));
  return { entities: order.map((index) => entities[index]!), fields, titleOf };
}

export function tableOf(
  storage: Storage,
  { entities, fields, titleOf }: Listing,
  { first, count }: Window,
): ValueTable {
  const { labels } = storage;
  const length = Math.max(0, Math.min(count, entities.length - first));
  return {
    total: entities.length,
    first,
    columns: fields.map(({ text, subject, steps, field }) => ({ path: text, trait: subject.name, steps, field })),
    rows: Array.from({ length }, (_, offset) => {
      const entity = entities[first + offset]!;
      const alive = storage.tableOf(entity) !== undefined;
      return {
        ref: labels.nameOf(entity),
        label: rowLabel(storage, entity, titleOf),
        config: alive ? labels.originOf(entity).config : undefined,
        flags: alive ? storage.flagsOf(entity).map(({ name }) => name) : [],
        values: fields.map((field) => {
          const value = valueOf(storage, field, entity);
          return value === undefined ? undefined : codecOf(field.field).toJson(value, labels);
        }),
      };
    }),
  };
}

function rowLabel(storage: Storage, entity: Entity, titleOf: Listing['titleOf']): string {
  const title = titleOf?.(entity);
  return title === undefined ? labelOf(storage, entity) : `${title} · ${labelOf(storage, entity)}`;
}

function valueOf(storage: Storage, { subject, read }: FieldPath, entity: Entity): unknown {
  const block = storage.tableOf(entity)?.blocks.get(subject as AnyTrait);
  return block && read(block, storage.rowOf(entity));
}

const collator = new Intl.Collator('en', { numeric: true });

/** What is missing or NaN goes last in either direction. A list goes by its length. */
export function compare(a: unknown, b: unknown, descending: boolean): number {
  const rank = (value: unknown) => (Array.isArray(value) ? value.length : Number(value));
  const [x, y] =
    typeof a === 'string' && typeof b === 'string'
      ? [collator.compare(a, b), 0]
      : [a, b].map((value) => (typeof value === 'string' ? 0 : rank(value)));
  if (Number.isNaN(x) || Number.isNaN(y)) return Number(Number.isNaN(x)) - Number(Number.isNaN(y));
  return x === y ? 0 : x! < y! === descending ? 1 : -1;
}
