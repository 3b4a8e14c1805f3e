import { UsageError } from '../../core/errors.ts';
import { RowError } from './rows.ts';

/** `codePage` is used only for a file that is neither UTF-8 nor UTF-16. If that has to be guessed, it is given back. */
export function decodeTable(bytes: Uint8Array, codePage?: string): { text: string; guessed?: string } {
  const marked = unicodeOf(bytes);
  const text = decode(bytes, marked ?? 'utf-8') ?? (marked ? undefined : codePage && decode(bytes, codePage));
  if (text !== undefined && !text.includes('\0')) return { text };
  if (text !== undefined || (!marked && bytes.includes(0))) {
    throw new UsageError('This is not a text file: it holds zero bytes. If it is a spreadsheet, save it as CSV.');
  }
  if (marked === 'utf-8' || (!marked && !codePage)) refuseBrokenUtf8(bytes, marked !== undefined);
  if (marked ?? codePage) throw new UsageError(`This is not ${marked ?? codePage} text, or it is cut short.`);
  const guessed = guessCodePage(bytes);
  return { text: decode(bytes, guessed)!, guessed };
}

/** UTF-8 with a bad byte or two would be garbled throughout if it were read in a code page. */
function refuseBrokenUtf8(bytes: Uint8Array, marked: boolean): void {
  const text = new TextDecoder().decode(bytes);
  const bad = text.split('\ufffd').length - 1;
  if (!marked && (text.match(/\P{ASCII}/gu)?.length ?? 0) - bad < 2 * bad) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length;
  throw new RowError('The file is UTF-8, but this line holds a byte that is not. Type the line again.', line);
}

export function isEncoding(name: string): boolean {
  return decode(new Uint8Array(), name) !== undefined;
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // In one call, some versions of Node read windows-1252 as Latin-1 and lose the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** With no byte-order mark, UTF-16 shows in the zero halves of its delimiters and digits. */
function unicodeOf(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (Math.abs(zeros(1) - zeros(0)) <= sample.length / 16) return undefined;
  return zeros(1) > zeros(0) ? 'utf-16le' : 'utf-16be';
}

/** The bytes of a word in each code page's everyday characters. Of two that fit as well, the narrower is first. */
const WORDS = {
  'euc-kr': /(?:[\xb0-\xc8][\xa1-\xfe] ?){2,}/g,
  gb18030: /(?:[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]){2,}/g,
  shift_jis: /(?:[\x81-\x83\x88-\x98][\x40-\xfc]){2,}/g,
  big5: /(?:[\xa1-\xc6][\x40-\x7e\xa1-\xfe]){2,}/g,
  'windows-1251': /[\xa8\xb8\xc0-\xff]{3,}/g,
};

/** Goes by words, since a table has too little text for letter counts. Western text has only an accent here and there. */
function guessCodePage(bytes: Uint8Array): string {
  const sample = Array.from(bytes.subarray(0, 2 ** 18), (byte) => String.fromCharCode(byte)).join('');
  const highBytes = (text: string) => text.match(/[\x80-\xff]/g)?.length ?? 0;
  let best = 'windows-1252';
  let most = highBytes(sample) / 2;
  for (const [name, word] of Object.entries(WORDS)) {
    const explained = highBytes(sample.match(word)?.join('') ?? '');
    if (explained > most && decode(bytes, name) !== undefined) {
      best = name;
      most = explained;
    }
  }
  return best;
}
