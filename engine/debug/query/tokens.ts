import { UsageError } from '../../core/errors.ts';

/** A stretch of a text, by its offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Token extends Span {
  /** A `hash` is a handle or a colour. A `broken` token is a stray character, or a quote that is never closed. */
  readonly kind: 'word' | 'quoted' | 'number' | 'hash' | 'sign' | 'broken' | 'end';
  /** Without its quotes and escapes. */
  readonly text: string;
}

/** A fault in a query's text. */
export class QueryError extends UsageError {
  readonly span: Span;

  constructor(
    readonly problem: string,
    { start, end }: Span,
  ) {
    super(`Column ${start + 1}: ${problem}`);
    this.span = { start, end };
  }
}

const WORD = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const TOKEN = new RegExp(
  [
    // A game's reused id, such as 7v1, is a word too.
    String.raw`(?<word>${WORD}|\d+v\d+)`,
    String.raw`(?<number>-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?|-Infinity)`,
    String.raw`(?<quoted>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')`,
    String.raw`(?<hash>#[\da-z]*(?:\.\d+)?)`,
    String.raw`(?<sign><=|>=|==|!=|\|\||[<>=!~|,.()[\]*])`,
    String.raw`(?<broken>["'].*|\S)`,
  ].join('|'),
  'gius',
);

/** Never fails, so that half-typed text can be completed. The last token is of kind `end`. */
export function tokenize(text: string): Token[] {
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: raw, index: start, groups }): Token => {
    const kind = Object.keys(groups!).find((name) => groups![name] !== undefined) as Token['kind'];
    return {
      kind,
      start,
      end: start + raw.length,
      text: kind === 'quoted' ? raw.slice(1, -1).replace(/\\(.)/gs, '$1') : raw,
    };
  });
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}

/** A name as a query must write it. */
export function quoteName(name: string): string {
  return new RegExp(`^${WORD}$`, 'u').test(name) && name !== 'or' ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

/** `['Bag', 'loot', 0, 'the odds']` reads `Bag.loot[0]."the odds"`. */
export function pathText(path: readonly (string | number)[]): string {
  return path
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : (index ? '.' : '') + quoteName(step)))
    .join('');
}

/** A path as people type it outside a query, where names need no quotes unless they hold a dot. */
export function loosePath(text: string): string {
  return /["'[]/.test(text) ? text : pathText(text.split('.'));
}
