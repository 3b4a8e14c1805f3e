import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { compile } from './compile.ts';
import { callbacks, outcomeOf } from './loops.fixture.ts';

function expectSame(text, options) {
  const { loops, ...compiled } = outcomeOf(text, true, options);
  const { loops: none, ...plain } = outcomeOf(text, false, options);
  expect(compiled, text).toEqual(plain);
  expect(none).toEqual([]);
  return { loops, ...compiled };
}

const each = (body, parameters = 'a, b, entity') => `world.query(A, B).each((${parameters}) => ${body});`;

test('a random callback does the same compiled as called row by row', () => {
  const seen = { compiled: 0, failed: 0 };
  const property = fc.property(callbacks, fc.boolean(), (text, readsB) => {
    const { loops, error } = expectSame(text, { readsB });
    seen.compiled += Number(loops.length > 0 && loops.every((loop) => loop.compiled));
    seen.failed += Number(error !== undefined);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 400) });
  expect(seen.compiled).toBeGreaterThan(350);
  expect(seen.failed).toBeGreaterThan(20);
});

test.each([
  ['rounding on each store', each('{ a.x = 0.1; a.n = 300.7; log.push(a.x, a.n, (a.x += 0.2), a.x); }')],
  ['aliasing with world.set', each('{ a.x = 1; world.set(entity, A, { x: 5 }); b.x = a.x + world.get(entity, A).x; }')],
  ['a variable that another function changes', each('{ bump(); a.x = total; total *= 2; }')],
  [
    'a row that is kept for later',
    `${each('{ kept.push(() => a.x++ + total); }')} total = 9; log.push(kept.map((read) => read()));`,
  ],
  ['a shadowed parameter', each('{ { const a = { x: 2 }; b.x = a.x; } [1].forEach((b) => (a.x = b)); }')],
  [
    'a running total, when the loop fails',
    `let sum = 0; try { ${each('{ sum += a.n; if (sum > 3) a.nothing(); }')} } catch { log.push(sum); }`,
  ],
  [
    'fields that are copied out',
    each('{ x++; log.push(x, height, on, n, entity); }', '{ x, y: height }, { on, k: n }, entity'),
  ],
  ['a default that reads a field', each('log.push(missing)', 'a, { missing = a.x + total }')],
  ['a parameter that is assigned', each('{ a = b; a.x = 7; }')],
  ['a return through finally', each('{ try { if (a.n > 2) return bump(); } finally { a.x = total; } b.x = 1; }')],
  [
    'shorthand and destructuring',
    each('{ ({ total = 3, y: a.x } = { y: total }); log.push({ total }); [a.x, b.x] = [b.x, a.x]; }'),
  ],
  ['a call of a variable', `let call = function () { return this; }; call = call; ${each('log.push(call())')}`],
  ['fewer or more parameters', each('log.push(a.x, extra)', 'a, b, entity, extra') + each('bump()', '')],
  [
    'a loop in a loop',
    each('{ let near = 0; world.query(A).each((other) => { near += other.x * a.x; total++; }); b.x = near; }'),
  ],
  ['a function by its name', 'function step(a) { a.x += dt; total++; } world.query(A).each(step);'],
  [
    'find',
    'log.push(world.query(A).find((a) => a.n === 3), world.query(A).find(({ n }) => { if (n > 99) return true; }));',
  ],
  ['an optional trait', 'world.query(A, optional(B)).each((a, b) => { a.x = b?.x ?? -1; a.y = b.x; });'],
  [
    'a relation',
    'world.query(ChildOf, via(ChildOf, A)).each((child, parent) => { log.push(child.target, parent.x); child.target = 0; });',
  ],
  ['a change of structure', each('{ a.x = 1;\n world.despawn(entity); }')],
  ['code without semicolons', each('{\n total\n ++a.x\n total **= 2\n a\n.y++\n return\n b.x = 1 }')],
])('compiled loops keep the meaning of %s', (_name, text) => {
  const { loops } = expectSame(text);
  expect(loops.length > 0 && loops.every((loop) => loop.compiled)).toBe(true);
});

test("the guard's error and a script's own come at the same row and line", () => {
  const text = each('{\n a.x = 4;\n if (a.n === 2)\n b.x += 1;\n }');
  expect(expectSame(text, { readsB: true }).error).toMatchObject({
    message: expect.stringContaining('only reads B'),
    line: 5,
  });
  expect(expectSame(each('{\n\n a.x.y.z = 1; }', '\n{ x },\n a')).error.line).toBe(6);
});

test.each([
  'world.query(A, B).each((a, b) => { if (a.n === 7) return; a.x += b.x * dt; a.size.width -= total; });',
  'world.query(A).each((a) => { const half = a.x / 2; if (half > 999) return; a.y += half * dt; a.n++; });',
  'let sum = 0; world.query(A, not(Marked)).each((a) => { sum += a.x; }); log.push(sum);',
  'log.push(world.query(A).find((a) => ++a.y === 100 - tick * 114));',
  'world.query(A, B).chunks((start, end, { x, size: { width } }, b, entities) => { total += end - start; for (let i = start; i < end; i++) x[i] += b.x[i] * dt + width[i] + entities[i]; });',
])('a large table gets a loop of its own, and a new one once it has grown: %s', (text) => {
  const generated = vi.spyOn(globalThis, 'eval');
  expectSame(text, { count: 15_000, ticks: 130, growsAt: 65 });
  const loops = generated.mock.calls.filter(([code]) => code.includes('$orrerycaptured'));
  generated.mockRestore();
  expect(loops.length).toBeGreaterThanOrEqual(text.includes('chunks') ? 2 : 3);
});

test.each([
  ['(a) => {\n var last; a.x = last; last = 1; }', 3, 'declares with `var`; use `let`'],
  ['function (a) { a.x = arguments.length; }', 2, 'uses `arguments`'],
  ['() => log.push(typeof this)', 2, 'uses `this`'],
  ['(a = 1) => a.x++', 2, 'has a parameter with a default or with `...`'],
  ['async (a) => a.x++', 2, 'is async'],
  ['(a) => {\n\n a.x = typeof window; }', 4, 'uses the global `window`'],
  ['function again(a, depth) { if (depth) again(a, 0); a.x++; }', 2, 'calls itself'],
  ['[bump][0]', 2, 'is not written out here, or as a constant function of this script'],
])('%j is called row by row, and says why', (callback, line, reason) => {
  expect(expectSame(`world.query(A).each(${callback});`).loops).toEqual([{ compiled: false, line, reason }]);
});

test('a variable that is declared further down, or hidden at the call, keeps the callback', () => {
  expect(expectSame(`${each('{ if (a.n < 0) a.x = later; }')} const later = 1;`).loops).toMatchObject([
    { compiled: false },
  ]);
  const hidden = 'const step = (a) => (a.x = dt); { const dt = 9; world.query(A).each(step); }';
  expect(expectSame(hidden).loops[0].reason).toBe('uses `dt`, which means something else here');
});

test('a loop reads an imported variable afresh, since its module may change it', () => {
  const source = `import { gain } from './gain'; export const run = (query) => query.each((a) => (a.x *= gain));`;
  const { code, sites } = compile(source, 'orrery:///main.ts', 'import');
  expect([code, sites[0].reason]).toEqual([expect.stringContaining('() => gain'), undefined]);
});

test("another object's each gets just what it was given", () => {
  const text =
    'const list = { each(...args) { log.push(args.length, args[0](2)); } }; list.each((n) => n * dt); log.push([1, 2].find((n) => n > 1));';
  expect(expectSame(text).loops).toEqual([]);
});

test('where generated code is forbidden, every loop still runs', async () => {
  const text = `${each('{ a.x += b.x; }')} world.query(A).chunks((start, end, { y }) => y.fill(tick, start, end));`;
  const options = { count: 15_000, ticks: 65 };
  const allowed = outcomeOf(text, true, options);
  vi.resetModules();
  vi.stubGlobal('eval', () => {
    throw new EvalError('Refused by the policy');
  });
  const forbidden = (await import('./loops.fixture.ts')).outcomeOf(text, true, options);
  vi.unstubAllGlobals();
  expect([forbidden.columns, forbidden.loops[0].compiled]).toEqual([allowed.columns, false]);
});
