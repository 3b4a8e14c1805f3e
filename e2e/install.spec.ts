import { execFileSync, execSync, spawn } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import ts from 'typescript';
import { build } from 'vite';
import { DIST, ROOT } from '../scripts/places.js';
import { expect, test, writeFiles } from './command.fixture.ts';
import { counterProject } from './counter.fixture.ts';
import { Shell } from './pages/shell.ts';

const GAME = `import { trait, World } from 'orrery-ecs';
import { attach } from 'orrery-ecs/attach';
const Health = trait('Health', { left: 'i32' });
const world = new World();
const left = world.get(world.spawn(Health({ left: 3 })), Health)?.left;
attach(world, { port: PORT });
console.log(left?.toFixed(1));
`;

test('the packed package installs alone, outside the checkout, and serves, runs, sweeps, exports and imports', async ({
  page,
  baseURL,
}) => {
  test.slow();
  const dir = mkdtempSync(join(tmpdir(), 'orrery-install-'));
  const game = GAME.replace('PORT', new URL(baseURL!).port);
  const user = writeFiles(join(dir, 'user'), {
    'package.json': '{ "type": "module" }',
    'game.ts': game,
    'game.js': game,
  });
  writeFiles(join(user, 'level'), counterProject());
  const npm = (line: string, cwd = user) =>
    execSync(`npm --offline --no-audit --no-fund ${line}`, { cwd, encoding: 'utf8', stdio: 'pipe' });
  const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: user, encoding: 'utf8' });
  let server: ReturnType<typeof spawn> | undefined;
  try {
    // A copy, since packing would build again under the other tests. Its one dependency comes from the checkout.
    const copy = join(dir, 'package');
    cpSync(DIST, join(copy, 'dist'), { recursive: true });
    for (const file of ['package.json', 'README.md', 'docs'])
      cpSync(join(ROOT, file), join(copy, file), { recursive: true });
    npm('pkg delete scripts', copy);
    const [{ filename, files }] = JSON.parse(npm('pack --json', copy));
    expect(files.map(({ path }) => path).filter((path) => !/^dist\/(cli|editor|lib)\//.test(path))).toEqual([
      'README.md',
      'package.json',
    ]);
    npm(`install --install-links "${join(copy, filename)}" "${join(ROOT, 'node_modules/ws')}"`);
    expect(readdirSync(join(user, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
      'orrery-ecs',
      'ws',
    ]);

    expect(JSON.parse(npm('exec -- orrery run level --ticks 2')).tick).toBe(2);
    const rows = JSON.parse(npm('exec -- orrery sweep level --ticks 2 --seeds 2 --measure left:Count.value'));
    expect(rows.map(({ measures }) => measures['left:Count.value'])).toEqual([2, 2]);
    npm('exec -- orrery export level site');
    expect(readdirSync(join(user, 'site'))).toContain('index.html');
    writeFiles(join(user, 'level/node_modules/one'), { 'package.json': '{}', 'index.js': 'export default 1;' });
    npm('exec -- orrery add one level');
    expect(readdirSync(join(user, 'level/libraries'))).toEqual(['one.npm.d.ts', 'one.npm.js']);
    expect(node('game.js')).toBe('3.0\n');
    const options = { strict: true, types: [], module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022 };
    const faults = ts.getPreEmitDiagnostics(ts.createProgram([join(user, 'game.ts')], options));
    expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
    const lib = { entry: 'game.ts', formats: ['iife' as const], name: 'game' };
    const [{ output }] = await build({ root: user, configFile: false, logLevel: 'warn', build: { lib, write: false } });

    server = spawn(
      process.execPath,
      ['node_modules/orrery-ecs/dist/cli/orrery.js', 'level', '--port', '0', '--no-open'],
      { cwd: user },
    );
    const { value: url } = await createInterface(server.stdout!)[Symbol.asyncIterator]().next();
    await page.goto(url);
    await new Shell(page).step(1);
    const [logged] = await Promise.all([page.waitForEvent('console'), page.evaluate(output[0].code)]);
    expect(logged.text()).toBe('3.0');
    await page.close();
  } finally {
    server?.kill();
    rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
  }
});
