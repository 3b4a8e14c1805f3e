import { describe, UsageError } from '../../core/errors.ts';
import { type ImportOptions, refuseFile } from '../sources.ts';
import type { OpenWorkbook, Worksheet } from './workbook-shape.ts';

export const isWorkbook = (path: string) => /\.xls[xm]$/i.test(path);

/** The library that reads workbooks is large, so it is fetched only if there is one among the files. */
export async function workbookReaderFor(paths: readonly string[]): Promise<OpenWorkbook | undefined> {
  return paths.some(isWorkbook) ? (await import('./open-workbook.ts')).openWorkbook : undefined;
}

export interface ChosenSheet extends Worksheet {
  readonly name: string;
  /** The names of all the workbook's sheets. */
  readonly all: readonly string[];
}

export class NoSuchSheet extends UsageError {}

/** The sheet that was asked for, or one that was `recorded` at an earlier import, or the first that shows anything. */
export function chooseSheet(
  path: string,
  bytes: Uint8Array,
  { sheets, openWorkbook }: ImportOptions,
  recorded: readonly (string | undefined)[],
): ChosenSheet {
  const asked = sheets?.get(path);
  try {
    const book = openWorkbook!(bytes);
    const all = book.sheets.map(({ name }) => name);
    const name =
      asked === undefined
        ? (all.find((name) => recorded.includes(name)) ??
          book.sheets.find(({ name, hidden }) => !hidden && book.sheet(name).cells.length > 0)?.name)
        : (all.find((name) => name === asked) ?? all.find((name) => name.toLowerCase() === asked.toLowerCase()));
    if (name !== undefined) return { ...book.sheet(name), name, all };
    if (asked === undefined) throw new UsageError('The workbook is empty.');
    throw new NoSuchSheet(
      `The workbook has no sheet ${describe(asked)}. It has ${all.map((name) => describe(name)).join(', ')}.`,
    );
  } catch (error) {
    if (!(error instanceof UsageError) || error instanceof NoSuchSheet) throw error;
    return refuseFile(path, error.message);
  }
}
