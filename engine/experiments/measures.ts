import { describe, UsageError } from '../core/errors.ts';
import { codecOf, isNumeric } from '../core/field-types.ts';
import type { Json } from '../core/json.ts';
import { suggest } from '../core/nearest.ts';
import { floatToJson } from '../core/number-codecs.ts';
import type { Storage } from '../core/storage/storage.ts';
import { probeOf } from '../debug/probe.ts';
import { type Catalogue, TextQuery } from '../debug/query/compile.ts';
import { resolvePath } from '../debug/query/field-path.ts';
import { parsePath } from '../debug/query/parse.ts';
import { loosePath, tokenize } from '../debug/query/tokens.ts';

/** One figure of a run. */
export interface Measure {
  /** Called at the start and after each tick. */
  note?(tick: number): void;
  /** At the end. Null where there is nothing to measure. */
  value(): Json;
}

/** Those of a query alone, and those of a field over a query. */
export const OF_QUERY = ['count', 'first', 'holds'] as const;
export const OF_FIELD = ['sum', 'mean', 'min', 'max'] as const;

/** Splits `name(inside)`. A field's own measure has no name. */
export function splitMeasure(text: string): { name?: string; inside: string } {
  const [, name, inside = ''] = /^\s*(\w+)\((.*)\)\s*$/s.exec(text) ?? [];
  return { name, inside };
}

/** Splits `field, query`. The query may be left out. */
export function splitTotal(inside: string): { field: string; query: string } {
  const comma = tokenize(inside).find(({ kind, text }) => kind === 'sign' && text === ',');
  return { field: inside.slice(0, comma?.start), query: comma ? inside.slice(comma.end) : '' };
}

/** Throws a UsageError. */
export function measureOf(text: string, storage: Storage, catalogue: Catalogue): Measure {
  const { name, inside } = splitMeasure(text);
  if (name === undefined) return fieldMeasure(text, storage, catalogue);
  const total = OF_FIELD.find((each) => each === name);
  if (total) return totalMeasure(total, inside, storage, catalogue);
  if (!OF_QUERY.some((each) => each === name))
    throw new UsageError(`There is no measure ${describe(name)}.${suggest(name, [...OF_QUERY, ...OF_FIELD])}`);

  const query = new TextQuery(inside, storage, catalogue);
  if (name === 'count') return { value: () => (query.aboutEntities ? query.count() : Number(query.holds())) };
  if (name === 'holds') return { value: () => query.isMet() };
  let first: number | null = null;
  return { note: (tick) => (first ??= query.isMet() ? tick : null), value: () => first };
}

/** How many of the queries came to hold, each after a later tick than the one before it. Throws a UsageError. */
export function reachMeasure(texts: readonly string[], storage: Storage, catalogue: Catalogue): Measure {
  const queries = texts.map((text) => new TextQuery(text, storage, catalogue));
  let reached = 0;
  return { note: (tick) => tick > 0 && queries[reached]?.isMet() && reached++, value: () => reached };
}

function fieldMeasure(text: string, storage: Storage, { ids }: Catalogue): Measure {
  const colons = [...text.matchAll(/:/g)].map(({ index }) => index);
  const colon = colons.findLast((index) => ids.has(text.slice(0, index)));
  const stray = colons.findLast((index) => !/["']/.test(text.slice(0, index)));
  if (colon === undefined && stray !== undefined) {
    const id = text.slice(0, stray);
    throw new UsageError(`No entity has the id ${describe(id)}.${suggest(id, ids)}`);
  }
  const ref = colon === undefined ? undefined : text.slice(0, colon);
  try {
    const probe = probeOf(storage, { ref, path: loosePath(text.slice(colon === undefined ? 0 : colon + 1)) });
    return { value: () => probe.json() };
  } catch (error) {
    const advice = error instanceof UsageError && ref === undefined && adviceFor(text, storage);
    throw advice ? new UsageError(advice) : error;
  }
}

/** For text that names no resource's field, but looks like a try at another kind of measure. */
function adviceFor(text: string, { registry }: Storage): string | undefined {
  if (/[<>=]/.test(text)) return `That is a query. Measure holds(${text}), first(…) or count(…).`;
  if (text.includes(',')) return 'Give each measure by itself.';
  const [name = '', field] = text.split('.');
  if (registry.byName.get(name)?.kind !== 'trait') return undefined;
  const total = field === undefined ? 'count' : 'mean';
  return `${name} is a trait, so say whose: ID:${text}. For all entities, measure ${total}(${text}).`;
}

/** `inside` is a trait's field, and after a comma the query that narrows the entities. */
function totalMeasure(
  name: (typeof OF_FIELD)[number],
  inside: string,
  storage: Storage,
  catalogue: Catalogue,
): Measure {
  const parts = splitTotal(inside);
  const { subject, field, read, text } = resolvePath(storage.registry, parsePath(parts.field));
  if (subject.kind === 'resource') throw new UsageError(`${text} is a resource's, so there is only one. Measure that.`);
  if (!isNumeric(field) && field.type !== 'bool') throw new UsageError(`${text} is no number.`);
  const query = new TextQuery(parts.query, storage, catalogue);
  return {
    value() {
      const values: unknown[] = [];
      query.forEach((_, table, row) => {
        const block = table.blocks.get(subject);
        const value = block && read(block, row);
        if (value !== undefined) values.push(value);
      });
      const sum = values.reduce((sum: number, value) => sum + Number(value), 0);
      if (name === 'sum') return floatToJson(sum);
      if (values.length === 0) return null;
      if (name === 'mean') return floatToJson(sum / values.length);
      const sign = name === 'min' ? 1 : -1;
      const beats = (value: unknown, best: unknown) =>
        Number.isNaN(value) || sign * Number(value) < sign * Number(best);
      const extreme = values.reduce((best, value) => (beats(value, best) ? value : best));
      return codecOf(field).toJson(extreme, storage.labels);
    },
  };
}
