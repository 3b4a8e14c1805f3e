import { printParseErrorCode, visit } from 'jsonc-parser';
import { describe } from '../../core/errors.ts';
import { checkDocument } from '../check/check-document.ts';
import { checkEntityCount } from './count-entities.ts';
import { checkSize } from './decode-text.ts';
import { PROJECT_FILE, type ProjectDocument } from '../document.ts';
import { ProjectError } from '../fault.ts';
import { LIMITS } from '../limits.ts';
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

/** JSON with comments and trailing commas. Unlike `JSON.parse`, it refuses a key given twice, since one would be lost. */
export function parseJson(text: string): unknown {
  const refuse = (message: string, offset: number): never => {
    throw new ProjectError([{ message, place: placeOf(text, offset) }]);
  };
  if (text.trim() === '') refuse('The file is empty. The smallest project is { "orrery": 1 }.', 0);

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
    if (open.push(container) - 1 > LIMITS.nesting) {
      refuse(`Lists and objects are nested deeper here than the limit of ${LIMITS.nesting}.`, offset);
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
        if (Object.hasOwn(open.at(-1)!, name)) refuse(`The key ${describe(name)} is given twice. Remove one.`, offset);
        key = name;
      },
      onError: (code, offset, length) =>
        refuse(explain(printParseErrorCode(code), text.slice(offset, offset + length)), offset),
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
