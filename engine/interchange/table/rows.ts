import Papa from 'papaparse';
import { UsageError } from '../../core/errors.ts';

/** In the order that settles a tie: a comma is the likeliest to stand inside a value. */
const DELIMITERS = ['\t', ';', '|', ','];

export interface TableRow {
  /** Where it starts in the text, counting from 1. */
  readonly line: number;
  /** As a spreadsheet would number it. A value with a line break puts it behind `line`. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** Thrown for a fault on one line of a table. */
export class RowError extends UsageError {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** Every row, empty ones too. Lines may end in any mix of ways. Throws a RowError for a quote that is never closed. */
export function parseRows(text: string, delimiter: string): TableRow[] {
  const plain = text.replace(/\r\n?/g, '\n');
  const rows: TableRow[] = [];
  let line = 1;
  let start = 0;
  Papa.parse<string[]>(plain, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const raw = plain.slice(start, meta.cursor);
      if (errors.length > 0) {
        const advice = 'Close it, and write a quote inside a quoted value twice ("").';
        throw new RowError(`A value starts with a quote (") and does not end with one. ${advice}`, line);
      }
      rows.push({ line, number: rows.length + 1, cells: data });
      line += raw.split('\n').length - 1;
      start = meta.cursor;
    },
  });
  return rows;
}

/** The delimiter that splits most of the first rows into the same number of cells. */
export function guessDelimiter(text: string): string {
  const sample = text.slice(0, 100_000).replace(/\r\n?/g, '\n');
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: 100 });
    const rowsOfWidth = new Map<number, number>();
    for (const { length } of data) if (length > 1) rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
    const split = data.filter(({ length }) => length > 1).length;
    // A header is split by the true delimiter, so one that splits only values is none.
    const splitsWords = data.some((cells) => cells.length > 1 && !/\d$/.test(cells[0]!));
    return splitsWords || delimiter !== ',' ? Math.max(0, ...rowsOfWidth.values()) + split : split / 2;
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : DELIMITERS[scores.indexOf(best)]!;
}

/** The cells that a spreadsheet put on the clipboard. Text with a stray quote is taken as it stands. */
export function readClipboard(text: string): (readonly string[])[] {
  const body = text.replace(/\r?\n$/, '');
  if (body === '') return [['']];
  try {
    return parseRows(body, '\t').map(({ cells }) => cells);
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
    return body.split(/\r\n?|\n/).map((line) => line.split('\t'));
  }
}

export function writeClipboard(rows: readonly (readonly string[])[]): string {
  return Papa.unparse([...rows], { delimiter: '\t', newline: '\n' });
}

/** With the byte-order mark that makes Excel read it as UTF-8. */
export function writeCsv(rows: readonly (readonly string[])[]): string {
  return `\ufeff${rows.map(csvLine).join('\r\n')}\r\n`;
}

/** A value with another delimiter in it is quoted too. */
export function csvLine(cells: readonly string[]): string {
  return Papa.unparse([cells], { quotes: (cell: string) => /[;|\t]/.test(cell) });
}
