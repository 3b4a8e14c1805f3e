import { type Literal, parse, parseExpressionAt } from 'acorn';
import { blankTypes } from './blank-types.ts';
import { type Scopes, scopesOf } from '../../../compile/scopes.ts';
import type { Span } from '../../../debug/query/tokens.ts';

export interface ScriptWord extends Span {
  readonly text: string;
}

export interface ParsedScript extends Scopes {
  readonly source: string;
  readonly specifiers: readonly ScriptWord[];
  /** The words, strings and signs of its types, which `program` lacks. A string's `text` is its value. */
  readonly typeTokens: readonly ScriptWord[];
}

// As a module it would be refused for exporting a type by name.
const OPTIONS = { ecmaVersion: 'latest', allowImportExportEverywhere: true, allowAwaitOutsideFunction: true } as const;

/** Undefined for a script with a syntax error. */
export function parseScript(source: string): ParsedScript | undefined {
  try {
    const { code, specifiers, typeTokens } = blankTypes(source);
    const wordAt = ({ start, end }: Span): ScriptWord => {
      const text = source.slice(start, end);
      const isString = text.length > 1 && /^['"]/.test(text) && text.at(-1) === text[0];
      return { start, end, text: isString ? String((parseExpressionAt(text, 0, OPTIONS) as Literal).value) : text };
    };
    return {
      source,
      ...scopesOf(parse(code, OPTIONS)),
      specifiers: specifiers.map(wordAt),
      typeTokens: typeTokens.map(wordAt),
    };
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}
