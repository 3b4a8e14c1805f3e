import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transform } from 'sucrase';
import ts from 'typescript';
import { expect, test } from 'vitest';
import * as library from './index.ts';

const read = (name) => readFileSync(new URL(`../docs/${name}.md`, import.meta.url), 'utf8');
const page = read('engine') + read('tiles') + read('drawing') + read('debug-drawing');
const [first, ...later] = [...page.matchAll(/^```ts\n(.*?)^```/gms)].map(([, listing]) => listing);
const IMPORT = /^import .*\n/gm;
const imported = [...page.matchAll(/^import \{ (.*) \} from/gm)].flatMap(([, names]) => names.split(', '));

/** The page as one program: each later listing is a block after the first, with a world of its own. */
const program = [
  `import { ${[...new Set(imported)]} } from 'orrery-ecs';`,
  'declare function assert(actual: unknown, expected: unknown): void;',
  first.replace(IMPORT, ''),
  ...later.map((listing) => `{\nconst world = new World();\n${listing.replace(IMPORT, '')}}`),
]
  .join('\n')
  .replace(/^(\S.*(?:\n {2}\..*)*); \/\/ => (.*)$/gm, 'assert($1, $2);');

test('the listings of the engine, of tile layers, of drawing and of debug drawings give the values that they state', () => {
  const { code } = transform(program, { transforms: ['typescript', 'imports'] });
  let asserted = 0;
  const assert = (actual, expected) => {
    asserted++;
    return expect(actual).toEqual(expected);
  };
  new Function('require', 'assert', code)(() => library, assert);
  expect(asserted).toBe(page.match(/\/\/ =>/g).length);
});

test('they have the right types with no cast, and misuse has not', { timeout: 120_000 }, () => {
  const misuse = [
    "Position({ x: 'far' })",
    'world.set(fish, Health, { curent: 1 })',
    'world.get(fish, Frozen)',
    'world.query(Position, not(Health)).each((_position, health) => health.current)',
    'world.query(ChildOf).each((link) => (link.target = 0))',
    'world.query(optional(Health)).each((health) => health.current)',
    'world.query(via(ChildOf, Health)).each((far) => (far.current = 0))',
    "via(Health, 'current', Position)",
    "world.query(trait('Skin', { shine: 'f32' }, { shared: true })).each((skin) => (skin.shine = 1))",
    "trait('Mood', { now: { type: 'enum', values: ['calm'] } })({ now: 'glad' })",
  ];
  const file = fileURLToPath(new URL('listings.ts', import.meta.url));
  const source =
    program.replaceAll("'orrery-ecs'", "'./index.ts'") +
    misuse.map((line) => `\n// @ts-expect-error\n${line};`).join('');
  const options = {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2023,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (ts.sys.resolvePath(path) === file ? source : readFile(path));
  const compiled = ts.createProgram([file], options, host);
  expect(ts.formatDiagnostics(compiled.getSemanticDiagnostics(compiled.getSourceFile(file)), host)).toBe('');
});
