import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import ts from 'typescript';
import { build } from 'vite';
import { DIST, ROOT } from '../scripts/places.js';
import { COMMAND, writeFiles } from './command.fixture.ts';
import { listingsOf, userFolder, withoutTypes } from './listings.fixture.ts';

const LISTINGS = listingsOf('game.md');

function setUp() {
  const dir = userFolder(test.info().outputPath(), {
    ...LISTINGS,
    ...listingsOf('attaching.md'),
    ...listingsOf('adapters.md'),
  });
  cpSync(join(ROOT, 'public/examples/pond'), join(dir, 'pond'), { recursive: true });
  const node = (...args: string[]) =>
    execFileSync(process.execPath, args, { cwd: dir, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
  node(COMMAND, 'gen', 'pond');
  const bundle = (plugins = []) =>
    build({
      root: dir,
      configFile: false,
      plugins,
      logLevel: 'warn',
      build: { lib: { entry: 'main.ts', formats: ['es'], fileName: 'game' }, minify: false },
    });
  return { dir, node, bundle, evaluate: (code: string) => node('--input-type=module', '-e', code) };
}

const PRINT_WORLD = 'console.log(JSON.stringify(world.query().entities().map((entity) => world.debug(entity))));';
const byHandle = (views: { handle: string }[]) => Object.fromEntries(views.map((view) => [view.handle, view]));

const DICE = `import { system } from 'orrery-ecs';
import { Transform } from '../orrery.gen';
import { jolt } from './jolt';
export default [system({ name: 'dice', updates: [Transform], run({ world, tick }) {
  world.query(Transform).each((place) => {
    place.rotation += jolt(place.x) + Math.sin(place.y) ** 0.25 || 0;
    if (tick > 20) throw new Error('Too late');
  });
} })];`;

test('with the plug-in, a Vite program gets the world that orrery run gives, from compiled loops', async () => {
  const { dir, node, bundle, evaluate } = setUp();
  const file = join(dir, 'pond/orrery.json');
  writeFileSync(file, readFileSync(file, 'utf8').replace('"scripts": [', '"scripts": ["scripts/dice.ts", '));
  writeFiles(join(dir, 'pond/scripts'), {
    'dice.ts': DICE,
    'jolt.ts': 'export const jolt = (x: number) => Math.random() * Math.cos(x);',
  });
  writeFileSync(join(dir, 'vite.config.js'), withoutTypes(LISTINGS['vite.config.ts']));
  node(COMMAND, 'gen', 'pond');
  await bundle((await import(pathToFileURL(join(dir, 'vite.config.js')).href)).default.plugins);
  const program = `import { frame, world } from './dist/game.js';
    for (let tick = 0; tick < 20; tick++) frame(1 / 60, () => {});`;
  const { entities } = JSON.parse(node(COMMAND, 'run', 'pond', '--ticks', '20'));
  expect(byHandle(JSON.parse(evaluate(program + PRINT_WORLD)))).toEqual(byHandle(entities));
  const strict = node('--disallow-code-generation-from-strings', '--input-type=module', '-e', program + PRINT_WORLD);
  expect(byHandle(JSON.parse(strict))).toEqual(byHandle(entities));
  expect(() => evaluate(`${program} frame(1 / 60, () => {});`)).toThrow(
    /Too late\s+at .*orrery:\/\/\/scripts\/dice.ts:7:/,
  );
  expect(readFileSync(join(dir, 'dist/game.js'), 'utf8')).not.toMatch(/sucrase|acorn/i);
});

test('without it, the program runs on its own Math, and refuses a stale module', async () => {
  const { dir, node, bundle, evaluate } = setUp();
  const program = `import { frame, world } from './dist/game.js';
    for (let tick = 0; tick < 20; tick++) frame(1 / 60, () => {});
    ${PRINT_WORLD}`;
  await bundle();
  const { entities } = JSON.parse(node(COMMAND, 'run', 'pond', '--ticks', '20'));
  expect(entities.length).toBeGreaterThan(100);
  expect(byHandle(JSON.parse(evaluate(program)))).toEqual(byHandle(entities));
  expect(readFileSync(join(dir, 'dist/game.js'), 'utf8')).not.toMatch(/sucrase/i);

  const { mtimeMs } = statSync(join(dir, 'pond/orrery.gen.ts'));
  node(COMMAND, 'gen', 'pond');
  expect(statSync(join(dir, 'pond/orrery.gen.ts')).mtimeMs).toBe(mtimeMs);

  const file = join(dir, 'pond/orrery.json');
  writeFileSync(file, readFileSync(file, 'utf8').replace('"traits": {', '"traits": { "Added": {},'));
  await bundle();
  expect(() => evaluate(program)).toThrow('orrery.gen.ts is out of date');
});

test('Node loads the folder with the same engine as the main entry, which brings nothing else', () => {
  const { dir, node, evaluate } = setUp();
  writeFileSync(join(dir, 'simulate.js'), withoutTypes(LISTINGS['simulate.ts']));
  const views = evaluate(`import assert from 'node:assert';
    import { Transform, World } from 'orrery-ecs';
    import { definitions, swimmers, world } from './simulate.js';
    assert(world instanceof World && definitions.Transform === Transform && swimmers > 0);
    ${PRINT_WORLD}`);
  const { entities } = JSON.parse(node(COMMAND, 'run', 'pond', '--ticks', '20', '--seed', '7'));
  expect(byHandle(JSON.parse(views))).toEqual(byHandle(entities));

  const files = new Set([join(DIST, 'lib/index.js')]);
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    expect(text, file).not.toContain('node_modules');
    for (const { fileName } of ts.preProcessFile(text).importedFiles) files.add(join(dirname(file), fileName));
  }
});

test("the listings and the pond's scripts have the right types", () => {
  const { dir } = setUp();
  const roots = [...ts.sys.readDirectory(dir, ['.ts'], ['node_modules']), join(ROOT, 'node_modules/vite/client.d.ts')];
  const options = {
    strict: true,
    types: [],
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  expect(roots.length).toBeGreaterThan(8);
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(roots, options));
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
});
