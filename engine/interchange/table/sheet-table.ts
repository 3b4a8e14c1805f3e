import { describe, UsageError } from '../../core/errors.ts';
import { groupBy } from '../../project/group-by.ts';
import { formatCount } from '../../project/limits.ts';
import type { Note } from '../report.ts';
import { tableOf, type TextTable } from './find-table.ts';
import type { DecimalMark } from './numbers.ts';
import { cellName, refuseErrorCell } from './odd-cells.ts';
import { RowError } from './rows.ts';
import type { Worksheet } from './workbook-shape.ts';

/** Rows times columns. A few cells far apart would otherwise ask for billions. */
const MOST_CELLS = 10_000_000;

/** The table in a workbook's sheet. Its numbers are written with `mark`, as those that were typed as text are read. */
export function sheetTable({ cells, merged }: Worksheet, mark: DecimalMark | undefined, note: Note): TextTable {
  const byRow = groupBy(cells, ({ row }) => row);
  const width = cells.reduce((most, { column }) => Math.max(most, column), 0);
  if (width === 0) throw new UsageError('The sheet is empty.');
  if (width * byRow.size > MOST_CELLS) {
    throw new UsageError(`The sheet spans more than ${formatCount(MOST_CELLS)} cells, which is the limit.`);
  }
  const rows = [...byRow]
    .sort(([a], [b]) => a - b)
    .map(([line, filled]) => {
      const texts = Array<string>(width).fill('');
      for (const { column, text, kind } of filled) {
        texts[column - 1] = kind === 'number' && mark === 'comma' ? text.replace('.', ',') : text;
      }
      return { line, number: line, cells: texts };
    });
  const table = tableOf(rows, ',');

  const rowOf = new Map(table.lines.map((line, row) => [line, row]));
  const columns = new Map(table.columns.map((column) => [column.position, { ...column, cells: [...column.cells] }]));
  for (const { row: line, column: position, text, kind } of cells) {
    const column = columns.get(position);
    const row = rowOf.get(line);
    if (!column || row === undefined) continue;
    if (kind === 'error') refuseErrorCell(table, column, row);
    if (kind === 'date') note('Columns with dates or times, which are kept as text', column.header);
    if (kind !== 'uncalculated') continue;
    const cause = `The cell ${cellName(position, line)} holds the formula ${describe(text)}, but not its result`;
    throw new RowError(`${cause}. Open the workbook in a spreadsheet program, and save it.`, line);
  }

  let covered = 0;
  for (const { top, left, bottom, right } of merged) {
    const first = rowOf.get(top);
    const text = first === undefined ? undefined : columns.get(left)?.cells[first];
    if (!text) continue;
    note('Merged cells, whose value counts for each cell that they cover', cellName(left, top));
    for (const column of [...columns.values()].filter(({ position }) => position >= left && position <= right)) {
      for (let row = first!; table.lines[row]! <= bottom; row++) {
        column.cells[row] = text;
        if (++covered > MOST_CELLS) throw new UsageError('The merged cells of the sheet overlap. Unmerge them.');
      }
    }
  }
  return { ...table, columns: [...columns.values()] };
}
