import { describe } from '../../core/errors.ts';
import { isNumeric } from '../../core/field-types.ts';
import type { FieldSpec } from '../../core/field.ts';
import type { Note } from '../report.ts';
import { filledCells } from './cell-marks.ts';
import type { TextColumn } from './find-table.ts';
import { isNumber } from './numbers.ts';

/** The text that stands before or after the number in every cell that holds anything, such as `$` or `kg`. */
export function unitOf(cells: readonly string[]): string | undefined {
  const filled = filledCells(cells);
  const [, before, after] = /^[+-]?(\p{Sc})|\d\s?(\D{1,8})$/u.exec(filled[0] ?? '') ?? [];
  const unit = (before ?? after)?.trim();
  if (!unit || isNumber(filled[0]!)) return undefined;
  return filled.every((cell) => cell.includes(unit) && isNumber(withoutUnit(cell, unit))) ? unit : undefined;
}

const withoutUnit = (cell: string, unit: string) => cell.replace(unit, '').trim();

/**
 * A spreadsheet writes the sign of a currency format into its CSV, though the cell holds only the number. Other units were
 * typed, and may be part of a word such as 3D. `field` is the one that the column goes to, if that is known.
 */
export function withoutCurrency(column: TextColumn, field: FieldSpec | undefined, note: Note): TextColumn {
  const type = field ?? column.declared;
  const unit = type && !isNumeric(type) ? undefined : unitOf(column.cells);
  if (unit === undefined || !/^\p{Sc}$/u.test(unit)) return column;
  note(`Columns that were read as numbers, without their ${describe(unit)}`, column.header);
  return { ...column, cells: column.cells.map((cell) => withoutUnit(cell, unit)) };
}
