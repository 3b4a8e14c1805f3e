// The values that a target is given, as they are typed and as they are stored.
import { describe, UsageError } from '../core/errors.ts';
import { isBigInt, isNumeric } from '../core/field-types.ts';
import type { Field } from '../core/field.ts';
import type { Json } from '../core/json.ts';
import { cellValue, guardText } from '../interchange/table/cell-text.ts';
import { formatCount, LIMITS } from '../project/limits.ts';
import { tidy } from './scale.ts';
import type { Range } from './specs.ts';

export type VariedValues = readonly Json[] | Range;

const NUMBER = String.raw`\s*(-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)\s*`;
const RANGE = new RegExp(String.raw`^${NUMBER}\.\.${NUMBER}(?::${NUMBER})?$`, 'i');
/** Text in quotes, or a bracket or a comma outside any. */
const PUNCTUATION = /"(?:[^"\\]|\\.)*"|[[\]{},]/g;

/** One value, which may stand in the quotes of JSON. Throws a UsageError. */
export function parseValue(text: string, field: Field): Json {
  const isQuoted = /^\s*"(?:[^"\\]|\\["\\nrt])*"\s*$/.test(text) && !/[\n\r\t]/.test(text);
  if (isNumeric(field) && text.includes(','))
    throw new UsageError('The value must be one number, with no comma. To try several, vary the target.');
  if (field.type === 'entity' && text === 'null') return null;
  return cellValue(guardText(isQuoted ? (JSON.parse(text) as string) : text), field, 'point');
}

/** A list such as `5,7,9`, or a range such as `5..9` or `5..9:0.5`. Throws a UsageError. */
export function parseValues(text: string, field: Field): VariedValues {
  const [, from, to, step] = (isNumeric(field) && RANGE.exec(text)) || [];
  if (from === undefined) return itemsOf(text).map((item) => parseItem(item.trim(), field));
  if (Number(step) <= 0) throw new UsageError(`A range's step must be more than 0, not ${step}.`);
  return { from: Number(from), to: Number(to), ...(step !== undefined && { step: Number(step) }) };
}

function parseItem(text: string, field: Field): Json {
  if (isNumeric(field) && RANGE.test(text)) throw new UsageError('Give a list or one range, not both.');
  if (isNumeric(field) && /^0\d\d(\.\d+)?$/.test(text))
    throw new UsageError(
      `Commas stand between values, so ${describe(text)} would be one. Write thousands with no comma.`,
    );
  return parseValue(text, field);
}

/** The reverse of `parseValues`. */
export function valuesText(values: VariedValues): string {
  if ('from' in values) return `${values.from}..${values.to}${values.step === undefined ? '' : `:${values.step}`}`;
  return values.map(typedText).join(', ');
}

/** One value, as it would be typed. */
export function typedText(value: Json): string {
  return typeof value === 'string' && /^[^\s",[\]{}]+(?: [^\s",[\]{}]+)*$/.test(value) ? value : JSON.stringify(value);
}

/** A range goes from its first end toward the other, and includes that if a step reaches it. Throws a UsageError. */
export function listOf(values: VariedValues, field: Field): readonly Json[] {
  if (!('from' in values)) {
    if (values.length === 0) throw new UsageError('It has no values.');
    return values;
  }
  const { from, to, step = 1 } = values;
  if (!isNumeric(field))
    throw new UsageError(`It is of type ${describe(field.type)}, so it takes a list and no range.`);
  const places = Math.max(placesOf(from), placesOf(to), placesOf(step));
  const span = roundedTo(places, Math.abs(to - from));
  if (values.step === undefined && span > 0 && span < 1)
    throw new UsageError(`A range goes in steps of 1, so this has only ${from}. Give it a smaller step.`);
  const length = Math.floor(tidy(span / step)) + 1;
  if (!(length <= LIMITS.runs))
    throw new UsageError(`That is ${formatCount(length)} values, and the limit is ${formatCount(LIMITS.runs)} runs.`);
  const stride = to < from ? -step : step;
  const numberAt = (index: number) =>
    Number.isInteger(from) && Number.isInteger(step) ? from + index * stride : at(index);
  // Steps that pass through 0 leave noise that is large beside it.
  const at = (index: number) =>
    Math.abs(from + index * stride) < step * 1e-9 ? 0 : tidy(roundedTo(places, from + index * stride));
  return Array.from({ length }, (_, index) => (isBigInt(field) ? String(numberAt(index)) : numberAt(index)));
}

/** How many decimal places it has as written. Sums and differences have no more than their terms. */
function placesOf(value: number): number {
  const [digits = '', exponent] = Math.abs(value).toExponential().split('e');
  return Math.max(0, digits.replace('.', '').length - 1 - Number(exponent));
}

/** `toFixed` takes 100 places at most. */
const roundedTo = (places: number, value: number) => (places <= 100 ? Number(value.toFixed(places)) : value);

/** Splits at the commas that are inside no quotes or brackets. */
function itemsOf(text: string): string[] {
  const items: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(PUNCTUATION)) {
    if (sign === '[' || sign === '{') depth++;
    if (sign === ']' || sign === '}') depth--;
    if (sign !== ',' || depth > 0) continue;
    items.push(text.slice(start, index));
    start = index + 1;
  }
  return [...items, text.slice(start)];
}
