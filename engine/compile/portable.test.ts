import { expect, test } from 'vitest';
import { compile } from './compile.ts';
import { runtimeOf } from './runtime.ts';

/** Runs a function's body with a `pow` that shows that it was called. */
function run(body) {
  const source = `() => { ${body} }`;
  const { code, runtime, sites } = compile(source, 'orrery:///main.ts', 'import');
  expect(code.split('\n')).toHaveLength(source.split('\n').length);
  const math = { pow: (base, exponent) => base * 1000 + exponent, PI: 3 };
  return new Function(runtime, `return ${code}`)(runtimeOf(math, sites))();
}

test.each([
  ['return 2 ** 3', 2003],
  ['return 1 ** 2 ** 3', 3003],
  ['return (-1) /* ** */ **\n// **\n (1, 4)', -996],
  ["return '2' ** { valueOf: () => 5 }", 2005],
  ['return 2n ** 70n', 2n ** 70n],
  ['let x = 2; x **= (x = 7); return x', 2007],
  ['const o = { x: 2 }; o\n.x **= 3; return o.x', 2003],
  ['const list = [{ x: 1 }, { x: 2 }]; let i = 0\nlist[i++]\n.x **= i; return [list[0].x, i]', [1001, 1]],
  ['const list = [1, 2]; let i = 0; list[(i++, i)] **= 5; return [list, i]', [[1, 2005], 1]],
  ['class A { #x = 2; up(all) { all[0].#x **= 3; return this.#x; } } const a = new A(); return a.up([a])', 2003],
  [
    'function* g(o) { o.a.x **= yield; } const o = { a: { x: 2 } }; const it = g(o); it.next(); it.next(4); return o.a.x',
    2004,
  ],
  ['return globalThis.Math.PI', 3],
  ["const $orrery = '**'; return `${$orrery}${1 ** 2}`", '**1002'],
])('%j uses the maths that it is given', (body, result) => {
  expect(run(body)).toEqual(result);
});

test('a number and a bigint still do not mix', () => {
  expect(() => run('return 2n ** 2')).toThrow(TypeError);
});
