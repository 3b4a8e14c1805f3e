import { refuse } from '../../core/codec.ts';
import { codecOf, isBigInt, isFloat, isNumeric } from '../../core/field-types.ts';
import { expand, type Field, type FieldSpec, type NumberType } from '../../core/field.ts';
import type { Json } from '../../core/json.ts';
import { floatToJson } from '../../core/number-codecs.ts';
import { misfit } from '../../project/check/check-fields.ts';
import { type DecimalMark, hasPercentSign, markShownBy, nonFiniteOf, plainNumber } from './numbers.ts';

/** What a spreadsheet would run as a formula. */
const FORMULA = /^[=+\-@\t\r]/;
/** An apostrophe that only keeps what follows from being a formula, a comment row or an empty cell. */
const GUARD = /^'(?='*(?:[=+\-@\s#/]|$))/;

/** Text that stays text in a spreadsheet. */
export function guardText(text: string): string {
  return FORMULA.test(text) || GUARD.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  return text.replace(GUARD, '');
}

/** A field's value as a spreadsheet's cell. Lists and structs are JSON, and no entity is an empty cell. */
export function cellText(json: Json, spec: FieldSpec): string {
  if (json === null) return '';
  if (typeof json === 'boolean') return json ? 'TRUE' : 'FALSE';
  if (typeof json === 'object') return JSON.stringify(json);
  const isNumeral = isNumeric(spec) && json !== '-Infinity';
  return isNumeral ? String(json) : guardText(String(json));
}

/**
 * The reverse of `cellText`, which also takes what people type. With no `mark`, `1,5` and `1.5` are both read and
 * `1,234` is refused. Throws a ValueError, whose `problem` follows the field's name in a sentence.
 */
export function cellValue(text: string, spec: FieldSpec, mark?: DecimalMark): Json {
  const json = read(unguardText(text), expand(spec), mark);
  const error = misfit(spec, json);
  if (error) throw error;
  return json;
}

function read(text: string, field: Field, mark: DecimalMark | undefined): Json {
  if (isNumeric(field)) return readNumber(text.trim(), field.type, mark);
  const { fromText } = codecOf(field);
  return fromText ? fromText(text) : text;
}

function readNumber(text: string, type: NumberType, mark: DecimalMark | undefined): Json {
  const nonFinite = nonFiniteOf(text);
  if (nonFinite) return nonFinite;
  const shown = markShownBy(text);
  if (shown === 'either' && !mark && text.includes(',')) {
    refuse(text, 'a number that reads only one way', ' Its comma could mark decimals or thousands.');
  }
  const plain = plainNumber(text, shown === 'either' || !shown ? (mark ?? 'point') : shown) ?? refuse(text, 'a number');
  if (hasPercentSign(text) && !isFloat(type)) {
    refuse(text, 'a whole number', ' A percentage is a fraction, which needs an f32 or f64 field.');
  }
  if (isBigInt(type)) return plain.replace(/\.0+$/, '');
  return isFloat(type) && Number.isFinite(Number(plain)) ? floatToJson(Number(plain)) : Number(plain) + 0;
}
