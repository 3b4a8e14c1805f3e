import { filledCells } from './cell-marks.ts';
import { unguardText } from './cell-text.ts';
import { CONFIG_HEADER } from './export-configs.ts';
import type { TextColumn, TextTable } from './find-table.ts';
import { isDistinct } from './match-rows.ts';
import { isNumber } from './numbers.ts';

const ID_HEADER = /^(id|key|uid|guid|uuid)$/i;
const ID_LIKE_HEADER = /(^|[\s_.-])(id|key|code|sku|slug|identifier|index|no|nr|number)\.?$|^(#|编号)$/i;
const QUALIFIER_HEADER = /^(level|lvl?|tier|rank|stage|wave|variant|等级)$/i;
const NAME_LIKE_HEADER = /name|^(identifier|title|label|slug|nom|nombre|nome|имя|название|이름)$|名/i;
/** Longer text is a description. */
const LONGEST_NAME = 40;

const filledOf = ({ cells }: TextColumn) => filledCells(cells);
const isVaried = (column: TextColumn) => column.cells.length === 1 || new Set(filledOf(column)).size > 1;
const isNumbered = (column: TextColumn) => filledOf(column).every(isNumber);

const isIdLike = ({ header }: TextColumn) => ID_LIKE_HEADER.test(header) || /\p{Ll}I[dD]$/u.test(header);

/** Whether a column may tell apart the rows of one name, as `level` does. */
export const isQualifier = (column: TextColumn) => isIdLike(column) || QUALIFIER_HEADER.test(column.header);

/** The columns that tell rows apart whatever they are called, the surest first. */
export function idColumnsOf(columns: readonly TextColumn[]): TextColumn[] {
  const isLikely = (column: TextColumn) => isIdLike(column) && isDistinct(column.cells);
  const sure = columns.filter(({ header }) => ID_HEADER.test(header));
  return [...new Set([...sure, ...columns.filter(isLikely)])].filter((column) => filledOf(column).length > 0);
}

export function nameColumnOf({ columns }: TextTable): TextColumn {
  const used = columns.filter((column) => filledOf(column).length > 0);
  const headed = (pattern: RegExp) => used.find(({ header }) => pattern.test(header));
  const id = headed(ID_HEADER);
  const isWords = (column: TextColumn) =>
    column.header !== '' && filledOf(column).length === column.cells.length && !column.cells.some(isNumber);
  const names = used.filter(holdsNames);
  return (
    columns.find(({ header }) => header === CONFIG_HEADER) ??
    headed(/^(config|name)$/i) ??
    headed(/^Name\.value$/) ??
    (id && !isNumbered(id) && !/uid$/i.test(id.header) ? id : undefined) ??
    (id ? undefined : columns.slice(0, 1).find((column) => isWords(column) && names.includes(column))) ??
    names.find(({ header }) => NAME_LIKE_HEADER.test(header)) ??
    names.find((column) => column !== id) ??
    id ??
    columns.slice(0, 2).find((column) => isWords(column) && isVaried(column)) ??
    used.find(isVaried) ??
    columns[0]!
  );
}

/** Whether most rows have a short text of their own in it. */
function holdsNames(column: TextColumn): boolean {
  const isName = (cell: string) =>
    cell.length <= LONGEST_NAME &&
    /\p{L}/u.test(cell) &&
    !isNumber(cell) &&
    !/^(true|false|yes|no)$|^[#[{]|[,;|]\d|\n/i.test(cell);
  const least = NAME_LIKE_HEADER.test(column.header) ? 0.5 : 0.8;
  return column.header !== '' && new Set(filledOf(column).filter(isName)).size >= column.cells.length * least;
}

/**
 * A name for each row's config, from its cell, or where that is empty from its id. A bare number means little in a project,
 * so `kind` goes before it.
 */
export function wantedNames({ header, cells }: TextColumn, ids: TextColumn | undefined, kind: string): string[] {
  return cells.map((cell, row) => {
    const name = header === CONFIG_HEADER ? unguardText(cell) : cell.trim() || ids?.cells[row]!.trim();
    if (!name) return `${kind} row ${row + 1}`;
    return header !== CONFIG_HEADER && isNumber(name) ? `${kind} ${name}` : name;
  });
}

/** Makes the names differ. A row keeps the one that is `known` to be its own, and a repeat or a `reserved` one gets a number. */
export function distinctNames(
  wanted: readonly string[],
  known: readonly (string | undefined)[],
  reserved: Iterable<string>,
): string[] {
  const taken = new Set([...known, ...reserved]);
  const spokenFor = new Set(wanted);
  const lastNumbers = new Map<string, number>();
  return wanted.map((stem, row) => {
    if (known[row] !== undefined) return known[row];
    let name = stem;
    let number = lastNumbers.get(stem) ?? 1;
    while (taken.has(name) || (name !== stem && spokenFor.has(name))) name = `${stem} ${++number}`;
    lastNumbers.set(stem, number);
    taken.add(name);
    return name;
  });
}
