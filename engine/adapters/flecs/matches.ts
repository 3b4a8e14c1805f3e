import { expand, leafFields } from '../../core/field.ts';
import { type Json, own } from '../../core/json.ts';
import { pathText } from '../../debug/query/tokens.ts';
import { compare, MOST_COLUMNS } from '../../host/answers/value-table.ts';
import type { MatchesRequest, ValueColumn, ValueRow, ValueTable, Window } from '../../protocol/world-shapes.ts';
import { valueAt } from '../field-paths.ts';
import { splitId, withoutCore } from './paths.ts';
import type { Reader } from './reader.ts';
import type { QueryReply, Result } from './replies.ts';
import { traitOf } from './traits.ts';
import { componentTypeOf, type RefOf } from './value-types.ts';

interface Column extends ValueColumn {
  read(result: Result): Json | undefined;
}

/** What one of Flecs's own queries matches. Flecs cuts the window out, unless all must be read to be sorted. */
export async function matchesOf(reader: Reader, { query, sort }: MatchesRequest, window?: Window): Promise<ValueTable> {
  const { first = 0, count = Infinity } = window ?? {};
  const paged = window !== undefined && !sort;
  // To Flecs a limit of 0 is no limit.
  const page = { offset: first, limit: Math.max(1, count), query_profile: true };
  const reply = await (paged
    ? reader.rest.query(query, { field_info: true, doc: true, ...page })
    : reader.rest.queryAll(query, { field_info: true, doc: true }));
  const columns = columnsOf(reply, reader.refOf);
  const rows = (reply.results ?? []).map((result): ValueRow => {
    const source = result.fields?.sources?.find((path) => path !== 0) ?? Object.values(result.vars ?? {})[0] ?? '';
    const identity = result.id === undefined ? undefined : reader.identify(result);
    const ref = identity?.ref ?? reader.refOf(source);
    return {
      ref,
      label: identity?.title ?? (ref.startsWith('#') ? ref : (result.name ?? ref)),
      flags: [],
      values: columns.map(({ read }) => read(result)),
    };
  });
  const table = { first, columns: columns.map(({ read: _read, ...column }) => column) };
  if (paged) {
    // A match that is about no `$this` is not in Flecs's count.
    const total = Math.max(reply.query_profile?.entity_count ?? 0, rows.length && first + rows.length);
    return { ...table, total, rows };
  }
  return { ...table, total: rows.length, rows: sorted(rows, columns, sort).slice(first, first + count) };
}

function sorted(rows: ValueRow[], columns: readonly Column[], sort: MatchesRequest['sort']): ValueRow[] {
  if (!sort) return rows;
  const index = columns.findIndex(({ path }) => path === sort.path);
  const numeric = index >= 0 && /^[fiu]\d/.test(expand(columns[index]!.field).type);
  const keyOf = ({ label, values }: ValueRow) => (index < 0 ? label : numeric ? Number(values[index]) : values[index]);
  return rows.sort((a, b) => compare(keyOf(a), keyOf(b), sort.descending));
}

/** One for each member of a field of the query, for the target of each wildcard pair, and for each variable. */
function columnsOf({ field_info: fields = [], results = [] }: QueryReply, refOf: RefOf): Column[] {
  const reference = (trait: string, step: string, pathIn: (result: Result) => string | undefined): Column => ({
    path: pathText([trait, step]),
    trait,
    steps: [step],
    field: 'entity',
    read(result) {
      const path = pathIn(result);
      return path && refOf(path);
    },
  });
  const ofFields = fields.flatMap(({ id, schema }, index): Column[] => {
    if (id === 0) return [];
    const { first, second } = splitId(id);
    const trait = traitOf(first, second).name;
    const isSet = ({ fields }: Result) => fields?.is_set?.[index] !== false;
    const targetIn = (result: Result) => (isSet(result) ? (result.fields?.ids?.[index] || [])[1] : undefined);
    const target = second === '*' ? [reference(trait, 'target', targetIn)] : [];
    if (!schema) return target;
    const type = componentTypeOf(schema);
    const members = leafFields(type.field).map(({ steps, field }): Column => {
      const read = (result: Result) => {
        const sent = isSet(result) ? result.fields?.values?.[index] : undefined;
        const isMissing = sent === undefined || (sent === 0 && !Array.isArray(schema));
        return isMissing ? undefined : valueAt(type.read(sent, refOf), steps);
      };
      return { path: pathText([trait, ...steps]), trait, steps, field, read };
    });
    return [...target, ...members];
  });
  const variables = Object.keys(results[0]?.vars ?? {}).map((name) =>
    reference('variables', `$${name}`, ({ vars }) => withoutCore(own(vars, name) ?? '') || undefined),
  );
  return [...new Map([...variables, ...ofFields].map((it) => [it.path, it])).values()].slice(0, MOST_COLUMNS);
}
