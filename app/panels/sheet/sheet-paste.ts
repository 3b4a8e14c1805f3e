import { describe } from '../../../engine/core/errors.ts';
import { unguardText } from '../../../engine/interchange/table/cell-text.ts';
import { type GridRange, mapRange } from '../../widgets/grid/grid-range.ts';
import type { CellWrite } from './sheet-edits.ts';
import { type Sheet, shownText, valueAt } from './sheet-model.ts';

/**
 * What pasting a table does. Under a header row, cells go by their column's header and their row's name. Otherwise
 * they start at the range's corner, and repeat to fill it if they fit it evenly. A cell that would read as it already
 * does is left alone, so that an inherited value that has been to a spreadsheet and back stays inherited.
 */
export function pasteWrites(sheet: Sheet, range: GridRange, table: readonly (readonly string[])[]) {
  const hasHeader = table.length > 1 && table[0]![0] === sheet.columns[0]!.key;
  const { writes, faults } = hasHeader ? byName(sheet, table) : byPlace(sheet, range, table);
  const changes = ({ row, column: index, text }: CellWrite) => {
    const column = sheet.columns[index]!;
    return unguardText(text) !== shownText(valueAt(sheet.document, sheet.rows[row]!, column).json, column);
  };
  return { writes: writes.filter(changes), faults };
}

function byPlace({ rows, columns }: Sheet, range: GridRange, table: readonly (readonly string[])[]) {
  const { top, left } = range;
  const height = table.length;
  const width = table.reduce((most, { length }) => Math.max(most, length), 0);
  const span = (selected: number, given: number) => (selected % given === 0 ? selected : given);
  const bottom = top + span(range.bottom - top + 1, height) - 1;
  const right = left + span(range.right - left + 1, width) - 1;
  const inside = { top, left, bottom: Math.min(bottom, rows.length - 1), right: Math.min(right, columns.length - 1) };
  const writes = mapRange(inside, (spot) => {
    const text = table[(spot.row - top) % height]![(spot.column - left) % width];
    return text === undefined ? [] : [{ ...spot, text }];
  }).flat(2);
  const overflows = bottom > inside.bottom || right > inside.right;
  return { writes, faults: overflows ? ['Some cells lie past the last row or column.'] : [] };
}

function byName({ rows, columns }: Sheet, [header, ...body]: readonly (readonly string[])[]) {
  const faults: string[] = [];
  const rowIndexes = new Map(rows.map(({ name }, index) => [name, index]));
  const indexes = header!.map((text) => columns.findIndex(({ key }) => key === unguardText(text)));
  header!.forEach((text, at) => text !== '' && indexes[at]! < 0 && faults.push(`No column here is ${describe(text)}.`));
  const writes = body.flatMap((cells) => {
    const row = rowIndexes.get(unguardText(cells[0]!));
    if (row === undefined && cells.some(Boolean)) faults.push(`No row here is ${describe(cells[0])}.`);
    return cells.flatMap((text, at) =>
      row !== undefined && indexes[at]! > 0 ? [{ row, column: indexes[at]!, text }] : [],
    );
  });
  return { writes, faults };
}
