import { expand, type Field } from '../../../engine/core/field.ts';
import { isNumeric } from '../../../engine/core/field-types.ts';
import { type Json, own } from '../../../engine/core/json.ts';
import { cellText, guardText, unguardText } from '../../../engine/interchange/table/cell-text.ts';
import { CONFIG_HEADER, ENTITY_HEADERS } from '../../../engine/interchange/table/export-configs.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { type Heir, inheritedBy, resolveRecipe } from '../../../engine/project/inheritance.ts';
import { fieldsOf, traitsOf, withDefaults } from '../../../engine/project/schema.ts';
import { basesOf } from '../../../engine/project/edits/owners.ts';
import { isAngle, toDegrees } from '../../widgets/fields/number-text.ts';

export type SheetKind = 'config' | 'entity';

export interface SheetRow {
  readonly name: string;
  readonly heir: Heir;
}

/** `key` is the column's header in a spreadsheet. A tag is a trait with no fields. */
export type SheetColumn = { readonly key: string; readonly spec: Field } & (
  | { readonly kind: 'name' | 'base' | 'flag' | 'tag' }
  | { readonly kind: 'field'; readonly trait: string; readonly field: string }
);

export interface Sheet {
  readonly document: ProjectDocument;
  readonly kind: SheetKind;
  readonly rows: readonly SheetRow[];
  readonly columns: readonly SheetColumn[];
}

export interface SheetValue {
  /** Undefined where the row lacks the trait. */
  readonly json: Json | undefined;
  readonly inherited: boolean;
}

const TEXT = expand('string');
const SWITCH = expand('bool');

export function allRows(document: ProjectDocument, kind: SheetKind): SheetRow[] {
  if (kind === 'entity') return document.entities?.map((heir) => ({ name: heir.id, heir })) ?? [];
  return Object.entries(document.configs ?? {}).map(([name, heir]) => ({ name, heir }));
}

/** The traits that any row has or mentions: the project's own first, since those are what is tuned. */
export function traitsIn(document: ProjectDocument, rows: readonly SheetRow[]): string[] {
  const used = new Set<string>();
  const inheritances = new Set(rows.map(({ heir }) => inheritedBy(document, heir)));
  for (const { traits } of inheritances) for (const name of traits.keys()) used.add(name);
  for (const { heir } of rows) for (const name of Object.keys(heir.traits ?? {})) used.add(name);
  const declared = new Set([...Object.keys(document.traits ?? {}), ...Object.keys(traitsOf(document))]);
  return [...declared].filter((name) => used.has(name));
}

/** Keeps the rows whose name, config or traits hold the text, and that have `trait` if one is given. */
export function filterRows(document: ProjectDocument, rows: readonly SheetRow[], filter: string, trait?: string) {
  const text = filter.trim().toLowerCase();
  if (text === '' && trait === undefined) return rows;
  return rows.filter(({ name, heir }) => {
    const { traits } = resolveRecipe(document, heir);
    const words = [name, String(traits.get('Name')?.value ?? ''), ...basesOf(heir), ...traits.keys()];
    return (trait === undefined || traits.has(trait)) && words.some((word) => word.toLowerCase().includes(text));
  });
}

export function columnsOf(
  document: ProjectDocument,
  kind: SheetKind,
  traits: readonly string[],
  flags: readonly string[],
) {
  const ofTrait = (trait: string): SheetColumn[] => {
    const fields = Object.entries(fieldsOf(own(traitsOf(document), trait)!));
    if (fields.length === 0) return [{ key: trait, kind: 'tag', spec: SWITCH }];
    return fields.map(([field, spec]) => {
      const key = `${trait}.${field}${isAngle([trait, field]) ? '°' : ''}`;
      return { key, kind: 'field', trait, field, spec: expand(spec) };
    });
  };
  return [
    // A space keeps these apart from the name of any flag or tag.
    { key: kind === 'config' ? CONFIG_HEADER : ENTITY_HEADERS[0], kind: 'name', spec: TEXT },
    { key: kind === 'config' ? 'extends' : ENTITY_HEADERS[1], kind: 'base', spec: TEXT },
    ...traits.flatMap(ofTrait),
    ...flags.map((key) => ({ key, kind: 'flag', spec: SWITCH }) as const),
  ] satisfies SheetColumn[];
}

export function valueAt(document: ProjectDocument, { name, heir }: SheetRow, column: SheetColumn): SheetValue {
  if (column.kind === 'name') return { json: name, inherited: false };
  if (column.kind === 'base') {
    const bases = basesOf(heir);
    return {
      json: bases.length > 1 || bases[0]?.startsWith('[') ? JSON.stringify(bases) : (bases[0] ?? ''),
      inherited: false,
    };
  }
  const { traits, flags } = resolveRecipe(document, heir);
  if (column.kind === 'flag')
    return { json: flags.get(column.key) ?? false, inherited: own(heir.flags, column.key) === undefined };
  if (column.kind !== 'field')
    return { json: traits.has(column.key), inherited: own(heir.traits, column.key) === undefined };
  const { trait, field } = column;
  const values = traits.get(trait);
  return {
    json: values && own(withDefaults(own(traitsOf(document), trait)!, values), field),
    inherited: own(own(heir.traits, trait) ?? undefined, field) === undefined,
  };
}

export const isDegrees = (column: SheetColumn) => column.kind === 'field' && isAngle([column.trait, column.field]);

/** As it goes to a spreadsheet, where text must not become a formula. */
export function guardedText(json: Json | undefined, column: SheetColumn): string {
  if (json === undefined) return '';
  return isDegrees(column) && typeof json === 'number' ? toDegrees(json) : cellText(json, column.spec);
}

export function shownText(json: Json | undefined, column: SheetColumn): string {
  return unguardText(guardedText(json, column));
}

export function headerOf(columns: readonly SheetColumn[]): string[] {
  return columns.map(({ key }) => guardText(key));
}

const COLLATOR = new Intl.Collator(undefined, { numeric: true });

/** The rows' names in a column's order. Those that have no value there come last either way. */
export function sortedNames(
  document: ProjectDocument,
  rows: readonly SheetRow[],
  column: SheetColumn,
  descending: boolean,
) {
  const numeric = isNumeric(column.spec);
  const keyed = rows.map((row) => {
    const text = shownText(valueAt(document, row, column).json, column);
    return { name: row.name, text, last: Number(text === '' || (numeric && text === 'NaN')) };
  });
  const compare = (a: string, b: string) => (numeric && Number(a) - Number(b)) || COLLATOR.compare(a, b);
  keyed.sort((a, b) => a.last - b.last || (descending ? -1 : 1) * compare(a.text, b.text));
  return keyed.map(({ name }) => name);
}
