import { refuse } from '../../core/codec.ts';
import { ValueError } from '../../core/errors.ts';
import type { FieldSpec } from '../../core/field.ts';
import { type Json, own } from '../../core/json.ts';
import type { ConfigSpec } from '../../project/document.ts';
import { setAt } from '../../project/edits/paths.ts';
import { fieldsOf, traitsOf } from '../../project/schema.ts';
import type { Draft } from '../draft.ts';
import { cellValue, unguardText } from './cell-text.ts';
import { CONFIG_KEYS } from './export-configs.ts';
import type { TextColumn } from './find-table.ts';
import type { DecimalMark } from './numbers.ts';
import { isBuiltIn, writtenTraits } from '../../project/built-ins.ts';

/** Where a column's values go in a config. */
export interface ColumnTarget {
  readonly path: readonly string[];
  /** The field, if it is one. */
  readonly spec?: FieldSpec;
  /** Reads a cell that is not empty. Throws a ValueError. */
  read(cell: string): Json;
}

export function fieldTarget(trait: string, field: string, spec: FieldSpec, mark?: DecimalMark): ColumnTarget {
  return { path: ['traits', trait, field], spec, read: (cell) => cellValue(cell, spec, mark) };
}

/** Whether it can read every cell that holds anything. */
export function takes(target: ColumnTarget, { cells }: TextColumn): boolean {
  try {
    for (const cell of cells) if (cell.trim() !== '') target.read(cell);
    return true;
  } catch (error) {
    if (error instanceof ValueError) return false;
    throw error;
  }
}

/** The target of a header that names something in the project. Only an export has columns for more than fields. */
export function knownTarget(draft: Draft, header: string, mark?: DecimalMark): ColumnTarget | undefined {
  const { project, names, past } = draft;
  const [, key = header, fieldKey] = /^([^.]*)\.(.*)$/s.exec(header) ?? [];
  const name = names.books.traits.get(key) ?? key;
  const present = own(traitsOf(project), name);
  // A built-in gives way to a table's own name, as it does to a project's, until the project uses it.
  const givesWay = isBuiltIn(name, present) && !isBuiltIn(name) && !writtenTraits(project).has(name) && !draft.excerpt;
  // What the project has deleted is still known from the record, and the merge sees to it.
  const specs = [givesWay ? undefined : present, past.base.traits.get(name)?.spec].filter((spec) => spec !== undefined);
  if (fieldKey !== undefined) {
    const field = names.knownField(name, fieldKey);
    const [spec] = specs.flatMap((trait) => own(fieldsOf(trait), field) ?? []);
    if (!spec) return undefined;
    draft.borrowTrait(name, key);
    const isFixed = !draft.brought.traits.has(name) || (specs[0]!.relation && field === 'target');
    return fieldTarget(name, isFixed ? field : draft.putField(name, fieldKey, spec), spec, mark);
  }
  if (!draft.excerpt) return undefined;

  if (specs.length > 0) {
    draft.borrowTrait(name, key);
    return { path: ['traits', name], read: (cell) => (cellValue(cell, 'bool') ? {} : null) };
  }
  const flag = names.books.flags.get(key) ?? key;
  if (project.flags?.includes(flag)) {
    draft.brought.flags.set(flag, { key });
    return { path: ['flags', flag], read: (cell) => cellValue(cell, 'bool') };
  }
  const member = own(CONFIG_KEYS, header);
  return member && { path: [member], read: (cell) => readKey(member, unguardText(cell)) };
}

function readKey(key: string, text: string): Json {
  if (key === 'doc') return text;
  if (key === 'extends' && !text.startsWith('[')) return [text];
  try {
    return JSON.parse(text) as Json;
  } catch {
    return refuse(text, 'JSON');
  }
}

/** A config with one row's values. `undefined` stands for an empty cell, which takes the config's own value away. */
export function withRow(config: ConfigSpec, row: readonly (readonly [ColumnTarget, Json | undefined])[]): ConfigSpec {
  const isPresence = ({ path }: ColumnTarget) => path[0] === 'traits' && path.length === 2;
  let result = config;
  for (const [target, value] of row) if (!isPresence(target)) result = setAt(result, target.path, value);
  // A column for a whole trait adds it or takes it away, and gives way to the values of its fields.
  for (const [target, value] of row.filter(([target]) => isPresence(target))) {
    const values = own(result.traits, target.path[1]!);
    if (value === null || Object.keys(values ?? {}).length === 0) result = setAt(result, target.path, value);
  }
  return result;
}
