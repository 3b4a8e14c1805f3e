import { describe } from '../../core/errors.ts';
import { expand, type FieldSpec } from '../../core/field.ts';
import type { Note } from '../report.ts';
import { filledCells, isErrorValue, isPlaceholder } from './cell-marks.ts';
import type { TextColumn, TextTable } from './find-table.ts';
import { isNonFinite, isNumber } from './numbers.ts';
import { RowError } from './rows.ts';

/** Such as `C3`. Both count from 1. */
export function cellName(column: number, row: number): string {
  let letters = '';
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters + row;
}

export function refuseErrorCell(table: TextTable, { header, position, cells }: TextColumn, row: number): never {
  const cell = `The cell ${cellName(position, table.rowNumbers[row]!)}${header && `, under ${describe(header)},`}`;
  throw new RowError(
    `${cell} holds the error ${cells[row]!.trim()}. Mend its formula, or empty it.`,
    table.lines[row]!,
  );
}

/**
 * Among numbers or bools, `n/a` and `-` are empty cells, and a formula's error is refused. Among text they are text.
 * `field` is the one that the column goes to, if that is known.
 */
export function withoutOddCells(
  table: TextTable,
  column: TextColumn,
  field: FieldSpec | undefined,
  note: Note,
): TextColumn {
  const isOdd = (cell: string) => isPlaceholder(cell) || isErrorValue(cell);
  const { header, cells, declared } = column;
  if (!cells.some(isOdd)) return column;
  const values = filledCells(cells).filter((cell) => !isOdd(cell));
  const isData = (cell: string) =>
    isNumber(cell.replace(/\p{Sc}/u, '')) || isNonFinite(cell) || /^(true|false|yes|no)$/i.test(cell);
  const type = field ?? declared;
  const isText = type
    ? ['string', 'enum', 'entity'].includes(expand(type).type)
    : values.length === 0 || !values.every(isData);

  const error = cells.findIndex(isErrorValue);
  if (error >= 0 && (!isText || (!type && values.filter(isData).length * 2 >= values.length))) {
    refuseErrorCell(table, column, error);
  }
  cells.forEach((cell, row) => {
    const name = cellName(column.position, table.rowNumbers[row]!);
    if (isErrorValue(cell)) note('Cells that look like the error of a formula, and were kept as text', name);
    else if (!isText && isOdd(cell))
      note(`In ${describe(header)}, ${describe(cell.trim())} was read as an empty cell`, name);
  });
  return isText ? column : { ...column, cells: cells.map((cell) => (isOdd(cell) ? '' : cell)) };
}
