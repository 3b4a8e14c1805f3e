import { describe, UsageError, ValueError } from '../../core/errors.ts';
import { expand, type Fields, type FieldSpec } from '../../core/field.ts';
import { type Json, own } from '../../core/json.ts';
import { type Draft, identifierFor } from '../draft.ts';
import type { Note } from '../report.ts';
import { baseName, refuseFile, stemOf } from '../sources.ts';
import { decodeTable } from './decode-table.ts';
import { drawnTargets } from './drawn-columns.ts';
import { CONFIG_HEADER, ENTITY_HEADERS } from './export-configs.ts';
import { type Column, findTable, type Table } from './find-table.ts';
import { inferField, numberStyleOf } from './infer-field.ts';
import { configsById, distinctNames, idColumnOf, nameColumnOf, wantedNames } from './name-rows.ts';
import { type DecimalMark, hasPercentSign, isNonFinite, isNumber, isNumberField } from './numbers.ts';
import { RowError } from './rows.ts';
import { fieldTarget, knownTarget, type Target, withRow } from './targets.ts';

/** One config for each data row. */
export function importTable(draft: Draft, path: string, bytes: Uint8Array): void {
  const note = (sentence: string, item?: string | number) => draft.notes.add(`${baseName(path)}: ${sentence}`, item);
  try {
    const { text, guessed } = decodeTable(bytes, draft.options.encoding);
    if (guessed) {
      const word = describe(/[^\s,;|"]*\P{ASCII}[^\s,;|"]*/u.exec(text)?.[0]);
      const advice = 'If that is wrong, choose the encoding (--encoding).';
      note(`It is not Unicode and names no code page. It was read as ${guessed}, which gives ${word}. ${advice}`);
    }
    const table = findTable(text);
    if (ENTITY_HEADERS.every((header, at) => table.columns[at]?.header === header))
      throw new UsageError("This is the Sheet's export of entities. Copy its cells, and paste them into the Sheet.");
    for (const line of table.skipped) note('Read as a title, types, comments or a total, not as data', `line ${line}`);
    for (const line of table.overlong) note('More values than headers, perhaps from a missing quote', `line ${line}`);
    if (table.doubtfulHeader) {
      note(
        `Line ${table.doubtfulHeader} is taken as the header, though it holds numbers. If it is data, add a header.`,
      );
    }
    new TableImport(draft, table, draft.options.decimal ?? decimalMarkOf(table, note), note).run(stemOf(path));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    refuseFile(path, error.message, error instanceof RowError ? error.line : undefined);
  }
}

function decimalMarkOf(table: Table, note: Note): DecimalMark | undefined {
  const { mark, doubt } = numberStyleOf(table);
  if (!doubt) return mark;
  const outcome = mark ? `It was read with a decimal ${mark}` : 'A new column of such values stays text';
  const cause = `${describe(doubt.text)} on line ${doubt.line} is ambiguous, as the file does not show its decimal mark`;
  note(`${cause}. ${outcome}. To settle it, choose the decimal mark (--decimal).`);
  return mark;
}

class TableImport {
  private readonly targets = new Map<Column, Target>();

  constructor(
    private readonly draft: Draft,
    private readonly table: Table,
    private readonly mark: DecimalMark | undefined,
    private readonly note: Note,
  ) {}

  run(stem: string): void {
    const { draft, table, targets } = this;
    const names = nameColumnOf(table);
    const isExport = names.header === CONFIG_HEADER;
    const columns = table.columns.filter((column) => !isExport || column !== names);
    for (const column of columns) {
      const target = knownTarget(draft.base, column.header, isExport, this.mark);
      const isFirst = columns.find(({ header }) => header === column.header) === column;
      if (target && isFirst) targets.set(column, target);
    }
    const untaken = () => columns.filter((column) => !targets.has(column));
    const earlier = untaken().length > 0 ? draft.claimOwnTrait() : undefined;
    const looks = untaken().filter((column) => column !== names);
    for (const [column, target] of drawnTargets(draft, looks, earlier, this.mark, this.note))
      targets.set(column, target);
    const trait = untaken().length > 0 ? this.defineTrait(stem, untaken(), earlier) : undefined;

    const wanted = wantedNames(names, trait ?? identifierFor(stem));
    const known = this.knownConfigs();
    distinctNames(wanted, known).forEach((name, row) => {
      if (name !== wanted[row] && !known[row]) this.note('Rows whose name repeats, and got a number', name);
      const old = draft.configs.all.get(name) ?? {};
      const values = [...targets].map(([column, target]) => [target, this.valueAt(column, row)] as const);
      const hasTrait = trait === undefined || own(old.traits, trait);
      draft.configs.put(name, withRow(hasTrait ? old : { ...old, traits: { ...old.traits, [trait]: {} } }, values));
    });
    for (const column of targets.keys()) this.notePercentages(column);
  }

  private notePercentages(column: Column): void {
    const { header, cells } = column;
    const numberAt = (row: number) => {
      const value = this.valueAt(column, row);
      return typeof value === 'number' ? value : undefined;
    };
    const reading = (row: number) =>
      `${describe(cells[row]!.trim())} on line ${this.table.lines[row]} is ${numberAt(row)}`;
    const first = cells.findIndex((cell, row) => hasPercentSign(cell) && numberAt(row) !== undefined);
    if (first < 0) return;
    const bare = cells.findIndex((cell, row) => !hasPercentSign(cell) && numberAt(row));
    const exception = bare < 0 ? '' : ` With no %, ${reading(bare)}.`;
    this.note(`The percentages in ${describe(header)} were read as fractions: ${reading(first)}.${exception}`);
  }

  /** Makes the columns fields of the file's own trait. A field that is there keeps its type while the values fit. */
  private defineTrait(stem: string, columns: readonly Column[], earlier: string | undefined): string {
    const byField = new Map<string, Column>();
    for (const column of columns) {
      const wanted = column.header || `column${column.position}`;
      let field = wanted;
      for (let number = 2; byField.has(field); number++) field = `${wanted} ${number}`;
      if (field !== column.header) this.note('Columns with an empty or repeated header, now named', field);
      if (/^\p{Lu}\w*\.\w/u.test(field))
        this.note('Headers that name no field of the project, and became new fields', field);
      byField.set(field, column);
    }
    const trait =
      earlier ??
      this.draft.claimTrait(stem, (fields) => {
        const common = [...byField].filter(([field]) => own(fields, field));
        return common.length > 0 && common.every(([field, column]) => this.fits(column, fields[field]!));
      });
    if (!this.draft.traits.all.has(trait)) this.noteTwin(trait, [...byField.keys()]);
    const existing: Fields = this.draft.traits.all.get(trait)?.fields ?? {};
    const fields = [...byField].map(([field, column]) => {
      const old = own(existing, field);
      if (!old && Object.keys(existing).length > 0)
        this.note(`Columns that ${trait} lacked, and now has as fields`, field);
      const spec = old && (this.fits(column, old) || this.isMistyped(column, old)) ? old : this.inferred(field, column);
      this.targets.set(column, this.targetFor(trait, field, spec));
      return [field, spec] as const;
    });
    this.draft.putFields(trait, Object.fromEntries(fields));
    return trait;
  }

  /** A file that was saved under another name makes a second trait, and scripts go on reading the first. */
  private noteTwin(trait: string, fields: readonly string[]): void {
    for (const [name, spec] of this.draft.traits.all) {
      const file = /Imported from (.+)\.$/.exec(spec.doc ?? '')?.[1];
      if (file === undefined || !fields.every((field) => own(spec.fields, field))) continue;
      this.note(
        `${trait} is a new trait, though ${name} has the same columns. To update ${name}, call the file ${file}.`,
      );
    }
  }

  private inferred(field: string, { cells, declared, doc }: Column): FieldSpec {
    const type = inferField(cells, declared, this.mark);
    const odd = cells.flatMap((cell, row) => (cell.trim() === '' || isNumber(cell) ? [] : [row]));
    if (type === 'string' && declared !== 'string' && odd.length > 0 && odd.length <= cells.filter(isNumber).length) {
      const [text, line] = [describe(cells[odd[0]!]), this.table.lines[odd[0]!]];
      this.note(`The column ${describe(field)} stays text, because ${text} on line ${line} is not a number.`);
    }
    return doc ? { ...expand(type), doc } : type;
  }

  /** Text in a new field is taken exactly as it is, apostrophes too. */
  private targetFor(trait: string, field: string, spec: FieldSpec): Target {
    const target = fieldTarget(trait, field, spec, this.mark);
    return expand(spec).type === 'string' ? { ...target, read: (cell) => cell } : target;
  }

  /** A number field fits only what would be inferred as a number, so that 007 is never read as 7. */
  private fits(column: Column, spec: FieldSpec): boolean {
    const cells = column.cells.filter((cell) => cell.trim() !== '');
    if (isNumberField(spec) && cells.length > 0 && inferField(cells, undefined, this.mark) === 'string') return false;
    try {
      cells.forEach(this.targetFor('', '', spec).read);
      return true;
    } catch (error) {
      if (error instanceof ValueError) return false;
      throw error;
    }
  }

  /** A few words among numbers are refused with their line, where turning the field into text would spoil it all. */
  private isMistyped({ cells }: Column, spec: FieldSpec): boolean {
    const words = cells.filter((cell) => cell.trim() !== '' && !isNumber(cell) && !isNonFinite(cell));
    return isNumberField(spec) && words.length > 0 && words.length < cells.filter(isNumber).length;
  }

  private valueAt(column: Column, row: number): Json | undefined {
    const cell = column.cells[row]!;
    try {
      return cell === '' ? undefined : this.targets.get(column)!.read(cell);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      if (cell.trim() === '') return undefined;
      throw new RowError([column.header, ...error.path].join('.') + ` ${error.problem}`, this.table.lines[row]!);
    }
  }

  /** By its id, a row finds its config again after either was renamed or moved. */
  private knownConfigs(): (string | undefined)[] {
    const ids = idColumnOf(this.table);
    const [, trait, field] = (ids && this.targets.get(ids)?.path) ?? [];
    if (!ids || trait === undefined || field === undefined) return [];
    const configs = configsById(this.draft.configs.all, trait, field);
    return ids.cells.map((_, row) => configs.get(this.valueAt(ids, row)));
  }
}
