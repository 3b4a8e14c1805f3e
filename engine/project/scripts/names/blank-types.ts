import { parse } from 'sucrase/dist/parser/index.js';
import { formatTokenType } from 'sucrase/dist/parser/tokenizer/types.js';
import type { Span } from '../../../debug/query/tokens.ts';

const MODIFIERS = new Set(['public', 'protected', 'private', 'abstract', 'readonly', 'override', 'nonNullAssertion']);

/**
 * A script as JavaScript in which everything stands where it did, since types give way to spaces; the strings that
 * name its imports, those of types too; and the tokens of its types. It is for reading, not for running. Throws on a
 * syntax error.
 */
export function blankTypes(source: string): { code: string; specifiers: Span[]; typeTokens: Span[] } {
  const { tokens } = parse(source, false, true, false);
  const code = source.split('');
  const specifiers: Span[] = [];
  const text = (index: number) => source.slice(tokens[index]?.start ?? 0, tokens[index]?.end ?? 0);
  const kind = (index: number) => tokens[index] && formatTokenType(tokens[index].type);
  const put = (start: number, text: string) => text.split('').forEach((unit, at) => (code[start + at] = unit));
  const blank = (index: number) => put(tokens[index]!.start, text(index).replace(/./g, ' '));

  /** `enum A { B = 1 }` becomes `var A= { B : 1 }`. */
  function enumToObject(index: number): void {
    if (kind(index - 1) === 'const') blank(index - 1);
    blank(index + 1);
    put(tokens[index]!.start, `var ${text(index + 1)}=`);
    for (let at = index + 3; at < tokens.length && kind(at) !== '}'; at++) {
      if (kind(at) === '=') put(tokens[at]!.start, ':');
    }
  }

  // In `import { type A }`, A stays, since it may be a definition that only `typeof` uses.
  let inImport = false;
  tokens.forEach((token, index) => {
    if (text(index - 1) === '{')
      inImport ||= text(index - 2) === 'import' || text(index - 4) + text(index - 2) === 'import,';
    if (text(index) === '}') inImport = false;
    if (inImport && token.isType && !['{', ','].includes(text(index - 1))) token.isType = false;
  });

  tokens.forEach((token, index) => {
    const before = text(index - 1);
    const isCalled = before === '(' && text(index - 2) === 'import';
    if (kind(index) === 'string' && (before === 'from' || before === 'import' || isCalled)) specifiers.push(token);

    const marksTypes = text(index) === 'type' && (before === 'import' || before === 'export');
    if (token.isType || MODIFIERS.has(kind(index) ?? '')) blank(index);
    else if (marksTypes && text(index + 1) !== 'from' && text(index + 1) !== ',') blank(index);
    else if (kind(index) === 'enum') enumToObject(index);
    else if (tokens[index - 1]?.isType) {
      const last = tokens.findLastIndex((other, at) => at < index && !other.isType);
      // What is left of `{ type A, B }` and of `(this: A, b)`.
      if (kind(index) === ',' && ['{', '(', ','].includes(text(last))) blank(index);
      // No line may end between an arrow and its parameters.
      if (kind(index) === '=>' && kind(last) === ')') {
        blank(last);
        put(tokens[index - 1]!.end - 1, ')');
      }
    }
  });
  return { code: code.join(''), specifiers, typeTokens: tokens.filter(({ isType }) => isType) };
}
