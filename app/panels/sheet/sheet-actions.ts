import { counted } from '../../../engine/core/counted.ts';
import { guardText } from '../../../engine/interchange/table/cell-text.ts';
import { exportConfigs } from '../../../engine/interchange/table/export-configs.ts';
import { readClipboard, writeClipboard, writeCsv } from '../../../engine/interchange/table/rows.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { editDocument, useProject } from '../../state/project/project.ts';
import { renameDefined } from '../../state/project/refactors/rename-actions.ts';
import { download } from '../../player/download.ts';
import type { GridEditing } from '../../widgets/grid/grid-model.ts';
import { type GridRange, mapRange } from '../../widgets/grid/grid-range.ts';
import { adjustingWrites, applyWrites, textAt, type CellWrite } from './sheet-edits.ts';
import { headerOf, type Sheet, valueAt } from './sheet-model.ts';
import { pasteWrites } from './sheet-paste.ts';
import { useSheetView } from './sheet-view.ts';

/** One undo step. What cannot be written is listed above the sheet. */
function writeAll(sheet: Sheet, verb: string, writes: readonly CellWrite[], earlier: readonly string[] = []): void {
  const { document, faults } = applyWrites(sheet, writes);
  const refusal = editDocument(`${verb} ${counted(writes.length - faults.length, 'cell')}`, () => document) ?? [];
  const all = [...earlier, ...faults, ...refusal.map(({ message }) => `Nothing was changed. ${message}`)];
  useSheetView.setState({ undone: { faults: all, snapshot: useProject.getState().snapshot } });
}

export function editingOf(sheet: Sheet): GridEditing {
  const { document, kind, rows, columns } = sheet;
  function fill(verb: string, range: GridRange, textFor: (column: number) => string) {
    const cells = mapRange(range, (spot) => ({ ...spot, text: textFor(spot.column) })).flat();
    const writes = cells.filter(({ column }) => column > 0);
    writeAll(sheet, verb, writes);
  }
  return {
    onType(spot, typed, range) {
      const { name } = rows[spot.row]!;
      const { key, spec } = columns[spot.column]!;
      if (spot.column === 0)
        return kind === 'config' ? renameDefined({ kind, name }, typed) : entityEditor().rename(name, typed);
      const adjusted = adjustingWrites(sheet, spot, range, typed);
      if (adjusted) {
        writeAll(sheet, 'Adjust', adjusted);
        return;
      }
      // What is typed here is meant as it stands, and a lone apostrophe is text that is set and empty.
      const text = spec.type === 'string' ? guardText(typed) || "'" : typed;
      const written = applyWrites(sheet, [{ ...spot, text }]);
      if (written.faults.length > 0) return written.faults.map((message) => ({ message }));
      return editDocument(`Set ${key} of ${name}`, () => written.document);
    },
    onClear(range) {
      // A row that is cleared whole keeps its config.
      const left = Math.max(range.left, range.right > 1 ? 2 : 1);
      if (left <= range.right) fill('Revert', { ...range, left }, () => '');
    },
    onPaste(range, text) {
      const { writes, faults } = pasteWrites(sheet, range, readClipboard(text));
      writeAll(sheet, 'Paste', writes, faults);
    },
    onFill(range) {
      const row = range.top === range.bottom ? range.top - 1 : range.top;
      if (row >= 0) fill('Fill', { ...range, top: row + 1 }, (column) => textAt(sheet, { row, column }));
    },
    onSwitch(range, { row, column }) {
      if (columns[column]!.spec.type !== 'bool') return false;
      const text = valueAt(document, rows[row]!, columns[column]!).json ? 'FALSE' : 'TRUE';
      fill('Switch', { ...range, left: column, right: column }, () => text);
      return true;
    },
  };
}

const wholeOf = ({ rows, columns }: Sheet): GridRange => ({
  top: 0,
  left: 0,
  bottom: rows.length - 1,
  right: columns.length - 1,
});

/** The whole sheet comes with its header, by which it can be pasted back in any order. */
export function copyText(sheet: Sheet, range: GridRange): string {
  const isWhole = JSON.stringify(range) === JSON.stringify(wholeOf(sheet));
  return writeClipboard([
    ...(isWhole ? [headerOf(sheet.columns)] : []),
    ...mapRange(range, (spot) => textAt(sheet, spot)),
  ]);
}

/** Configs are written with their own values, to be imported again. Entities are written as they are shown. */
export function exportCsv(sheet: Sheet): void {
  const { document, kind, rows, columns } = sheet;
  const text =
    kind === 'config'
      ? exportConfigs(
          document,
          rows.map(({ name }) => name),
        )
      : writeCsv([headerOf(columns), ...mapRange(wholeOf(sheet), (spot) => textAt(sheet, spot))]);
  download(`${document.name || 'Untitled'} ${kind === 'config' ? 'configs' : 'entities'}.csv`, text, 'text/csv');
}
