import { expect, test } from 'vitest';
import { wrapped } from './wrap.ts';

test.each([
  ['one two three', 7, ['one two', 'three']],
  ['one two\n\nthree', 0, ['one two', '', 'three']],
  ['a unbreakable', 5, ['a unb', 'reaka', 'ble']],
  ['😀😀', 0.5, ['😀', '😀']],
  ['', 5, ['']],
])('%j wraps at %d', (text, most, lines) => {
  expect(wrapped(text, most, (line) => line.length)).toEqual(lines);
});
