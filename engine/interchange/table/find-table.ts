import { UsageError } from '../../core/errors.ts';
import type { FieldSpec } from '../../core/field.ts';
import { filledCells, isErrorValue, isPlaceholder } from './cell-marks.ts';
import { CONFIG_HEADER } from './export-configs.ts';
import { isNumber, plainNumber } from './numbers.ts';
import { guessDelimiter, parseRows, type TableRow } from './rows.ts';

export interface TextColumn {
  /** Empty if it has none. */
  readonly header: string;
  /** Counts from 1. */
  readonly position: number;
  /** What a type row says that it is. */
  readonly declared?: FieldSpec;
  /** What a comment row says about it. */
  readonly doc?: string;
  readonly cells: readonly string[];
}

export interface TextTable {
  readonly delimiter: string;
  readonly columns: readonly TextColumn[];
  /** The line of each data row. */
  readonly lines: readonly number[];
  readonly rowNumbers: readonly number[];
  /** The lines of titles, types, comments and totals. */
  readonly skipped: readonly number[];
  /** The lines that have more values than the header has cells. */
  readonly overlong: readonly number[];
  /** Set if the header looks like data. */
  readonly doubtfulHeader?: number;
}

const TYPE_WORDS: readonly (readonly [RegExp, FieldSpec | undefined])[] = [
  [/^(u?int(eger|8|16|32)?|u?short|s?byte|[iu](8|16|32))$/i, 'i32'],
  [/^(u?long|u?int64|[iu]64)$/i, 'i64'],
  [/^(float(32)?|single|f32)$/i, 'f32'],
  [/^(double|float64|f64|number|decimal|real)$/i, 'f64'],
  [/^bool(ean)?$/i, 'bool'],
  [/^(str(ing)?|text|char)$/i, 'string'],
  [
    /^(colou?r(32)?|enum\b.*|entity|id|comment|date(time)?|json|vec(tor)?[234]\w*|\w+\[\]|(list|array)\b.*)$/i,
    undefined,
  ],
];

const COMMENT = /^(#|\/\/)/;
/** How far down a header is looked for. */
const MOST_TITLE_ROWS = 30;

const filled = ({ cells }: TableRow) => filledCells(cells);
const isWordy = (row: TableRow) => !filled(row).some(isNumber);

/** A colour, `#12`, a formula's error and the heading of a column of numbers also start with `#`. */
const isComment = ({ cells: [first = ''] }: TableRow) =>
  COMMENT.test(first) && !/^#(\d|([\da-f]{2}){3,4}$)/i.test(first) && !(isErrorValue(first) && /[^#\s]/.test(first));

const docOf = (cell: string) => (isPlaceholder(cell) ? undefined : cell.trim() || undefined);

const isFence = (row: TableRow) => /^```\w*$/.test(filled(row).join());

/** A file that is typed by hand may have a space after every delimiter, which is no part of the values. */
function withoutPadding(text: string, delimiter: string): string {
  const [first = ''] = text.trimStart().split(/[\r\n]/, 1);
  const [, ...later] = first.split(delimiter);
  if (!',;'.includes(delimiter) || later.length === 0 || !later.every((cell) => cell.startsWith(' '))) return text;
  return text.replace(new RegExp(`("[^"]*")|(${delimiter}) +`, 'g'), '$1$2');
}

/** Whether the last row says that it is a total, and adds up a column. */
function endsInTotal(rows: readonly TableRow[]): boolean {
  const last = rows.at(-1);
  if (!last || rows.length < 3 || !/^((grand )?total|sum(me)?|gesamt|合计|合計|итого):?$/i.test(filled(last)[0]!))
    return false;
  return (['point', 'comma'] as const).some((mark) =>
    last.cells.some((total, index) => {
      const sum = rows
        .slice(0, -1)
        .reduce((sum, { cells }) => sum + Number(plainNumber(cells[index] ?? '', mark) ?? 0), 0);
      return Math.abs(sum - Number(plainNumber(total, mark))) < 0.01;
    }),
  );
}

function withoutMark(row: TableRow): TableRow {
  if (!isComment(row)) return row;
  return { ...row, cells: row.cells.with(0, row.cells[0]!.replace(/^\s*(##\w*$|#+|\/\/)\s*/, '')) };
}

function isTypeRow(row: TableRow): boolean {
  const words = filled(withoutMark(row));
  const known = words.map((word) => TYPE_WORDS.find(([pattern]) => pattern.test(word))).filter((type) => !!type);
  const isPlain = (word: string) => !/^(text|number|id|comment|date|colou?r|char|real|single|long|short)$/i.test(word);
  return known.length > words.length * 0.7 && known.some(([, type]) => type) && words.some(isPlain) && isWordy(row);
}

/** Finds the header and the data among the other rows that people put in a table. Throws a UsageError if it cannot. */
export function findTable(text: string): TextTable {
  // Excel's way to state the delimiter.
  const stated = /^"?sep=(.)"?[^\w\r\n]*(?=[\r\n])/i.exec(text);
  const body = text.slice(stated?.[0].length).replace(/\x1a$/, ''); // eslint-disable-line no-control-regex
  const delimiter = stated?.[1] ?? guessDelimiter(body);
  return tableOf(parseRows(withoutPadding(body, delimiter), delimiter), delimiter);
}

/** The same among rows that are already split into cells. */
export function tableOf(all: readonly TableRow[], delimiter: string): TextTable {
  const rows = all.filter((row) => filled(row).length > 0 && !isFence(row));
  if (rows.length === 0) throw new UsageError('The file is empty.');

  const at = findHeader(rows);
  const header = withoutMark(rows[at]!);
  const below = rows.slice(at + 1).filter((row) => filled(row).join() !== filled(header).join());
  const isExport = header.cells[0] === CONFIG_HEADER;
  // If every row starts with a mark, that is how its values are written.
  const allMarked = !isComment(rows[at]!) && below.every(isComment);
  const start = isExport || allMarked ? 0 : countLeadingRows(below);
  const data = below.slice(start).filter((row) => allMarked || !isComment(row));
  if (!isExport && endsInTotal(data)) data.pop();
  if (data.length === 0 && !isExport)
    throw new UsageError(`There is a header on line ${header.line}, and no row below it.`);

  const leading = below.slice(0, start).map(withoutMark);
  const types = [...leading, ...rows.slice(0, at).map(withoutMark)].find(isTypeRow);
  const docs = leading.find((row) => row !== types && filled(row).length > 1);
  const width = data.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
  const columns = Array.from({ length: width }, (_, index) => ({
    header: header.cells[index]?.trim() ?? '',
    position: index + 1,
    declared: TYPE_WORDS.find(([pattern]) => pattern.test(types?.cells[index]?.trim() ?? ''))?.[1],
    doc: docOf(docs?.cells[index] ?? ''),
    cells: data.map(({ cells }) => cells[index] ?? ''),
  }));
  const used = new Set([rows[at], ...data]);
  return {
    delimiter,
    columns: columns.filter((column) => column.header !== '' || column.cells.some((cell) => cell.trim() !== '')),
    lines: data.map(({ line }) => line),
    rowNumbers: data.map(({ number }) => number),
    skipped: rows.filter((row) => !used.has(row)).map(({ line }) => line),
    overlong: data.filter(({ cells }) => cells.slice(header.cells.length).some(Boolean)).map(({ line }) => line),
    doubtfulHeader: isWordy(header) ? undefined : header.line,
  };
}

/** The first row that is about as wide as the table, unless a better one follows it. */
function findHeader(rows: readonly TableRow[]): number {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const widthOf = (row: TableRow) => filled(withoutMark(row)).length;
  const widest = Math.max(0, ...rows.slice(0, 200).flatMap((row) => (isComment(row) ? [] : [widthOf(row)])));
  const found = top.findIndex((row, index) => {
    if (row.cells[0] === CONFIG_HEADER) return true;
    if (widthOf(row) <= widest / 2 || isTypeRow(row)) return false;
    const rest = rows.slice(index + 1, index + 50);
    const next = rest.find((other) => !isComment(other));
    if (!next || isTypeRow(rest[0]!)) return true;
    const nextIsWordy = isWordy(next) && !isTypeRow(next);
    // A mark in a cell of its own says only that the row is no data. One before a sentence makes it a remark.
    if (isComment(row)) return withoutMark(row).cells[0] === '' ? !nextIsWordy || isWordy(rest.at(-1)!) : !nextIsWordy;
    return !(nextIsWordy && widthOf(next) > widthOf(row) && !rest.every(isWordy));
  });
  const firstPlain = top.findIndex((row) => !isComment(row));
  return found >= 0 ? found : Math.max(0, firstPlain);
}

/** How many rows below the header give types or describe the columns. */
function countLeadingRows(rows: readonly TableRow[]): number {
  let count = 0;
  let typed = false;
  for (; count < rows.length; count++) {
    const row = rows[count]!;
    if (!typed && isTypeRow(row)) typed = true;
    else if (!isComment(row) && !describes(row, rows.slice(count + 1, count + 200), typed)) break;
  }
  return count;
}

/** Whether a row has words above all the columns that hold numbers. The same word in each is data, and so is n/a. */
function describes(row: TableRow, rest: readonly TableRow[], typed: boolean): boolean {
  const data = rest.filter((other) => !isComment(other) && !isTypeRow(other));
  const words = row.cells.filter((_, index) => {
    const cells = filledCells(data.map(({ cells }) => cells[index] ?? '')).filter((cell) => !isPlaceholder(cell));
    return cells.length > 0 && cells.every(isNumber);
  });
  const distinct = new Set(words.filter((word) => /\p{L}/u.test(word) && !isPlaceholder(word) && !isErrorValue(word)))
    .size;
  const isUnits = words.length > 0 && filled(row).every((cell) => /^(\(.+\)|\[.+\])$/.test(cell));
  const isIndented = row.cells[0]?.trim() === '' && data.every(({ cells }) => cells[0]);
  if (isUnits || (isIndented && isWordy(row) && words.some(Boolean))) return true;
  return isWordy(row) && distinct === words.length && distinct >= (typed || rest.some(isTypeRow) ? 1 : 2);
}
