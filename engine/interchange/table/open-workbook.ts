import { type CellObject, read, SSF, utils, type WorkBook } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { describe, UsageError } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { cached } from '../../project/cached.ts';
import { formatSize, LIMITS } from '../../project/limits.ts';
import type { OpenWorkbook, Worksheet, SheetCell } from './workbook-shape.ts';

const DAMAGED = 'This is not an .xlsx workbook, or it is damaged or cut short. Open it, and save it again.';
const OPTIONS = { cellNF: true, cellHTML: false, sheetStubs: true } as const;

export const openWorkbook: OpenWorkbook = cached((bytes: Uint8Array) => {
  const zip = unpacked(bytes);
  const parse = (sheets: string[]): WorkBook => {
    try {
      return read(zip, { ...OPTIONS, sheets });
    } catch {
      throw new UsageError(DAMAGED);
    }
  };
  const { SheetNames: names, Workbook: about } = parse([]);
  const sheets = new Map<string, Worksheet>();
  return {
    sheets: names.map((name, index) => ({ name, hidden: Boolean(about?.Sheets?.[index]?.Hidden) })),
    sheet(name) {
      if (!sheets.has(name)) sheets.set(name, sheetOf(parse([name]), name));
      return sheets.get(name)!;
    },
  };
});

/**
 * The same zip with only its XML, and that not compressed. The library would unpack any amount, while here sizes are
 * checked first, and no part is unpacked beyond the size that it states.
 */
function unpacked(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
    throw new UsageError('This workbook has a password, or is in the old .xls format. Save it as a plain .xlsx.');
  }
  let total = 0;
  let count = 0;
  let parts: Record<string, Uint8Array>;
  try {
    parts = unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (!/\.(xml|rels|vml)$/i.test(name)) return false;
        total += Math.max(size, originalSize);
        return total <= LIMITS.fileSize && ++count <= LIMITS.files;
      },
    });
  } catch {
    throw new UsageError(DAMAGED);
  }
  if (total > LIMITS.fileSize) {
    const sizes = `${formatSize(total)}, and the limit is ${formatSize(LIMITS.fileSize)}`;
    throw new UsageError(`The workbook unpacks to ${sizes}. Save the sheet that you need as CSV.`);
  }
  const isCut = ([name, part]: [string, Uint8Array]) =>
    /worksheets\/[^/]+\.xml$/i.test(name) && !/worksheet>\s*$/.test(new TextDecoder().decode(part.subarray(-200)));
  if (count > LIMITS.files || !own(parts, '[Content_Types].xml') || Object.entries(parts).some(isCut)) {
    throw new UsageError(DAMAGED);
  }
  return zipSync(parts, { level: 0 });
}

function sheetOf(book: WorkBook, name: string): Worksheet {
  const sheet = own(book.Sheets, name);
  if (!sheet) throw new UsageError(`The sheet ${describe(name)} is damaged. Open the workbook, and save it again.`);
  const date1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const cells: SheetCell[] = [];
  // A chart's sheet holds a copy of what it plots.
  for (const address of sheet['!type'] === 'chart' ? [] : Object.keys(sheet)) {
    const content = address.startsWith('!') ? undefined : contentOf(sheet[address] as CellObject, date1904);
    if (!content || content.text === '') continue;
    const { r, c } = utils.decode_cell(address);
    cells.push({ row: r + 1, column: c + 1, ...content });
  }
  const merged = (sheet['!merges'] ?? []).map(({ s, e }) => ({
    top: s.r + 1,
    left: s.c + 1,
    bottom: e.r + 1,
    right: e.c + 1,
  }));
  return { cells, merged };
}

function contentOf({ t: type, v: value, w: shown, f: formula, z }: CellObject, date1904: boolean) {
  const content = (kind: SheetCell['kind'], text: string) => ({ kind, text });
  if (type === 'e') return content('error', shown ?? '#ERROR!');
  if (type === 'z' || value === undefined) return formula ? content('uncalculated', `=${formula}`) : undefined;
  if (type === 'b') return content('text', value ? 'TRUE' : 'FALSE');
  if (typeof value !== 'number') return content('text', String(value).replace(/\r\n?/g, '\n'));
  const format = String(z ?? '');
  const date = SSF.is_date(format) && dateText(value, format, date1904);
  if (date) return content('date', date);
  // A code such as 007 is stored as 7, with a format that gives it its zeros.
  if (/^00+$/.test(format) && Number.isInteger(value) && shown) return content('text', shown);
  // A spreadsheet shows 15 digits, and what lies beyond them is the noise of its arithmetic.
  return content('number', String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(15))));
}

/** As in ISO 8601, whatever the workbook's locale. A duration stays as the sheet shows it. */
function dateText(serial: number, format: string, date1904: boolean): string | undefined {
  const parts = SSF.parse_date_code(serial, { date1904 }) as object | null;
  if (!parts) return undefined;
  const bare = format.replace(/"[^"]*"|\[[$A-Z][^\]]*\]/g, '');
  if (/\[[hms]|s\.0/.test(bare)) return SSF.format(format, serial);
  const isTime = serial < 1 && !/[yd]/i.test(bare);
  const iso = isTime ? 'hh:mm:ss' : Number.isInteger(serial) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
  return SSF.format(iso, serial, { date1904 });
}
