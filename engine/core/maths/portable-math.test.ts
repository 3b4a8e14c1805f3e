import { describe, expect, test } from 'vitest';
import { Random } from '../random.ts';
import { Hash } from '../saving/hash.ts';
import { scaled } from './floats.ts';
import { NATIVE_MATH, PORTABLE_MATH } from './portable-math.ts';

const { pow, log2, log10, cbrt, hypot, sin, cos, exp, log } = PORTABLE_MATH;
const OPEN = [
  ...'sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh'.split(' '),
  ...'exp expm1 log log1p log2 log10 pow cbrt hypot'.split(' '),
];
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

const floats = new Float64Array(2);
const bits = new BigInt64Array(floats.buffer);

/** How many numbers apart two are. A zero, an infinity or a NaN is near nothing but itself. */
function ulpsBetween(a, b) {
  if (Object.is(a, b)) return 0;
  if (!a || !b || !Number.isFinite(a) || !Number.isFinite(b)) return Infinity;
  floats.set([a, b]);
  return Math.abs(Number(bits[0] - bits[1]));
}

/** Small and large, of every magnitude, and beside multiples of π/2. They are made with exact operations alone. */
function argumentsFor(name, count) {
  const { next } = new Random(1);
  const signed = () => (next() - 0.5 + next() / 2 ** 32) * 2;
  const kinds = [
    signed,
    () => signed() * 10,
    () => signed() * 700,
    () => scaled(signed(), Math.floor(signed() * 60)),
    () => scaled(signed(), Math.floor(signed() * 1023)),
    () => (Math.floor(scaled(signed(), Math.floor(next() * 30))) * Math.PI) / 2,
  ];
  return kinds.flatMap((draw) =>
    range(1, count).map(() => {
      if (name === 'pow') return [Math.abs(draw()), next() < 0.3 ? Math.round(signed() * 30) : signed() * 10];
      return name === 'hypot' && next() < 0.3 ? [draw(), draw(), draw()] : range(1, Math[name].length).map(draw);
    }),
  );
}

const furtherThan = (ulps, name, calls) =>
  calls.filter((call) => ulpsBetween(PORTABLE_MATH[name](...call), Math[name](...call)) > ulps);

test("it has all of Math but random, and only the open functions are not Math's own", () => {
  const names = Object.getOwnPropertyNames(Math).filter((name) => name !== 'random');
  expect([Object.keys(PORTABLE_MATH), Object.keys(NATIVE_MATH)]).toEqual([names, names]);
  expect(names.filter((name) => PORTABLE_MATH[name] !== Math[name]).sort()).toEqual([...OPEN].sort());
});

describe.each(OPEN)('%s', (name) => {
  const callsOf = (values) =>
    Math[name].length === 1 ? values.map((x) => [x]) : values.flatMap((x) => values.map((y) => [x, y]));

  test('treats zeros, infinities, NaN and the ends of the range as the standard does', () => {
    expect(furtherThan(0, name, callsOf([0, -0, Infinity, -Infinity, NaN]))).toEqual([]);
    const sizes = [0, 0.5, 1, 1.5, 2, 3, 709.78, 710.4, 745, 746, 2 ** 53 - 1, 2 ** 53, 1e19, 1e21];
    sizes.push(1 + Number.EPSILON, 1 - Number.EPSILON / 2, Number.MIN_VALUE, Number.MAX_VALUE, Infinity, NaN);
    expect(furtherThan(1, name, callsOf(sizes.flatMap((size) => [size, -size])))).toEqual([]);
  });

  test('turns its arguments into numbers, each once, and refuses a bigint', () => {
    const values = ['0.5', '', 'x', null, undefined, true, [2], {}];
    expect(furtherThan(1, name, [[], ['2'], ...callsOf(values)])).toEqual([]);
    let reads = 0;
    const counted = { valueOf: () => ++reads / 4 };
    PORTABLE_MATH[name](counted, counted);
    expect(reads).toBe(Math[name].length);
    expect(() => PORTABLE_MATH[name](1n, 1n)).toThrow(TypeError);
  });

  test("stays next to this JavaScript engine's own", () => {
    const calls = argumentsFor(name, 2000);
    expect(furtherThan(2, name, calls)).toEqual([]);
    expect(furtherThan(1, name, calls).length).toBeLessThan(calls.length / 100);
  });
});

test('powers and their inverses are exact where a number can hold the result', () => {
  expect(range(-323, 308).filter((n) => pow(10, n) !== Number(`1e${n}`))).toEqual([]);
  expect(range(-307, 308).filter((n) => log10(Number(`1e${n}`)) !== n)).toEqual([]);
  expect(range(-1074, 1023).filter((n) => pow(2, n) !== scaled(1, n) || log2(scaled(1, n)) !== n)).toEqual([]);
  for (const n of range(0, 60))
    expect(range(-40, 40).filter((x) => pow(x, n) !== Number(BigInt(x) ** BigInt(n)))).toEqual([]);
  expect(range(1, 5000).filter((n) => cbrt(n * n * n) !== n || pow(n * n, 1.5) !== n * n * n)).toEqual([]);
  expect([pow(0.1, 2), pow(2, 0.5), exp(1), log(Math.E)]).toEqual([0.1 * 0.1, Math.SQRT2, Math.E, 1]);
});

test('hypot takes any number of sides, of any size', () => {
  expect([hypot(), hypot(-3), hypot(3, 4), hypot(5, 12), hypot(1, 2, 2)]).toEqual([0, 3, 5, 13, 3]);
  expect([hypot(NaN, 1, -Infinity), hypot(NaN, 0, 0), hypot(-0, 0, -0)]).toEqual([Infinity, NaN, 0]);
  for (const n of [-1000, 1000]) expect(hypot(scaled(3, n), scaled(4, n))).toBe(scaled(5, n));
});

test('a huge angle loses nothing, not even the one that is nearest to a multiple of π/2', () => {
  expect([sin(1e22), cos(scaled(6381956970095103, 797))]).toEqual([-0.8522008497671888, -4.687165924254628e-19]);
});

// Users' recordings replay only while this holds. Other results need a new kind of `Maths`, beside this one.
test('no result ever changes', () => {
  const hash = new Hash();
  for (const name of OPEN) for (const call of argumentsFor(name, 500)) hash.add(`${PORTABLE_MATH[name](...call)},`);
  expect(String(hash)).toBe('09e35bf0393a19a6');
});
