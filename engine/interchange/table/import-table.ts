import { describe, UsageError } from '../../core/errors.ts';
import type { Draft } from '../draft.ts';
import { type Note, someOf } from '../report.ts';
import { baseName, refuseFile } from '../sources.ts';
import { decodeTable } from './decode-table.ts';
import { ENTITY_HEADERS } from './export-configs.ts';
import { findTable, type TextTable } from './find-table.ts';
import { putRows } from './put-rows.ts';
import { readColumns } from './read-columns.ts';
import { RowError } from './rows.ts';
import { sheetTable } from './sheet-table.ts';
import type { ChosenSheet } from './sheets.ts';

/** What spreadsheet programs call a sheet that nobody has named. */
const UNNAMED_SHEET = /^(sheet|tabelle|feuil(le)?|hoja|foglio|planilha|blad|лист|工作表|シート|시트) ?\d*$/i;

/** One config for each data row. */
export function importTable(draft: Draft, path: string, bytes: Uint8Array): void {
  bringTable(draft, baseName(path), draft.stem, (note) => {
    draft.settings.encoding = draft.options.encoding ?? draft.past.head?.encoding;
    const { text, guessed } = decodeTable(bytes, draft.settings.encoding);
    if (guessed) {
      const word = describe(/[^\s,;|"]*\P{ASCII}[^\s,;|"]*/u.exec(text)?.[0]);
      const advice = 'If that is wrong, choose the encoding (--encoding).';
      note(`It is not Unicode and names no code page. It was read as ${guessed}, which gives ${word}. ${advice}`);
    }
    return findTable(text);
  });
}

/** The same for one sheet of a workbook. */
export function importWorkbook(draft: Draft, path: string, _: Uint8Array, chosen?: ChosenSheet): void {
  const sheet = chosen!;
  const others = sheet.all.filter((name) => name !== sheet.name);
  if (others.length > 0 && !draft.options.sheets?.has(path)) {
    const advice = `To import another, choose it (--sheet): ${someOf(others, 12)}.`;
    draft.notes.add(`${baseName(path)}: The sheet ${describe(sheet.name)} was read. ${advice}`);
  }
  const label = others.length > 0 ? `${baseName(path)}[${sheet.name}]` : baseName(path);
  const stem = others.length === 0 || UNNAMED_SHEET.test(sheet.name) ? draft.stem : sheet.name;
  const mark = draft.options.decimal ?? draft.past.head?.decimal;
  bringTable(draft, label, stem, (note) => sheetTable(sheet, mark, note), mark);
}

function bringTable(
  draft: Draft,
  label: string,
  stem: string,
  find: (note: Note) => TextTable,
  mark = draft.options.decimal,
): void {
  const note: Note = (sentence, item) => draft.notes.add(`${label}: ${sentence}`, item);
  try {
    const table = find(note);
    if (ENTITY_HEADERS.every((header, at) => table.columns[at]?.header === header))
      throw new UsageError("This is the Sheet's export of entities. Copy its cells, and paste them into the Sheet.");
    for (const line of table.skipped) note('Read as a title, types, comments or a total, not as data', `line ${line}`);
    for (const line of table.overlong) note('More values than headers, perhaps from a missing quote', `line ${line}`);
    if (table.doubtfulHeader) {
      note(
        `Line ${table.doubtfulHeader} is taken as the header, though it holds numbers. If it is data, add a header.`,
      );
    }
    putRows(draft, readColumns(draft, table, stem, mark, note), note);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    refuseFile(label, error.message, error instanceof RowError ? error.line : undefined);
  }
}
