import { codecOf, isNumeric, SIMPLE_TYPES } from '../../core/field-types.ts';
import type { FieldSpec } from '../../core/field.ts';
import { filledCells } from './cell-marks.ts';
import type { TextColumn, TextTable } from './find-table.ts';
import { type DecimalMark, fitsFloat, isNonFinite, markShownBy, plainNumber } from './numbers.ts';

export interface NumberStyle {
  /** Undefined if nothing settles it. */
  readonly mark?: DecimalMark;
  /** A value that could have been read otherwise, or that only the mark would make a number. */
  readonly doubt?: { readonly text: string; readonly line: number };
  /** In a file that shows both marks, the columns with a value such as `1.200` and none that tells how to read it. */
  readonly unsettled?: readonly TextColumn[];
}

/** Goes by the numbers that can be read only one way, and failing those by the delimiter. */
export function numberStyleOf({ columns, lines, delimiter }: TextTable): NumberStyle {
  const unsettled: TextColumn[] = [];
  const first = new Map<string, NonNullable<NumberStyle['doubt']>>();
  for (const column of columns) {
    const { cells, declared } = column;
    const marks = cells.map(markShownBy);
    const holdsNumbers = cells.every((cell, row) => marks[row] || cell.trim() === '' || plainNumber(cell, 'point'));
    if (!holdsNumbers || declared === 'string') continue;
    if (marks.includes('either') && (marks.includes('comma') || !marks.includes('point'))) unsettled.push(column);
    marks.forEach((mark, row) => {
      const kind = mark === 'either' ? `either${/[.,]/.exec(cells[row]!)}` : mark;
      if (kind && !first.has(kind)) first.set(kind, { text: cells[row]!.trim(), line: lines[row]! });
    });
  }
  const [point, comma, withComma, withPoint] = ['point', 'comma', 'either,', 'either.'].map((kind) => first.get(kind));
  // Between commas, "1,5" is as likely a list of two.
  if (comma && (point || delimiter === ',')) return { doubt: comma, unsettled };
  if (point) return { mark: 'point' };
  if (delimiter === ',') return { doubt: withComma };
  if (comma) return { mark: 'comma' };
  if (delimiter === ';' && withComma) return { mark: 'comma', doubt: withComma };
  if (delimiter === ';') return { mark: 'point', doubt: withPoint };
  return { doubt: withComma };
}

/** The type that holds every value of a column as it is written. `declared` is used wherever it does that. */
export function inferField(cells: readonly string[], declared: FieldSpec | undefined, mark?: DecimalMark): FieldSpec {
  const values = filledCells(cells);
  const all = (pattern: RegExp) => values.every((value) => pattern.test(value));
  if (values.length === 0 || declared === 'string') return declared ?? 'string';
  if (all(declared === 'bool' ? /^(true|false|yes|no|0|1)$/i : /^(true|false|yes|no)$/i)) return 'bool';
  for (const type of SIMPLE_TYPES) {
    const { pattern } = codecOf(type);
    if (pattern && all(pattern)) return type;
  }

  // 007 is a code, and a number would lose its zeros.
  if (values.some((value) => /^[+-]?0\d/.test(value) || (!mark && value.includes(',')))) return 'string';
  const finite = values.filter((value) => !isNonFinite(value));
  if (finite.length < values.length) return isNumeric(inferField(finite, undefined, mark)) ? 'f64' : 'string';
  const numbers = values.map((value) => plainNumber(value, mark ?? 'point'));
  if (!numbers.every((number) => number !== undefined)) return 'string';
  // Some programs write every number with a fraction, as in 1200.0.
  const wholes = numbers.map((number) => number.replace(/\.0+$/, ''));
  if (declared !== 'f32' && declared !== 'f64' && wholes.every((number) => /^(?!-0$)-?\d+$/.test(number))) {
    const fit = (bits: number) => wholes.every((number) => BigInt.asIntN(bits, BigInt(number)) === BigInt(number));
    return declared !== 'i64' && fit(32) ? 'i32' : fit(64) ? 'i64' : 'string';
  }
  if (!numbers.every(fitsFloat)) return 'string';
  const isShort = (number: string) => Number(Math.fround(Number(number)).toPrecision(6)) === Number(number);
  return declared === 'f32' && numbers.every(isShort) ? 'f32' : 'f64';
}
