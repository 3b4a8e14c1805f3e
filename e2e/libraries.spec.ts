import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { COMMAND, expect, test, writeFiles } from './command.fixture.ts';
import { counterProject, counting, SCRIPT } from './counter.fixture.ts';
import { userFolder } from './listings.fixture.ts';
import { Code } from './pages/code.ts';
import { Shell } from './pages/shell.ts';

const orrery = (...args: string[]) =>
  execFileSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', stdio: 'pipe' });

const LIBRARY = ['libraries/dice.npm.js', 'libraries/dice.npm.d.ts'];
const script = (body: string) => `import * as dice from 'dice'; console.log('Sides: ' + dice.sides);${counting(body)}`;
const PROJECT = counterProject(script('count.value += dice.roll();'));

/** Gives the project's files once `dice` is added. Its types are too long for a link. */
function addDice(dir: string): Record<string, string> {
  writeFiles(dir, PROJECT);
  const installed = writeFiles(join(dir, 'node_modules/dice'), {
    'package.json': '{ "name": "dice", "version": "1.0.0" }',
    'index.js': 'exports.sides = 600; exports.roll = () => Math.ceil(Math.random() * exports.sides);',
    'index.d.ts': `// ${randomBytes(60_000).toString('hex')}\nexport const sides: number;\nexport function roll(): number;`,
    LICENSE: 'Anyone may roll these dice.',
  });
  orrery('add', 'dice', dir);
  rmSync(installed, { recursive: true });
  return { ...PROJECT, ...Object.fromEntries(LIBRARY.map((path) => [path, readFileSync(join(dir, path), 'utf8')])) };
}

test('a library works in the editor with its types, from a link and in an exported page', async ({
  page,
  serveFolder,
}, info) => {
  const folder = await serveFolder(addDice(info.outputPath('game')));
  await page.goto(folder.url);
  const shell = new Shell(page);
  const code = new Code(page);
  await expect(await shell.show('Console')).toContainText('Sides: 600');
  await shell.show('Code');
  await expect(code.panel.getByRole('navigation', { name: 'Files' })).not.toContainText('dice');
  await code.replace(SCRIPT, script('count.value += dice.roll(2);'));
  await expect(await shell.show('Problems')).toContainText('Expected 0 arguments');

  await page.getByRole('button', { name: 'Share' }).click();
  const link = page.getByRole('dialog').getByRole('textbox').first();
  await expect(link).toHaveValue(/#project=/);
  await expect(page.getByText('without their types')).toBeAttached();
  const address = await link.inputValue();
  await page.goto('about:blank');
  await page.goto(address);
  await expect(await shell.show('Console')).toContainText('Sides: 600');

  const file = info.outputPath('game.html');
  orrery('export', folder.dir, file);
  expect(readFileSync(file, 'utf8')).toContain('Anyone may roll these dice.');
  const logged = page.waitForEvent('console', (message) => message.text() === 'Sides: 600');
  await page.goto(pathToFileURL(file).href);
  await logged;
});

// eslint-disable-next-line no-empty-pattern -- Playwright asks for a pattern here
test('with the Vite plug-in a library gives the same world as in `orrery run`', async ({}, info) => {
  const dir = userFolder(info.outputPath('user'), {
    'main.ts': `import { loadProject } from 'orrery-ecs/project';
      import { Count } from './game/orrery.gen';
      import text from './game/orrery.json?raw';
      const world = loadProject(text, import.meta.glob('./game/**/*.ts', { eager: true }));
      for (let tick = 0; tick < 5; tick++) world.tick(1 / 60);
      world.query(Count).each(({ value }) => console.log(String(value)));`,
  });
  const game = join(dir, 'game');
  addDice(game);
  orrery('gen', game);
  const plugin = await import(pathToFileURL(join(dir, 'node_modules/orrery-ecs/dist/lib/vite.js')).href);
  const lib = { entry: 'main.ts', formats: ['es' as const], fileName: 'main' };
  await build({ root: dir, configFile: false, logLevel: 'error', plugins: [plugin.orrery()], build: { lib } });
  const { value } = JSON.parse(orrery('run', game, '--ticks', '5')).entities[0].traits.Count;
  expect(value).toBeGreaterThan(5);
  expect(execFileSync(process.execPath, [join(dir, 'dist/main.js')], { encoding: 'utf8' })).toBe(
    `Sides: 600\n${value}\n`,
  );
});
