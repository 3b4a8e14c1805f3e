import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { expect, test, writeFiles } from './command.fixture.ts';
import { counterProject, SCRIPT } from './counter.fixture.ts';
import { Shell } from './pages/shell.ts';

test('the layout and theme are remembered, a closed panel comes back, and a damaged layout is replaced', async ({
  page,
}) => {
  await page.goto('/');
  const shell = new Shell(page);
  await shell.button('Switch theme').click();
  await shell.choose((await shell.show('Console')).getByRole('button', { name: 'Panel options' }), 'Close Console');
  await shell.show('Traits');
  await page.reload();
  await expect(shell.tab('Traits')).toHaveAttribute('aria-selected', 'true');
  await expect(shell.tab('Console')).toBeHidden();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');

  await shell.choose(shell.button('Panels'), 'Console');
  await expect(shell.panel('Console')).toContainText('Nothing logged');
  await shell.choose(shell.button('Panels'), 'Reset layout');
  await expect(page.getByRole('tree', { name: 'Entities' })).toBeVisible();

  await page.addInitScript(() => {
    if (window === top) localStorage.setItem('orrery.layout', '{"version":2,"value":{"known":[],"dock":{"grid":7}}}');
  });
  await page.reload();
  await expect(page.getByRole('tab')).toHaveCount(17);
});

test('tabs are dragged among others and to a side, and a group is maximised', async ({ page }) => {
  await page.goto('/');
  const shell = new Shell(page);
  const tabsWith = (title: string) =>
    page
      .getByRole('tablist')
      .filter({ has: shell.tab(title) })
      .getByRole('tab');
  async function drag(title: string, target: Locator, x: number, y: number) {
    await shell.show(title);
    await shell.tab(title).dragTo(target, { targetPosition: { x, y }, steps: 4 });
  }
  await drag('Traits', shell.tab('Configs'), 4, 10);
  await drag('Query', shell.panel('Viewport'), 20, 200);
  await drag('Why', shell.tab('Query'), 4, 10);
  await expect(tabsWith('Query')).toHaveText(['Why', 'Query']);
  await page.reload();
  await expect(tabsWith('Entities')).toHaveText(['Entities', 'Traits', 'Configs']);
  await shell.tab('Query').dblclick();
  await expect(shell.panel('Query')).toHaveJSProperty('clientWidth', 1280);
});

test('a project that is still loading is never said to be empty', async ({ page }) => {
  await page.addInitScript(() => {
    new MutationObserver(() => {
      const said = /An empty world|No entities yet|Every panel is closed/.exec(document.body?.textContent ?? '');
      if (said) throw new Error(`The page said "${said[0]}".`);
    }).observe(document, { subtree: true, childList: true });
  });
  await page.goto('/');
  await expect(page.getByRole('treeitem').first()).toBeVisible();
});

test('projects open from disk beside the stored ones, and a malformed one changes nothing', async ({ page }, info) => {
  const good = writeFiles(info.outputPath('good'), counterProject());
  const bad = writeFiles(info.outputPath('bad'), {
    'orrery.json': '{\n"orrery": 1,\n"traits": { "A": { "fields": { "x": "f23" } } } }',
  });
  await page.goto('/');
  const shell = new Shell(page);
  async function open(item: string, files: string | string[]) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), shell.choose(shell.projectMenu, item)]);
    await chooser.setFiles(files);
  }

  await shell.choose(shell.projectMenu, 'Name and settings…');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name', { exact: true }).fill('My pond');
  await dialog.getByLabel('Steady steps a second').fill('fast');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('steadyHz');
  await dialog.getByLabel('Steady steps a second').fill('30');
  await page.keyboard.press('Enter');

  await open('Open a project folder…', bad);
  await expect(dialog.getByRole('alert')).toContainText(/orrery.json:3: .*f23/);
  await page.keyboard.press('Escape');
  await expect(shell.projectMenu).toHaveText('My pond');

  await open('Open an orrery.json and its scripts…', [join(good, 'orrery.json'), join(good, SCRIPT)]);
  await expect(shell.projectMenu).toHaveText('Counter');
  await shell.step(1);
  await open('Open a project folder…', good);
  await expect(shell.tick).toHaveText('0');
  await shell.step(1);

  await shell.openExample('Pond');
  await expect(shell.projectMenu).toHaveText('Pond');
  await shell.choose(shell.projectMenu, 'Your projects…');
  await page.getByRole('button', { name: 'Open My pond' }).click();
  await expect(shell.projectMenu).toHaveText('My pond');
  await shell.choose(shell.projectMenu, 'Name and settings…');
  await expect(dialog.getByLabel('Steady steps a second')).toHaveValue('30');
});

test('each named layout shows its panels at once, and "In this tick" borrows the height that it needs', async ({
  page,
}) => {
  const shell = new Shell(page);
  await page.goto('/');
  await shell.loaded('lily pads');
  const heightOf = async () => (await shell.panel('Timeline').boundingBox())!.height;
  const usual = await heightOf();
  await page.getByRole('radio', { name: 'In this tick' }).click();
  await expect.poll(heightOf).toBeGreaterThan(300);
  await page.getByRole('radio', { name: 'Watch' }).click();
  await expect.poll(heightOf).toBe(usual);

  const layouts = {
    designing: ['Viewport', 'Entities', 'Configs', 'Assets', 'Inspector'],
    debugging: ['Viewport', 'Code', 'Timeline', 'Inspector', 'Why'],
    learning: ['Lessons', 'Viewport', 'Entities'],
  };
  for (const [name, panels] of Object.entries(layouts)) {
    await shell.choose(shell.button('Panels'), `Layout for ${name}`);
    for (const title of panels) await expect(shell.panel(title)).toBeInViewport({ ratio: 1 });
  }
});
