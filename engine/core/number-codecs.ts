import { twoTo } from './maths/floats.ts';
import { type ArrayType, type Codec, type Limits, refuse } from './codec.ts';
import type { Json } from './json.ts';

const SPELLED = new Map<unknown, number>([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['-0', -0],
]);

export function floatToJson(value: number): Json {
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? value : String(value);
}

/** The shortest decimal that reads back as the same 32-bit float. */
export function shortest(value: number): number {
  const stored = Math.fround(value);
  if (stored === 0 || !Number.isFinite(stored)) return stored;
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(stored.toPrecision(digits));
    if (Math.fround(candidate) === stored) return candidate;
  }
  return Number(stored.toPrecision(9));
}

/** Says no more of a codec than scripts' types need. */
type NumberCodec<Column, Value = number> = Omit<Codec, 'zero'> & { array: Column; limits: Limits; zero(): Value };

const numberIn = (json: Json) => (String(json).trim() === '' ? NaN : Number(json));

export function float<Column extends ArrayType>(
  name: string,
  array: Column,
  round: (value: number) => number,
  print = round,
): NumberCodec<Column> {
  return {
    array,
    limits: { whole: false, least: -Infinity, most: Infinity },
    zero: () => 0,
    accept: (value) => (typeof value === 'number' ? round(value) : refuse(value, 'a number')),
    toJson: (value) => floatToJson(print(Number(value))),
    fromJson(json) {
      if (typeof json !== 'number') return SPELLED.get(json) ?? refuse(json, 'a number');
      const value = round(json);
      return Number.isFinite(value) ? value : refuse(json, `a number that fits an ${name}`);
    },
    convert: (json) => (SPELLED.has(json) ? json : numberIn(json)),
  };
}

/** Scripts' values wrap, as they do in a typed array. Authored values must fit. */
export function integer<Column extends ArrayType>(array: Column, bits: number, signed: boolean): NumberCodec<Column> {
  const min = signed ? -twoTo(bits - 1) : 0;
  const max = min + twoTo(bits) - 1;
  const spare = 32 - bits;
  return {
    array,
    limits: { whole: true, least: min, most: max },
    zero: () => 0,
    accept(value) {
      if (typeof value !== 'number') refuse(value, 'a number');
      return signed ? (value << spare) >> spare : (value << spare) >>> spare;
    },
    toJson: (value) => floatToJson(Number(value)),
    fromJson(json) {
      const fits = typeof json === 'number' && Number.isInteger(json) && json >= min && json <= max;
      if (fits) return json + 0;
      return refuse(json, Number.isInteger(json) ? `a whole number from ${min} to ${max}` : 'a whole number');
    },
    convert: (json) => Math.round(numberIn(json)),
  };
}

const DIGITS = /^-?\d{1,30}$/;

export const i64: NumberCodec<BigInt64ArrayConstructor, bigint> = {
  array: BigInt64Array,
  limits: { whole: true, least: -(2n ** 63n), most: 2n ** 63n - 1n },
  zero: () => 0n,
  accept(value) {
    if (typeof value === 'bigint') return BigInt.asIntN(64, value);
    return Number.isSafeInteger(value) ? BigInt(value as number) : refuse(value, 'a bigint');
  },
  toJson: (value) => String(value),
  fromJson(json) {
    if (Number.isSafeInteger(json)) return BigInt(json as number);
    if (typeof json !== 'string' || !DIGITS.test(json)) refuse(json, 'a whole number in quotes, such as "12"');
    const value = BigInt(json);
    return BigInt.asIntN(64, value) === value ? value : refuse(json, 'a whole number that fits an i64');
  },
  convert: (json) => (DIGITS.test(String(json)) ? json : Math.round(numberIn(json))),
};
