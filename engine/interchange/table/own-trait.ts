import { describe } from '../../core/errors.ts';
import { isNumeric } from '../../core/field-types.ts';
import { compact, expand, type Fields, type FieldSpec } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import type { Draft } from '../draft.ts';
import { typeOf } from '../merge/field-types.ts';
import { fileOf } from '../merge/unrecorded.ts';
import { numbered } from '../names.ts';
import type { Note } from '../report.ts';
import { filledCells } from './cell-marks.ts';
import type { TextColumn, TextTable } from './find-table.ts';
import { inferField } from './infer-field.ts';
import { type DecimalMark, isNonFinite, isNumber } from './numbers.ts';
import { type ColumnTarget, fieldTarget, takes } from './targets.ts';
import { unitOf } from './units.ts';

/** The key of the one trait that a table makes. */
const KEY = ':';

export interface TableReading {
  readonly draft: Draft;
  readonly table: TextTable;
  readonly mark: DecimalMark | undefined;
  /** The positions of the columns whose numbers cannot be read until the decimal mark is chosen. */
  readonly unsettled: ReadonlySet<number>;
  readonly note: Note;
}

/** The field that a column went to at the last import, as the project has it now. */
export function earlierField({ names, project }: Draft, header: string): FieldSpec | undefined {
  const trait = names.books.traits.get(KEY) ?? names.unrecordedTrait();
  return trait === undefined ? undefined : own(own(project.traits, trait)?.fields, names.knownField(trait, header));
}

/** Makes the columns fields of the file's own trait. A field that is there keeps its type while the values fit. */
export function defineOwnTrait(reading: TableReading, stem: string, columns: readonly TextColumn[]) {
  const { draft, note } = reading;
  const byKey = new Map<string, TextColumn>();
  for (const column of columns) {
    const key = numbered(column.header || `column${column.position}`, ' ', (key) => !byKey.has(key));
    if (key !== column.header) note('Columns with an empty or repeated header, now named', key);
    if (/^\p{Lu}\w*\.\w/u.test(key)) note('Headers that name no field of the project, and became new fields', key);
    byKey.set(key, column);
  }
  const suits = (fields: Fields) => {
    const common = [...byKey].filter(([key]) => own(fields, key));
    return common.length > 0 && common.every(([key, column]) => fits(reading, column, fields[key]!));
  };
  const unrecorded = draft.names.unrecordedTrait();
  if (unrecorded !== undefined) draft.names.books.traits.claim(KEY, () => unrecorded);
  const trait = draft.names.books.traits.get(KEY) ?? draft.names.trait(`:${stem}`, stem, suits);
  const existing = own(draft.project.traits, trait)?.fields;
  const recorded = draft.past.base.traits.get(trait)?.spec.fields;
  if (!existing && !recorded) noteTwin(reading, trait, [...byKey.keys()]);
  const borrowed = draft.brought.traits.get(trait);
  draft.putTrait(trait, KEY);
  for (const [field, spec] of Object.entries(borrowed?.spec.fields ?? {})) draft.putField(trait, field, spec);

  const targets = new Map<TextColumn, ColumnTarget>();
  for (const [key, column] of byKey) {
    const field = draft.names.field(trait, key);
    const olds = [own(existing, field), own(recorded, field)].filter((spec) => spec !== undefined);
    if (olds.length === 0 && existing) note(`Columns that ${trait} lacked, and now has as fields`, field);
    const kept = olds.find((old) => fits(reading, column, old) || isMistyped(reading, column, old));
    const type = kept ? typeOf(kept) : expand(inferred(reading, field, column));
    const spec = compact(column.doc ? { ...type, doc: column.doc } : type);
    draft.putField(trait, key, spec);
    targets.set(column, targetFor(reading, trait, field, spec));
  }
  return { trait, targets };
}

/** A file that was saved under another name makes a second trait, and scripts go on reading the first. */
function noteTwin({ draft, note }: TableReading, trait: string, fields: readonly string[]): void {
  for (const [name, spec] of Object.entries(draft.project.traits ?? {})) {
    const file = fileOf(spec);
    if (file === undefined || file.includes(', sheet ') || !fields.every((field) => own(spec.fields, field))) continue;
    note(
      `${trait} is a new trait, though ${name} has the same columns. To update ${name}, import it as ${file} (--as).`,
    );
  }
}

function inferred(reading: TableReading, field: string, { cells, declared, position }: TextColumn) {
  const { table, mark, unsettled, note } = reading;
  if (unsettled.has(position)) {
    note('Columns that stay text until the decimal mark is chosen (--decimal), as the file mixes both', field);
    return 'string';
  }
  const type = inferField(cells, declared, mark);
  const odd = cells.flatMap((cell, row) => (cell.trim() === '' || isNumber(cell) ? [] : [row]));
  if (type === 'string' && declared !== 'string' && odd.length > 0 && odd.length <= cells.filter(isNumber).length) {
    const cause = `${describe(cells[odd[0]!])} on line ${table.lines[odd[0]!]} is not a number`;
    note(`The column ${describe(field)} stays text, because ${cause}.`);
  }
  const unit = type === 'string' && declared !== 'string' ? unitOf(cells) : undefined;
  if (unit) note(`The column ${describe(field)} stays text, because its numbers have ${describe(unit)} beside them.`);
  return type;
}

/** Text in a new field is taken exactly as it is, apostrophes too. */
function targetFor({ mark }: TableReading, trait: string, field: string, spec: FieldSpec): ColumnTarget {
  const target = fieldTarget(trait, field, spec, mark);
  return expand(spec).type === 'string' ? { ...target, read: (cell) => cell } : target;
}

/** A number field fits only what would be inferred as a number, so that 007 is never read as 7. */
function fits(reading: TableReading, column: TextColumn, spec: FieldSpec): boolean {
  const cells = filledCells(column.cells);
  if (isNumeric(spec) && cells.length > 0 && inferField(cells, undefined, reading.mark) === 'string') return false;
  return takes(targetFor(reading, '', '', spec), column);
}

/** A few words or doubtful numbers are refused with their line, where turning the field into text would spoil it all. */
function isMistyped({ unsettled }: TableReading, { cells, position }: TextColumn, spec: FieldSpec): boolean {
  const words = cells.filter((cell) => cell.trim() !== '' && !isNumber(cell) && !isNonFinite(cell));
  const hasFewWords = words.length > 0 && words.length < cells.filter(isNumber).length;
  return isNumeric(spec) && (hasFewWords || unsettled.has(position));
}
