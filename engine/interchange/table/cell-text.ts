import { refuse } from '../../core/codec.ts';
import { expand, type Field, type FieldSpec } from '../../core/field.ts';
import type { Json } from '../../core/json.ts';
import { floatToJson } from '../../core/number-codecs.ts';
import { misfit } from '../../project/check/check-fields.ts';
import { type DecimalMark, hasPercentSign, isNumberField, markShownBy, nonFiniteOf, plainNumber } from './numbers.ts';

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
  const isNumeral = isNumberField(spec) && json !== '-Infinity';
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
  const word = text.trim();
  switch (field.type) {
    case 'string':
      return text;
    case 'entity':
    case 'object':
      return word === '' ? null : text;
    case 'bool':
      if (/^(true|yes|1)$/i.test(word)) return true;
      return /^(false|no|0)$/i.test(word) ? false : refuse(text, 'TRUE or FALSE');
    case 'color':
      return /^([\da-f]{2}){3,4}$/i.test(word) ? `#${word}` : word;
    case 'enum': {
      const alike = field.values.filter((value) => value.toLowerCase() === word.toLowerCase());
      return alike.length === 1 && !field.values.includes(text) ? alike[0]! : text;
    }
    case 'list':
    case 'struct':
      try {
        return JSON.parse(word) as Json;
      } catch {
        return refuse(text, field.type === 'list' ? 'a list in JSON, such as [1, 2]' : 'JSON, such as {"x": 1}');
      }
    default:
      return readNumber(word, field.type, mark);
  }
}

function readNumber(text: string, type: string, mark: DecimalMark | undefined): Json {
  const nonFinite = nonFiniteOf(text);
  if (nonFinite) return nonFinite;
  const shown = markShownBy(text);
  if (shown === 'either' && !mark && text.includes(',')) {
    refuse(text, 'a number that reads only one way', ' Its comma could mark decimals or thousands.');
  }
  const plain = plainNumber(text, shown === 'either' || !shown ? (mark ?? 'point') : shown) ?? refuse(text, 'a number');
  if (hasPercentSign(text) && !type.startsWith('f')) {
    refuse(text, 'a whole number', ' A percentage is a fraction, which needs an f32 or f64 field.');
  }
  if (type === 'i64') return plain.replace(/\.0+$/, '');
  return type.startsWith('f') && Number.isFinite(Number(plain)) ? floatToJson(Number(plain)) : Number(plain) + 0;
}
