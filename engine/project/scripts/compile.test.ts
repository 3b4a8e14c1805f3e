import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { compileScript } from './compile.ts';

test('a syntax error inside arrow functions is placed at its own line', () => {
  const source = `each((a, b) => {
    each(async (c: number) => {
      c += ;
    });
  });`;
  expect(() => compileScript('main.ts', source)).toThrow('main.ts:3: Syntax error');
});

test('one statement exports several functions and values, and keeps its lines', () => {
  const exports = {};
  const { code } = compileScript(
    'main.ts',
    `export const twice = (n: number) => 2 * n, // first
    four = twice(2),
    fail = () => new Error().stack;`,
  );
  runInNewContext(code, { exports }, 'main.ts');
  expect([exports.four, exports.fail()]).toEqual([4, expect.stringContaining('main.ts:3:')]);
});
