import { type Json, own } from '../../core/json.ts';
import type { ConfigSpec } from '../../project/document.ts';
import { getAt } from '../../project/edits/paths.ts';
import type { Draft } from '../draft.ts';
import type { Note } from '../report.ts';
import type { TextColumn } from './find-table.ts';
import { type RowCells, matchRows } from './match-rows.ts';
import { distinctNames, idColumnsOf, isQualifier, wantedNames } from './name-rows.ts';
import { type ColumnTarget, withRow } from './targets.ts';

export interface ReadTable {
  readonly columns: readonly { column: TextColumn; target: ColumnTarget; values: CellValues }[];
  readonly names: TextColumn;
  /** The file's own trait, if it has one. */
  readonly trait: string | undefined;
  /** Goes before a name that is only a number. */
  readonly kind: string;
}

/** One for each row. An empty cell has none. */
export type CellValues = readonly (Json | undefined)[];

/** Gives the draft a config for each row: the one that the row had before, or a new one. */
export function putRows(draft: Draft, table: ReadTable, note: Note): void {
  const { columns, names, trait } = table;
  const ids = idColumnsOf(columns.map(({ column }) => column).filter((column) => column !== names));
  const wanted = wantedNames(names, ids[0], table.kind);
  const earlier = earlierRows(draft, trait);
  const known = knownKeys(earlier, table, wanted, ids);
  const keys = distinctNames(wanted, known, earlier.keys());
  const configs = keys.map((key) => draft.names.config(key));

  keys.forEach((key, row) => {
    const name = configs[row]!;
    const isNew = known[row] === undefined;
    if (isNew && name !== wanted[row] && key !== wanted[row]) note('Rows whose name repeats, and got a number', name);
    if (!isNew && !key.startsWith(wanted[row]!) && names.cells[row]!.trim() !== '') {
      note('Rows whose config keeps the name that it had', `${wanted[row]} is ${name}`);
    }
    if (isNew && !draft.excerpt && draft.past.isForeign('configs', name))
      note('Configs of another file that it adds to', name);
    const values = columns.map(({ target, values }) => [target, values[row]] as const);
    // Starting from the row as it was, a column that is gone leaves its values.
    const old = draft.past.base.configs.get(name)?.spec ?? {};
    const hasTrait = trait === undefined || own(old.traits, trait);
    const spec = withRow(hasTrait ? old : { ...old, traits: { ...old.traits, [trait]: {} } }, values);
    const stated = values.some(([{ path }]) => path[0] === 'extends') ? draft.withConfigNames(spec) : spec;
    draft.brought.configs.set(name, { key, spec: stated });
    const blanks = values.flatMap(([{ path }, value]) => (value === undefined ? [path] : []));
    draft.blanks.set(name, blanks);
  });
}

/** By key. With no record, the configs that have the file's trait stand for its rows. */
function earlierRows({ past, project, names }: Draft, trait: string | undefined): Map<string, ConfigSpec> {
  if (trait === undefined || trait !== names.unrecordedTrait()) {
    return new Map([...past.base.configs.values()].map(({ key, spec }) => [key, spec]));
  }
  return new Map(Object.entries(project.configs ?? {}).filter(([, { traits }]) => own(traits, trait)));
}

function knownKeys(earlier: ReadonlyMap<string, ConfigSpec>, table: ReadTable, wanted: string[], ids: TextColumn[]) {
  const { columns, names } = table;
  const keys = [...earlier.keys()];
  const nameAt = columns.findIndex(({ column }) => column === names);
  let known: (string | undefined)[] = [];
  // An export has no column of names among its values: it names the configs themselves.
  if (nameAt >= 0 && keys.length > 0) {
    const textOf = (value: unknown) => (typeof value === 'object' ? JSON.stringify(value) : String(value ?? '').trim());
    const before = [...earlier.values()].map((spec): RowCells =>
      columns.map(({ target }) => textOf(getAt(spec, target.path))),
    );
    const now = wanted.map((_, row): RowCells => columns.map(({ values }) => textOf(values[row])));
    const texts = columns.flatMap(({ values }, at) => (values.some((value) => typeof value === 'string') ? [at] : []));
    const idsAt = ids.map((id) => columns.findIndex(({ column }) => column === id));
    const qualifiers = columns.flatMap(({ column }, at) => (isQualifier(column) ? [at] : []));
    const matches = matchRows(before, now, { name: nameAt, ids: idsAt, qualifiers, texts });
    known = matches.map((old) => (old === undefined ? undefined : keys[old]));
  }
  const taken = new Set(known);
  return wanted.map((name, row) => {
    const isNamed = names.cells[row]!.trim() !== '';
    if (known[row] !== undefined || !isNamed || !earlier.has(name) || taken.has(name)) return known[row];
    taken.add(name);
    return name;
  });
}
