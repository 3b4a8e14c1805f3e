// What users have stored must open in every later release. Never edit a file in frozen/: add one for a new version.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { DIST, ROOT } from '../scripts/places.js';
import { COMMAND, expect, test } from './command.fixture.ts';
import { Debugger } from './pages/debugger.ts';

const frozen = (name: string) => join(ROOT, 'e2e/frozen', name);
const read = (name: string) => readFileSync(frozen(name), 'utf8');
const after = JSON.parse(read('after-6-ticks.json'));

test('a project of format 1 runs as it did', () => {
  const printed = execFileSync(process.execPath, [COMMAND, 'run', frozen('project-1'), '--ticks', '6']);
  expect(JSON.parse(String(printed))).toMatchObject(after);
});

test('a world of format 1, saved after three ticks, goes on as it did', async () => {
  const { loadFolder } = await import(pathToFileURL(join(DIST, 'lib/node.js')).href);
  const { world, definitions } = await loadFolder(frozen('project-1'), { seed: 99 });
  world.load(read('world-1.json'));
  for (let tick = 0; tick < 3; tick++) world.tick(1 / 30);
  expect(world.get(definitions.Bell)).toEqual(after.resources.Bell);
  const views = world
    .query(definitions.Log)
    .entities()
    .map((entity) => world.debug(entity));
  const awake = after.entities.filter(({ id }) => id !== 'hulk');
  expect(views.sort((a, b) => a.handle.localeCompare(b.handle))).toMatchObject(awake);
});

test('a recording of format 1 opens, and replays with its live edit', async ({ page }) => {
  const editor = new Debugger(page);
  await page.goto('/');
  await editor.loaded('lily pads');
  await editor.pick('Open a recording…', frozen('recording-1.zip'));
  await expect(editor.tick).toHaveText('6');
  await editor.select('tern');
  await expect(editor.field('Log.days')).toHaveValue('103');
  await editor.goTo(2);
  await expect(editor.field('Log.days')).toHaveValue('34');
  await editor.goTo(5);
  await expect(editor.field('Log.days')).toHaveValue('102');
  await expect(editor.divergence).toBeHidden();
});

test('a chaotic recording of format 2, which was made in Node, replays in the browser', async ({ page }) => {
  const editor = new Debugger(page);
  await page.goto('/');
  await editor.loaded('lily pads');
  await editor.pick('Open a recording…', frozen('recording-2.zip'));
  await expect(editor.tick).toHaveText('20');
  await editor.select('first');
  await editor.goTo(15);
  await expect(editor.field('Swing.x')).toHaveValue('0.6554925155591924');
  await expect(editor.divergence).toBeHidden();
});

test.describe(() => {
  test.use({
    storageState: ({ baseURL }, use) =>
      use({ cookies: [], origins: [{ origin: new URL(baseURL!).origin, ...JSON.parse(read('browser-1.json')) }] }),
  });

  test('browser storage of format 1 opens, with its image and breakpoint', async ({ page }) => {
    const editor = new Debugger(page);
    await page.goto('/');
    await expect(editor.projectMenu).toHaveText('Harbour');
    await editor.view('Breakpoints');
    await expect(editor.timeline).toContainText('Log.crew of tern changes');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      editor.choose(editor.projectMenu, 'Download as a zip'),
    ]);
    const files = unzipSync(readFileSync(await download.path()));
    for (const path of ['orrery.json', 'scripts/sail.ts', 'assets/boat.png'])
      expect(Buffer.from(files[path]), path).toEqual(readFileSync(frozen(`project-1/${path}`)));
  });
});
