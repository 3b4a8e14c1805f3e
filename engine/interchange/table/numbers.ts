export type DecimalMark = 'point' | 'comma';

const SPELLINGS = {
  point: /^([+-]?)(\d+|[1-9]\d{0,2}(?:[,'’ \u00a0\u202f]\d{3})+|(?=\.\d))(?:\.(\d+))?(e[+-]?\d+)?$/i,
  comma: /^([+-]?)(\d+|[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+|(?=,\d))(?:,(\d+))?(e[+-]?\d+)?$/i,
};

const PERCENT_SIGN = /\s?[%％]$/;

/** `1.234,5` as `1234.5` and `25%` as `25e-2`, with no digit lost. Undefined if the text is no number with that decimal mark. */
export function plainNumber(text: string, mark: DecimalMark): string | undefined {
  const narrow = text.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'));
  const bare = narrow.trim().replace(PERCENT_SIGN, '');
  const match = SPELLINGS[mark].exec(bare.replace(/^\u2212/, '-'));
  if (!match) return undefined;
  const [, sign, whole = '', fraction, written = ''] = match;
  const exponent = hasPercentSign(text) ? `e${Number(written.slice(1)) - 2}` : written;
  return `${sign === '-' ? '-' : ''}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}

export function isNumber(text: string): boolean {
  return (plainNumber(text, 'point') ?? plainNumber(text, 'comma')) !== undefined;
}

export function hasPercentSign(text: string): boolean {
  return PERCENT_SIGN.test(text.trim());
}

/** A float that has no digits, as a project spells it. Python writes infinity as `inf`. */
export function nonFiniteOf(text: string): string | undefined {
  const word = text.trim();
  if (word === 'NaN') return word;
  const sign = /^(-?)(?:Infinity|inf|∞)$/.exec(word)?.[1];
  return sign === undefined ? undefined : `${sign}Infinity`;
}

export const isNonFinite = (text: string) => nonFiniteOf(text) !== undefined;

/** The mark that a number proves to be in use, as `1,5` does. `either` is for such as `1,234`. */
export function markShownBy(text: string): DecimalMark | 'either' | undefined {
  const point = plainNumber(text, 'point');
  const comma = plainNumber(text, 'comma');
  if (point === comma) return undefined;
  if (point !== undefined && comma !== undefined) return 'either';
  return point === undefined ? 'comma' : 'point';
}

/** Whether a 64-bit float gives back every digit of a plain number. */
export function fitsFloat(plain: string): boolean {
  const digitsOf = (text: string) => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  return Number.isFinite(Number(plain)) && digitsOf(String(Number(plain))) === digitsOf(plain);
}
