import { printParseErrorCode, visit } from 'jsonc-parser';
import { describe } from '../../core/errors.ts';
import { checkDocument } from '../check/check-document.ts';
import { checkSize } from './decode-text.ts';
import { PROJECT_FILE, type ProjectDocument } from '../document.ts';
import { ProjectError } from '../fault.ts';
import { formatCount, LIMITS } from '../limits.ts';
import { endOfGap, endOfString } from './lazy-tree.ts';
import { locate, placeOf, withoutBom } from './locate.ts';

/**
 * Reads the text of `orrery.json`. Throws a ProjectError, whose faults have places, if it is malformed. An older format
 * is to be migrated here, between parsing and checking, as `checkDocument` takes only FORMAT_VERSION.
 */
export function parseProject(text: string): ProjectDocument {
  checkSize(PROJECT_FILE, text.length);
  checkEntityCount(text);
  const json = parseJson(withoutBom(text));
  const faults = checkDocument(json);
  if (faults.length > 0) throw new ProjectError(locate(text, faults));
  return json as ProjectDocument;
}

function refuse(text: string, message: string, offset: number): never {
  throw new ProjectError([{ message, place: placeOf(text, offset) }]);
}

/** Refuses a text with too many entities by its brackets alone, which is several times quicker than parsing it. */
function checkEntityCount(text: string): void {
  if (text.length <= LIMITS.entities * '{}'.length) return;
  const excess = `This project has more entities than the limit of ${formatCount(LIMITS.entities)}. Make some with a spawner.`;
  /** For each list or object that is open, where the last string before it starts. In an object, that is its key. */
  const keys: number[] = [];
  const isKey = (depth: number, quoted: string) => text.startsWith(quoted, keys[depth]);
  let lastString = 0;
  let count = 0;
  for (let at = 0; at < text.length && keys.length <= LIMITS.nesting;) {
    const mark = text[at];
    if (mark === '"') {
      lastString = at;
      at = endOfString(text, at);
    } else if (mark === '/') at = Math.max(at + 1, endOfGap(text, at));
    else {
      if (mark === '}' || mark === ']') keys.pop();
      else if (mark === '{' || mark === '[') {
        const depth = keys.length;
        const isEntity = (depth === 2 || (depth === 4 && isKey(1, '"scenes"'))) && isKey(depth - 1, '"entities"');
        if (isEntity && ++count > LIMITS.entities) refuse(text, excess, at);
        keys.push(lastString);
      }
      at++;
    }
  }
}

/** JSON with comments and trailing commas. Unlike `JSON.parse`, it refuses a key given twice, since one would be lost. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') refuse(text, 'The file is empty. The smallest project is { "orrery": 1 }.', 0);

  const result: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [result];
  let key = '';
  const add = (value: unknown) => {
    const parent = open.at(-1)!;
    if (Array.isArray(parent)) parent.push(value);
    else if (key !== '__proto__') parent[key] = value;
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (container: (typeof open)[number], offset: number) => {
    add(container);
    open.push(container);
    if (open.length - 1 > LIMITS.nesting) {
      refuse(text, `Lists and objects are nested deeper here than the limit of ${LIMITS.nesting}.`, offset);
    }
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, offset) {
        if (Object.hasOwn(open.at(-1)!, name))
          refuse(text, `The key ${describe(name)} is given twice. Remove one.`, offset);
        key = name;
      },
      onError: (code, offset, length) =>
        refuse(text, explain(printParseErrorCode(code), text.slice(offset, offset + length)), offset),
    },
    { allowTrailingComma: true },
  );
  return result[0];
}

function explain(code: ReturnType<typeof printParseErrorCode>, found: string): string {
  if (found === '') return 'The file ends too soon: a } or ] is missing.';
  const shown = found.length > 40 ? `${found.slice(0, 40)}…` : found;
  switch (code) {
    case 'InvalidSymbol':
      if (/^\s/.test(found)) return 'There is a special space here, such as a no-break space. Use a plain one.';
      if (found.startsWith('```'))
        return 'This line is a Markdown code fence. Remove it, and the one at the other end.';
      if (found === 'NaN' || found === 'Infinity') return `Write ${found} in quotes, as "${found}".`;
      return `${shown} is not JSON. Keys and text go in straight double quotes.`;
    case 'InvalidNumberFormat':
    case 'UnexpectedEndOfNumber':
      return `${shown} is not a number.`;
    case 'PropertyNameExpected':
      return `A key in double quotes is needed before ${shown}`;
    case 'ValueExpected':
      return `A value is missing before ${shown}`;
    case 'ColonExpected':
      return `A colon is missing before ${shown}`;
    case 'CommaExpected':
      return `A comma is missing before ${shown}`;
    case 'EndOfFileExpected':
      return `The project's closing } is followed by ${shown}`;
    case 'UnexpectedEndOfComment':
      return 'This comment is never closed with */.';
    case 'UnexpectedEndOfString':
      return `The closing quote is missing from ${shown}`;
    case 'InvalidUnicode':
    case 'InvalidEscapeCharacter':
      return `${shown} holds an escape that JSON does not have. Write a backslash as \\\\.`;
    case 'InvalidCharacter':
      return `${shown} holds a tab or another control character. Write it as an escape, such as \\t.`;
    default:
      return `${shown} was not expected here.`;
  }
}
