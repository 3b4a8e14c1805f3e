import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseColor } from './color-text.ts';
import { adjustmentOf, parseDegrees, parseNumber, scrubNumber, stepNumber, toDegrees } from './number-text.ts';

it.each([
  ['f32', '1,5', 1.5],
  ['f64', '0,125', 0.125],
  ['f64', '7,5 %', 0.075],
  ['i32', '40 * (110%)', 44],
  ['f32', ' .1 ', 0.1],
  ['f64', '-1e3', -1000],
  ['f32', 'nan', 'NaN'],
  ['f64', '-Infinity', '-Infinity'],
  ['f64', '-0', '-0'],
  ['i32', '-0', 0],
  ['f32', '2*8', 16],
  ['f64', '0,1 + 0.2', 0.3],
  ['i32', '-(3 + 1) * 2^2 - 10 % 4', -18],
  ['f64', '-2**2', -4],
  ['i64', '2^62 + 1', '4611686018427387905'],
  ['i64', '+9223372036854775807', '9223372036854775807'],
] as const)('reads the %s %j as %j', (type, text, value) => {
  expect(parseNumber(type, text)).toEqual({ value });
});

it.each([
  ['f32', '12abc', '"12abc" is not a number.'],
  ['f32', '1,000.5', '"1,000.5" is not a number.'],
  ['f64', '1,200', 'decimals or thousands. Type 1.200 or 1200.'],
  ['i32', '15%', 'a whole number'],
  ['f32', '2*', '"2*" is not a number.'],
  ['f32', '(1', '"(1" is not a number.'],
  ['f32', '1 2', '"1 2" is not a number.'],
  ['f32', '1/0', '"1/0" is not a number.'],
  ['i32', '7/2', 'a whole number'],
  ['f32', '0x10', '"0x10" is not a number.'],
  ['f32', '', 'Type a number.'],
  ['f32', '1e39', 'fits an f32'],
  ['u8', '256', 'a whole number from 0 to 255'],
  ['i32', '1.5', 'a whole number'],
  ['i32', 'NaN', 'a whole number'],
  ['i64', '9223372036854775808', 'fits an i64'],
] as const)('refuses the %s %j', (type, text, problem) => {
  expect(parseNumber(type, text)).toEqual({ problem: expect.stringContaining(problem) });
});

it('steps without rounding errors, and stops at the bounds', () => {
  expect(stepNumber({ type: 'f32', step: 0.1 }, '0.2', 1)).toBe('0.3');
  expect(stepNumber({ type: 'i32', min: 0 }, '4', -10)).toBe('0');
  expect(stepNumber({ type: 'i64' }, '9007199254740992', 1)).toBe('9007199254740993');
});

it('stops at the ends of a whole type', () => {
  expect([-3, 300].map((steps) => stepNumber({ type: 'u8' }, '2', steps))).toEqual(['0', '255']);
  expect(stepNumber({ type: 'i64' }, '9223372036854775806', 10)).toBe('9223372036854775807');
});

it.each([
  ['f32', '2.5', '+=10', 12.5],
  ['f32', '-3', ' *= 1+1 ', -6],
  ['i32', '5', '/=2', 3],
  ['i64', '9007199254740993', '-=2', '9007199254740991'],
] as const)('adjusts the %s %s by %j', (type, text, typed, value) => {
  expect(parseNumber(type, adjustmentOf(typed)!(type, text))).toEqual({ value });
});

it('moves numbers that are dragged together by the same amount, as far as their bounds', () => {
  const whole = fc.integer({ min: -500, max: 500 });
  const property = fc.property(fc.array(whole, { minLength: 2 }), whole, (values, pixels) => {
    const moved = values.map((value) => Number(scrubNumber({ type: 'f32', min: -500 }, String(value), pixels, 500)));
    expect(moved).toEqual(values.map((value) => Math.max(-500, value + pixels)));
  });
  fc.assert(property, { seed: 1 });
});

it('scrubs at a pace that suits the value, and inside the bounds', () => {
  expect(scrubNumber({ type: 'f32' }, '120', -15)).toBe('105');
  expect(scrubNumber({ type: 'f32' }, '1', 30)).toBe('1.3');
  expect(scrubNumber({ type: 'i32' }, '1', 9)).toBe('3');
  expect(scrubNumber({ type: 'f32', min: 0, max: 1 }, '0.5', 20)).toBe('0.6');
  expect(scrubNumber({ type: 'i32', min: 0, max: 50 }, '10', 999)).toBe('50');
});

it('shows an angle as the degrees that were typed', () => {
  const property = fc.property(fc.integer({ min: -72000, max: 72000 }), (hundredths) => {
    const text = String(hundredths / 100);
    const parsed = parseDegrees(text);
    expect('value' in parsed && toDegrees(parsed.value)).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});

it('reads colours as people write them', () => {
  expect(['F80', '#ff880080', '#FF8800FF', '#ff88', 'orange'].map(parseColor)).toEqual([
    '#ff8800',
    '#ff880080',
    '#ff8800',
    '#ffff8888',
    undefined,
  ]);
});
