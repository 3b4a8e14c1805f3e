import { describe, ValueError } from '../../core/errors.ts';
import { isNumeric } from '../../core/field-types.ts';
import type { Draft } from '../draft.ts';
import { identifierFor } from '../names.ts';
import type { Note } from '../report.ts';
import { drawnTargets } from './drawn-columns.ts';
import { CONFIG_HEADER } from './export-configs.ts';
import type { TextColumn, TextTable } from './find-table.ts';
import { numberStyleOf } from './infer-field.ts';
import { nameColumnOf } from './name-rows.ts';
import { type DecimalMark, hasPercentSign, markShownBy } from './numbers.ts';
import { withoutOddCells } from './odd-cells.ts';
import { defineOwnTrait, earlierField, type TableReading } from './own-trait.ts';
import type { CellValues, ReadTable } from './put-rows.ts';
import { RowError } from './rows.ts';
import { type ColumnTarget, knownTarget } from './targets.ts';
import { withoutCurrency } from './units.ts';

/** Finds where each column goes, and reads its values. `chosen` is the decimal mark that the user gave. */
export function readColumns(
  draft: Draft,
  found: TextTable,
  stem: string,
  chosen: DecimalMark | undefined,
  note: Note,
): ReadTable {
  draft.excerpt = found.columns.some(({ header }) => header === CONFIG_HEADER);
  const cleaned = found.columns.map((column) => {
    const field = knownTarget(draft, column.header)?.spec ?? earlierField(draft, column.header);
    if (column.header === CONFIG_HEADER) return column;
    return withoutCurrency(withoutOddCells(found, column, field, note), field, note);
  });
  const table = { ...found, columns: cleaned };
  const reading = { draft, table, note, ...decimalMarkOf(draft, table, chosen, note) };
  const names = nameColumnOf(table);
  const columns = cleaned.filter((column) => !draft.excerpt || column !== names);

  const targets = new Map<TextColumn, ColumnTarget>();
  for (const column of columns) {
    const isFirst = columns.find(({ header }) => header === column.header) === column;
    const target = isFirst && knownTarget(draft, column.header, reading.mark);
    if (target) targets.set(column, target);
  }
  const untaken = () => columns.filter((column) => !targets.has(column));
  const looks = untaken().filter((column) => column !== names);
  for (const [column, target] of drawnTargets(reading, looks)) targets.set(column, target);
  const own = untaken().length > 0 ? defineOwnTrait(reading, stem, untaken()) : undefined;

  const read = [...targets, ...(own?.targets ?? [])].map(([column, target]) => {
    const values = column.cells.map((_, row) => valueAt(reading, column, target, row));
    notePercentages(reading, column, values);
    return { column, target, values };
  });
  return { columns: read, names, trait: own?.trait, kind: own?.trait ?? identifierFor(stem) };
}

/** A mark that was chosen at an earlier import holds for as long as the file does not show its own. */
function decimalMarkOf(draft: Draft, table: TextTable, chosen: DecimalMark | undefined, note: Note) {
  const { mark, doubt, unsettled = [] } = numberStyleOf(table);
  const settled = chosen ?? (doubt && draft.past.head?.decimal);
  draft.settings.decimal = settled;
  if (settled || !doubt) return { mark: settled ?? mark, unsettled: new Set<number>() };
  const outcome = mark ? `It was read with a decimal ${mark}` : 'A new column of such values stays text';
  const cause = `${describe(doubt.text)} on line ${doubt.line} is ambiguous, as the file does not show its decimal mark`;
  note(`${cause}. ${outcome}. To settle it, choose the decimal mark (--decimal).`);
  return { mark, unsettled: new Set(unsettled.map(({ position }) => position)) };
}

function valueAt({ table, unsettled }: TableReading, column: TextColumn, target: ColumnTarget, row: number) {
  const cell = column.cells[row]!;
  const line = table.lines[row]!;
  if (unsettled.has(column.position) && target.spec && isNumeric(target.spec) && markShownBy(cell) === 'either') {
    const cause = `${column.header} is ${describe(cell.trim())}, which reads two ways in a file that mixes decimal commas and points`;
    throw new RowError(`${cause}. Choose the decimal mark (--decimal).`, line);
  }
  try {
    return cell === '' ? undefined : target.read(cell);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    if (cell.trim() === '') return undefined;
    throw new RowError([column.header, ...error.path].join('.') + ` ${error.problem}`, line);
  }
}

function notePercentages({ table, note }: TableReading, { header, cells }: TextColumn, values: CellValues): void {
  const numberAt = (row: number) => (typeof values[row] === 'number' ? values[row] : undefined);
  const reading = (row: number) => `${describe(cells[row]!.trim())} on line ${table.lines[row]} is ${numberAt(row)}`;
  const first = cells.findIndex((cell, row) => hasPercentSign(cell) && numberAt(row) !== undefined);
  if (first < 0) return;
  const bare = cells.findIndex((cell, row) => !hasPercentSign(cell) && numberAt(row));
  const exception = bare < 0 ? '' : ` With no %, ${reading(bare)}.`;
  note(`The percentages in ${describe(header)} were read as fractions: ${reading(first)}.${exception}`);
}
