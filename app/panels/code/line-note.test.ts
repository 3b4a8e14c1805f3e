import { expect, test } from 'vitest';
import { noteText } from './line-note.ts';

test('a note has the count and the values', () => {
  expect(noteText({ line: 1, count: 1200, variables: [['gun.wait', 1 / 3]] })).toBe('×1,200  gun.wait = 0.33333');
});

test('a value that does not fit is left out whole, and those after it are kept', () => {
  const variables = [
    ['path', Array(40).fill(95.25)],
    ['dx', 0],
  ];
  expect(noteText({ line: 1, count: 1, variables })).toBe('×1  dx = 0  …');
});
