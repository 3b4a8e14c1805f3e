import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test, vi } from 'vitest';
import { dispatch } from './dispatch.ts';

type Files = Record<string, string>;

/** A project in `game`, with packages installed beside it. */
function workspace() {
  const root = mkdtempSync(join(tmpdir(), 'orrery-'));
  const dir = join(root, 'game');
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => {
    stderr.mockRestore();
    rmSync(root, { recursive: true });
  });
  function write(folder: string, files: Files): void {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, folder, path)), { recursive: true });
      writeFileSync(join(root, folder, path), text);
    }
  }
  async function orrery(...args: string[]) {
    stderr.mockClear();
    const status = await dispatch([...args, dir]);
    return { status, said: stderr.mock.calls.map(([text]) => text).join('') };
  }
  write('game', { 'orrery.json': '{ "orrery": 1, "scripts": ["main.ts"] }' });
  return {
    dir,
    write,
    orrery,
    read: (path: string) => readFileSync(join(dir, path), 'utf8'),
    install(name: string, files: Files, manifest: object = {}) {
      write(`node_modules/${name}`, {
        'package.json': JSON.stringify({ name, version: '1.0.0', ...manifest }),
        ...files,
      });
    },
    /** What `orrery check` says of a script, once no package is installed any more. */
    async check(script: string) {
      rmSync(join(root, 'node_modules'), { recursive: true, force: true });
      write('game', { 'main.ts': `${script}\nexport default [];` });
      return (await orrery('check')).said;
    },
  };
}

test('an ES module comes with its files, its dependencies and all their licences', async () => {
  const { install, orrery, check, read } = workspace();
  const exports = { '.': { node: './node.js', default: './main.js' }, './parts/*': './parts/*.js' };
  const files = {
    'main.js': `import data from './data.json'; import twice from 'twice';
      export let count = 0;
      export const step = () => (count += twice(data.step));
      export const between = (a, b, c) => a < b > (c);
      export const host = typeof process === 'undefined' ? 'none' : process.title;
      export default 'kit';`,
    'node.js': "import 'node:fs';",
    'data.json': '{ "step": 3 }',
    'parts/half.js': 'export default (x) => x / 2;',
    LICENSE: 'Kit may be used. */\r\nBy all.',
  };
  install('@tools/kit', files, { type: 'module', exports });
  install('twice', {
    'index.js': 'module.exports = (x) => x * 2;',
    'README.md': '# twice\n## License\nCopyright Twice',
  });
  expect((await orrery('add', '@tools/kit')).said).toContain('Added @tools/kit 1.0.0');
  await orrery('add', '@tools/kit/parts/half');
  expect((await orrery('add', '@tools/kit/node.js')).said).toContain('it has no such module');
  expect(read('libraries/@tools/kit.npm.js')).toMatch(/Kit may be used[^]*twice 1.0.0[^]*Copyright Twice/);
  const script = `import name, { count, step, between, host } from '@tools/kit';
    import half from '@tools/kit/parts/half';
    step();
    console.log(name, half(count), between(1, 2, 0), host);`;
  expect(await check(script)).toMatch(/^kit 3 true none\nNo faults: /);
});

test('CommonJS gives a default and names, and its errors point at the line of the script', async () => {
  const { install, orrery, check } = workspace();
  const source = `function greet() { return 'hello'; }
    greet.fail = function () { throw new Error('No.'); };
    if (typeof module === 'object') module.exports = greet; else window.greet = greet;`;
  install('greet', { 'index.js': source }, { license: 'MIT' });
  install('marked', { 'index.js': 'exports.__esModule = true; exports.default = 1; exports.two = 2;' });
  expect((await orrery('add', 'greet')).said).toContain('greet 1.0.0 has no licence file. Its package.json says MIT.');
  await orrery('add', 'marked');
  const script = `import greet, { fail } from 'greet'; import one, { two } from 'marked';
    console.log(greet(), one, two);
    fail();`;
  expect(await check(script)).toMatch(/^hello 1 2\nmain\.ts:3: Error: No\./);
});

test('a library shares the engine of the scripts, and has a copy of their Math', async () => {
  const { install, orrery, check } = workspace();
  install('same', { 'index.js': "export { Transform } from 'orrery-ecs'; export const maths = Math; Math.extra = 1;" });
  await orrery('add', 'same');
  const script = `import { Transform } from 'orrery-ecs'; import * as same from 'same';
    console.log(same.Transform === Transform, same.maths.random === Math.random, 'extra' in Math);`;
  expect(await check(script)).toMatch(/^true true false\n/);
});

test.each([
  ["import fs from 'node:fs'; export default fs;", 'it needs Node. needy/index.js:1 imports "node:fs".'],
  ['export const title = document.title;', 'it needs the DOM. It uses `document` as it loads.'],
  ['exports.title = () => document.title;', 'it needs the DOM (`document`).'],
  ['export const home = () => globalThis.process.env.HOME;', 'it needs Node (`process`).'],
  ["import 'absent';", 'needy/index.js:1 imports "absent", which is not installed.'],
  ['export default await 1;', 'needy/index.js:1 awaits as it loads'],
])('a package is refused by name: %s', async (source, cause) => {
  const { install, orrery, dir } = workspace();
  install('needy', { 'index.js': source });
  expect(await orrery('add', 'needy')).toEqual({
    status: 1,
    said: expect.stringContaining(`Cannot add "needy": ${cause}`),
  });
  expect(existsSync(join(dir, 'libraries'))).toBe(false);
});

test('a package that checks for a host is taken, and so is one whose other build needs none', async () => {
  const { install, orrery } = workspace();
  const source = `const inPage = typeof window !== 'undefined';
    export const width = () => (inPage ? window.innerWidth : 0);
    export function title() { if (typeof document === 'undefined') return ''; const { title } = document; return title; }`;
  install('careful', { 'index.js': source });
  install(
    'both',
    { 'page.js': 'document.title;', 'any.js': '' },
    { exports: { browser: './page.js', default: './any.js' } },
  );
  install('mixed', { 'index.js': 'export const one = 1, title = () => document.title;' });
  expect(await orrery('add', 'careful')).toEqual({ status: 0, said: expect.not.stringContaining('Warning') });
  expect((await orrery('add', 'both')).status).toBe(0);
  expect(await orrery('add', 'mixed', '--anyway')).toEqual({
    status: 0,
    said: expect.stringContaining('Warning: parts of mixed need the DOM'),
  });
});

test('what is not installed or not added says what to run', async () => {
  const { orrery, check } = workspace();
  expect(await orrery('add', 'absent/part')).toEqual({
    status: 2,
    said: expect.stringContaining('`npm install absent`'),
  });
  expect(await orrery('add', '../up')).toEqual({ status: 2, said: expect.stringContaining("not a package's name") });
  expect(await check("import 'absent';")).toMatch(/main\.ts:1: Cannot import "absent".*`orrery add absent DIR`/);
});

test('adding again updates a library, but never over a change', async () => {
  const { install, orrery, read, write } = workspace();
  const path = 'libraries/one.npm.js';
  install('one', { 'index.js': 'export default 1;' });
  await orrery('add', 'one');
  write('game', { [path]: read(path).replaceAll('\n', '\r\n') });
  expect((await orrery('add', 'one')).said).toContain('is up to date');
  install('one', { 'index.js': 'export default 2;' }, { version: '2.0.0' });
  expect((await orrery('add', 'one')).said).toContain('Updated to one 2.0.0');
  const changed = `${read(path)}// Mine.\n`;
  write('game', { [path]: changed });
  expect(await orrery('add', 'one')).toEqual({ status: 1, said: expect.stringContaining('has been changed since') });
  expect(read(path)).toBe(changed);
});

test("types come along, be they a package's own or from @types", async () => {
  const { install, orrery, check, dir } = workspace();
  const own = {
    'main.js': 'export const size = () => ({ width: 1 });',
    'types/main.d.ts': "import type { Size } from './size.js';\nexport declare function size(): Size;",
    'types/size.d.ts': 'export interface Size { width: number }',
  };
  install('own', own, { exports: { types: './types/main.d.ts', default: './main.js' } });
  install('@old/style', { 'index.js': 'module.exports = () => 1;' });
  install('@types/old__style', {
    'index.d.ts': 'declare function one(): number;\nexport = one;\nexport as namespace one;',
  });
  install('bare', { 'index.js': 'exports.any = 1;' });
  for (const name of ['own', '@old/style', 'bare']) await orrery('add', name);
  await check(`import { size } from 'own'; import one from '@old/style'; import { any } from 'bare';
    export const width: string = size().width, first: string = one(), other: string = any;`);
  const files = ['main.ts', ...['own', '@old/style', 'bare'].map((name) => `libraries/${name}.npm.d.ts`)];
  const program = ts.createProgram(
    files.map((file) => join(dir, file)),
    { strict: true, lib: ['lib.es5.d.ts'], types: [] },
  );
  const errors = ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText);
  expect(errors).toEqual(Array(2).fill("Type 'number' is not assignable to type 'string'."));
});

test('a file that is in the way stays, and so does a script in the folder of the libraries', async () => {
  const { install, orrery, check, write } = workspace();
  install('@in/way', { 'index.js': '' });
  install('one', { 'index.js': 'export default 1;' });
  write('game', { 'libraries/@in': 'Mine.', 'libraries/one.js': 'export default 2;' });
  expect(await orrery('add', '@in/way')).toEqual({ status: 1, said: expect.stringContaining('@in is a file') });
  await orrery('add', 'one');
  const script = "import added from 'one'; import mine from './libraries/one.js'; console.log(added, mine);";
  expect(await check(script)).toMatch(/^1 2\n/);
});
