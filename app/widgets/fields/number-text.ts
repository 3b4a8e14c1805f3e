import { Transform, Transform3D } from '../../../engine/core/built-ins.ts';
import { describe, type Path } from '../../../engine/core/errors.ts';
import { isBigInt, isFloat, limitsOf } from '../../../engine/core/field-types.ts';
import type { NumberField, NumberType } from '../../../engine/core/field.ts';
import { type Json, own } from '../../../engine/core/json.ts';
import { floatToJson } from '../../../engine/core/number-codecs.ts';
import { misfit } from '../../../engine/project/check/check-fields.ts';
import { canonical } from '../../../engine/project/edits/convert.ts';
import { currentDocument } from '../../state/project/project.ts';
import { useWorld } from '../../state/world/world.ts';
import { evaluate, FLOATS, INTEGERS } from './arithmetic.ts';

export type Parsed = { readonly value: Json } | { readonly problem: string };

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
/** At the end of a sum or a bracket, where it cannot be the remainder. */
const PERCENTAGE = /([\d.]+)\s*%(?=\s*(\)|$))/g;
const WORDS = /^(?:(nan)|([+-]?)(?:inf|infinity|∞))$/i;

/** The result of a sum as text, rounded so that `0.1+0.2` is 0.3. */
function workOut(type: NumberType, text: string): string | undefined {
  const exact = isBigInt(type) ? evaluate(text, INTEGERS) : undefined;
  const value = exact === undefined ? evaluate(text, FLOATS) : NaN;
  return Number.isFinite(value) ? String(Number(value!.toPrecision(15))) : exact?.toString();
}

/** Reads all of the text or none of it: a number or a sum. A comma is a decimal point. The value is written as in a file. */
export function parseNumber(type: NumberType, typed: string): Parsed {
  const given = typed.trim().replaceAll('−', '-');
  if (AMBIGUOUS.test(given)) {
    return {
      problem: `The comma could mark decimals or thousands. Type ${given.replace(',', '.')} or ${given.replace(',', '')}.`,
    };
  }
  const plain = given.replaceAll(',', '.').replace(PERCENTAGE, '($1/100)');
  const word = WORDS.exec(plain);
  const text = word || DECIMAL.test(plain) ? plain : workOut(type, plain);
  if (text === undefined) {
    return { problem: plain === '' ? 'Type a number.' : `${describe(typed.trim())} is not a number.` };
  }
  let json: Json;
  if (word) json = word[1] ? 'NaN' : word[2] === '-' ? '-Infinity' : 'Infinity';
  else if (isBigInt(type) && /^[+-]?\d+$/.test(text)) json = BigInt(text).toString();
  else json = isFloat(type) && Object.is(Number(text), -0) ? '-0' : Number(text);
  const error = misfit(type, json);
  if (!error) return { value: canonical(type, json) };
  return { problem: isBigInt(type) ? `The value must be a whole number that fits an ${type}.` : error.message };
}

const ADJUSTMENT = /^\s*([-+*/](?==)|[*/])=?(.+?)°?\s*$/;

/**
 * What text such as `+=10` or `*=1.5` does to the text of a number: it gives a sum, or for a whole number the rounded
 * result. Undefined for other text.
 */
export function adjustmentOf(typed: string): ((type: NumberType, text: string) => string) | undefined {
  const [, operator, operand = ''] = ADJUSTMENT.exec(typed) ?? [];
  if (!operator || 'problem' in parseNumber('f64', operand)) return undefined;
  return (type, text) => {
    const sum = `(${text})${operator}(${operand})`;
    const exact = parseNumber('f64', sum);
    const rounds = !isFloat(type) && 'value' in exact && !Number.isInteger(exact.value);
    return rounds ? String(Math.round(Number(exact.value))) : sum;
  };
}

/** The text that lies `steps` of the field's step away, inside its bounds and its type's. */
export function stepNumber({ type, step = 1, min, max }: NumberField, text: string, steps: number): string {
  const parsed = parseNumber(isBigInt(type) ? type : 'f64', text);
  if ('problem' in parsed) return text;
  let next: number | bigint = isBigInt(type)
    ? BigInt(String(parsed.value)) + BigInt(steps) * BigInt(Math.ceil(Number(step)))
    : Number(Number((Number(parsed.value) + steps * Number(step)).toFixed(14)).toPrecision(15));
  const bound = (limit: number | string) =>
    isBigInt(type) && /^-?\d+$/.test(`${limit}`) ? BigInt(limit) : Number(limit);
  if (min !== undefined && next < bound(min)) next = bound(min);
  if (max !== undefined && next > bound(max)) next = bound(max);
  const { least, most } = limitsOf(type)!;
  return String(next < least ? least : next > most ? most : next);
}

const powerOfTenBelow = (value: number) => Number(`1e${Math.floor(Math.log10(value))}`);

/** Only a field with both bounds has a slider. Without a step of its own, it gets a round one for 100 to 1,000 stops. */
export function sliderOf(field: NumberField): { min: number; max: number; step: number } | undefined {
  const min = Number(field.min);
  const max = Number(field.max);
  if (!(max > min && max - min <= Number.MAX_SAFE_INTEGER)) return undefined;
  const step = Number(field.step) > 0 ? Number(field.step) : isFloat(field) ? powerOfTenBelow((max - min) / 100) : 1;
  return isFloat(field) ? { min, max, step } : { min: Math.ceil(min), max, step: Math.ceil(step) };
}

/**
 * The text that a drag of so many pixels leads to. Small values move finely, and a bounded one crosses in 200 pixels.
 * It moves at the pace of a number of that `size`.
 */
export function scrubNumber(field: NumberField, text: string, pixels: number, size = Math.abs(Number(text))): string {
  const slider = sliderOf(field);
  const natural = isFloat(field) && size > 0 && size < 10 ? Math.max(powerOfTenBelow(size) / 100, 0.001) : 1;
  const step = slider?.step ?? (Number(field.step) > 0 ? Number(field.step) : natural);
  const pace = slider ? (slider.max - slider.min) / 200 / step : isFloat(field) ? 1 : 0.25;
  const fine = isFloat(field) && field.step === undefined ? 10 : 1;
  return stepNumber({ ...field, step }, text, Math.round(pixels * pace * fine) / fine);
}

/** The fields that are stored in radians and shown in degrees: those of the built-ins, and not of a project's or a game's own. */
export function isAngle([trait, field]: Path): boolean {
  if (useWorld.getState().status.axes !== undefined || !/^rotation[XYZ]?$/.test(String(field))) return false;
  return trait === Transform.name || (trait === Transform3D.name && !own(currentDocument().traits, trait));
}

const RADIANS_PER_DEGREE = Math.PI / 180;

/** The shortest text in degrees that reads back as the same f32 of radians. */
export function toDegrees(radians: Json): string {
  if (typeof radians !== 'number') return String(radians);
  const degrees = Math.fround(radians) / RADIANS_PER_DEGREE;
  for (let digits = 1; digits < 10; digits++) {
    const candidate = Number(degrees.toPrecision(digits));
    if (Math.fround(candidate * RADIANS_PER_DEGREE) === Math.fround(radians)) return String(candidate);
  }
  return String(degrees);
}

export function parseDegrees(text: string): Parsed {
  const parsed = parseNumber('f64', text.replace(/°\s*$/, ''));
  return 'problem' in parsed
    ? parsed
    : parseNumber('f32', String(floatToJson(Number(parsed.value) * RADIANS_PER_DEGREE)));
}
