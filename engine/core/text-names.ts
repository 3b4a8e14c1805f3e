// A Text's value names what it shows in braces: `{Score.value}`, or with one decimal `{Clock.left:1}`. `{{` is a brace.

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const BRACES = new RegExp(String.raw`\{\{|\{(${NAME}(?:\.[^\s.:{}]+)+)(?::(\d))?\}`, 'gu');

export interface TextName {
  /** A resource or a trait, and the way to one of its fields. */
  readonly path: readonly string[];
  readonly decimals?: number;
}

/** Gives each name in a text to `replace`. Where that gives undefined, the name stays as it is written. */
export function replaceTextNames(text: string, replace: (name: TextName) => string | undefined, brace = '{{'): string {
  return text.replace(BRACES, (whole, path?: string, decimals?: string) => {
    if (path === undefined) return brace;
    return replace({ path: path.split('.'), decimals: decimals === undefined ? undefined : Number(decimals) }) ?? whole;
  });
}

/** The value of a Text that shows these words just as they are. */
export function literalText(words: string): string {
  return words.search(BRACES) < 0 ? words : words.replaceAll('{', '{{');
}
