import { looksLikeQuery } from '../../debug/query/is-query.ts';
import { groupBy } from '../../project/group-by.ts';
import type { Calls, Topics } from '../../protocol/table.ts';
import type { TextFault, TreeRequest, TreeRow, TreeView } from '../../protocol/world-shapes.ts';
import { ancestorsOf, type Census, type Families } from './census.ts';
import { ALL_STATES, inBatches, pathOfRef } from './paths.ts';
import { orTextFault, queryTermOf } from './query-text.ts';
import type { Identity, Reader } from './reader.ts';

/** The entity tree, which follows ChildOf. */
export class Tree {
  constructor(
    private readonly reader: Reader,
    private readonly census: Census,
  ) {}

  /** Only the rows that are asked for are read for their traits. */
  async answer({ first, count, ...view }: TreeRequest): Promise<Topics['tree']['answer']> {
    const { rows: all, fault } = await this.layOut(view);
    const shown = all.slice(first, first + count);
    const keys = shown.map(({ key }) => key);
    const entities = await this.reader.entities(keys, { values: false });
    const rows = shown.map((row, index) => {
      const { parts, prefab, flags = [] } = entities[index] ?? {};
      const names = parts?.filter(({ first }) => first !== 'flecs.doc.Description').map(({ name }) => name);
      return { ...row, config: prefab, traits: names && [...flags, ...names] };
    });
    return { total: all.length, first, rows, fault };
  }

  async rows({ first, count, ...view }: TreeRequest): Promise<TreeRow[]> {
    return (await this.layOut(view)).rows.slice(first, first + count);
  }

  async reveal({ key, filter, toggled: before }: Calls['reveal']['request']): Promise<Calls['reveal']['answer']> {
    const above = filter.trim() ? [] : ancestorsOf(await this.census.read(), pathOfRef(key));
    const toggled = before.filter((ref) => !above.includes(pathOfRef(ref)));
    const index = (await this.layOut({ filter, toggled })).rows.findIndex((row) => row.key === key);
    return index < 0 ? null : { index, toggled };
  }

  private async layOut({ filter, toggled }: TreeView): Promise<{ rows: TreeRow[]; fault?: TextFault }> {
    const families = await this.census.read();
    if (filter.trim() === '') return { rows: nested(families, new Set(toggled)) };
    const { value = [], fault } = await orTextFault(filter, () => this.filtered(families, filter));
    return { rows: value.map((entity) => ({ ...rowOf(entity), label: entity.title ?? entity.ref })), fault };
  }

  /** Those that hold the text in their path, their doc name, their id or a trait's name. If none does, it may be a query. */
  private async filtered(families: Families, filter: string): Promise<Identity[]> {
    const holds = (name: string) => name.toLowerCase().includes(filter.trim().toLowerCase());
    const { traits } = await this.reader.catalogue.read();
    const ids = new Set<number>();
    for (const batch of inBatches(traits.filter(({ first }) => holds(first)).map(queryTermOf))) {
      const query = `${batch.join(' || ')}, ${ALL_STATES}`;
      for (const { id } of (await orTextFault(query, () => this.matching(query))).value ?? []) ids.add(id);
    }
    const found = [...families.values()].filter(
      ({ id, ref, name, title = '' }) => ids.has(id) || holds(title) || holds(ref) || holds(name) || holds(`#${id}`),
    );
    return found.length === 0 && looksLikeQuery(filter) ? this.matching(filter) : found;
  }

  private async matching(query: string): Promise<Identity[]> {
    const { results = [] } = await this.reader.rest.queryAll(query, { fields: false, doc: true });
    const entities = results.filter(({ id }) => id !== undefined).map((result) => this.reader.identify(result));
    return [...new Map(entities.map((entity) => [entity.id, entity])).values()];
  }
}

function rowOf({ ref, name, title }: Identity): TreeRow {
  const label = title ?? (name.startsWith('#') ? ref : name);
  return { kind: 'entity', key: ref, label, depth: 0, children: 0, open: false };
}

function nested(families: Families, closed: ReadonlySet<string>): TreeRow[] {
  const under = groupBy(families.values(), ({ parent }) => parent);
  const rows: TreeRow[] = [];
  function list(entities: readonly Identity[], depth: number, parent?: number): void {
    for (const entity of entities) {
      const children = under.get(entity.path) ?? [];
      const open = children.length > 0 && !closed.has(entity.ref);
      const index = rows.push({ ...rowOf(entity), depth, parent, children: children.length, open }) - 1;
      if (open) list(children, depth + 1, index);
    }
  }
  list(under.get(undefined) ?? [], 0);
  return rows;
}
