// A sweep's rows as text, which can be written a row at a time and gone on with.
import { UsageError } from '../core/errors.ts';
import { isRecord, type Json } from '../core/json.ts';
import { guardText } from '../interchange/table/cell-text.ts';
import { csvLine } from '../interchange/table/rows.ts';
import type { RunRow, Sweep } from './sweep.ts';

export const ROW_FORMATS = ['json', 'csv'] as const;
export type RowFormat = (typeof ROW_FORMATS)[number];

/** A whole text is `start`, the rows and `end`, each of which ends a line. */
export interface RowWriter {
  readonly start: string;
  readonly end: string;
  row(row: RunRow, isLast: boolean): string;
  /** The text of a row up to its ticks, which is known before it has run. */
  lead(row: Pick<RunRow, 'run' | 'seed' | 'set'>): string;
  /** Matches a whole row at its `lastIndex`. */
  readonly whole: RegExp;
  /** Undefined if a row's text is not of this sweep. */
  hasFailed(text: string): boolean | undefined;
}

export function writerOf(sweep: Sweep, format: RowFormat): RowWriter {
  return format === 'csv' ? csvWriter(sweep) : jsonWriter(sweep);
}

export function rowsText(sweep: Sweep, rows: readonly RunRow[], format: RowFormat): string {
  const { start, end, row } = writerOf(sweep, format);
  return start + rows.map((each) => row(each, each === rows.at(-1))).join('') + end;
}

/**
 * How many of `runs` an earlier output holds whole, how many of those failed, and the length of the text up to their end.
 * Throws a UsageError if it is that of another sweep.
 */
export function rowsDone(text: string, sweep: Sweep, runs: readonly number[], writer: RowWriter) {
  const { start, end, whole } = writer;
  const refuse = (why: string): never => {
    throw new UsageError(`It is not the output of this sweep: ${why}`);
  };
  if (start.startsWith(text)) return { count: 0, failed: 0, length: 0 };
  if (!text.startsWith(start)) refuse('it starts in another way, or has other columns.');
  const done = { count: 0, failed: 0, length: start.length };
  for (const run of runs) {
    const lead = writer.lead({ ...sweep.trial(run), run });
    if (!lead.startsWith(text.slice(done.length, done.length + lead.length)))
      refuse(`its row ${done.count + 1} is not run ${run} with these values.`);
    whole.lastIndex = done.length;
    const row = whole.exec(text)?.[0];
    if (row === undefined) return done;
    if (end !== '' && !row.endsWith(',\n') && run !== runs.at(-1)) refuse('it has fewer rows, and is complete.');
    if (writer.hasFailed(row) ?? refuse(`its row ${done.count + 1} has other measures.`)) done.failed++;
    done.count++;
    done.length = whole.lastIndex;
  }
  const isOpen = end !== '' && text[done.length - 2] === ',';
  return end.startsWith(text.slice(done.length)) && !isOpen ? done : refuse('it has more rows.');
}

function jsonWriter({ measures }: Sweep): RowWriter {
  return {
    start: '[\n',
    end: ']\n',
    row: (row, isLast) => `  ${JSON.stringify(row)}${isLast ? '' : ','}\n`,
    lead: ({ run, seed, set }) => `  ${JSON.stringify({ run, seed, set }).slice(0, -1)},`,
    whole: /[^\n]*\n/y,
    hasFailed(text) {
      const row = parsed(text.replace(/,\n$/, ''));
      const isOurs = isRecord(row) && isRecord(row.measures) && Object.keys(row.measures).join() === measures.join();
      return isOurs ? 'error' in row : undefined;
    },
  };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function csvWriter(sweep: Sweep): RowWriter {
  const header = ['run', 'seed', ...Object.keys(sweep.trial(1).set!), 'ticks', ...sweep.measures, 'error'];
  const line = (cells: readonly Json[]) => csvLine(cells.map(cellOf));
  return {
    start: `${line(header)}\n`,
    end: '',
    row: ({ run, seed, set, ticks, measures, error = null }) =>
      `${line([run, seed, ...Object.values(set), ticks, ...Object.values(measures), error])}\n`,
    lead: ({ run, seed, set }) => `${line([run, seed, ...Object.values(set)])},`,
    whole: /(?:[^"\n]|"[^"]*")*\n/y,
    hasFailed: (text) => !text.endsWith(',\n'),
  };
}

/** An i64 is text in JSON, and a number here. */
function cellOf(value: Json): string {
  if (typeof value === 'string') return /^-\d+$/.test(value) ? value : guardText(value);
  return value === null ? '' : JSON.stringify(value);
}
