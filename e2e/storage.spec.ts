import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import sirv from 'sirv';
import { DIST } from '../scripts/places.js';
import { expect, test } from './command.fixture.ts';
import { Shell } from './pages/shell.ts';

const projectMenu = (page: Page) => page.getByRole('button', { name: /^Project: / });
const savedState = (page: Page) => page.getByRole('status', { name: 'Saved state' });

async function renameProject(page: Page, name: string) {
  await projectMenu(page).click();
  await page.getByRole('menuitem', { name: 'Name and settings' }).click();
  await page.getByRole('dialog').getByRole('textbox', { name: 'Name' }).fill(name);
  await page.keyboard.press('Enter');
}

test('the build runs from a plain host under a sub-path, and a reload loses nothing', async ({ page }) => {
  const files = sirv(join(DIST, 'editor'));
  const host = createServer((request, response) => {
    request.url = request.url?.match(/^\/class\/week-1(\/.*)/)?.[1] ?? '/outside';
    files(request, response);
  });
  await once(host.listen(0, '127.0.0.1'), 'listening');
  try {
    await page.goto(`http://127.0.0.1:${(host.address() as AddressInfo).port}/class/week-1/`);
    await expect(projectMenu(page)).toHaveText('Pond');
    await page.getByRole('button', { name: 'Step', exact: true }).click();
    await expect(page.getByLabel('Tick', { exact: true })).toHaveText('1');
    await page.getByRole('tab', { name: 'Code' }).click();
    await expect(page.getByRole('region', { name: 'Code' }).getByRole('code')).toBeVisible();

    await renameProject(page, 'Lake');
    await page.reload();
    await expect(projectMenu(page)).toHaveText('Lake');
    await page.close();
  } finally {
    host.close().closeAllConnections();
  }
});

test('orrery DIR saves an edit as a small change, and says so when it cannot', async ({
  page,
  serveFolder,
  allowConsole,
}) => {
  const text = '{\r\n\t// Mine.\r\n\t"orrery": 1,\r\n\t"name": "Yard",\r\n\t"entities": [{"id":"gnome"},],\r\n}\r\n';
  const folder = await serveFolder({ 'orrery.json': Buffer.from(`\ufeff${text}`, 'utf16le') });
  await page.goto(folder.url);
  await expect(page.getByRole('treeitem', { name: 'gnome' })).toBeVisible();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);

  await renameProject(page, 'Größe');
  await expect.poll(() => folder.read('orrery.json')).toBe(text.replace('Yard', 'Größe'));
  await renameProject(page, 'Garden');
  await page.reload();
  await expect(projectMenu(page)).toHaveText('Garden');
  expect(folder.read('orrery.json')).toBe(text.replace('Yard', 'Garden'));

  await new Shell(page).loaded('gnome');
  // The request that waits for changes is cut off, and later ones are refused.
  allowConsole(/net::ERR_.*\/api\/v1\//);
  await folder.stop();
  await renameProject(page, 'Field');
  await expect(savedState(page)).toContainText('Not saved');
});

test('a new folder gets a project, which only its own link opens', async ({ page, serveFolder, allowConsole }) => {
  const folder = await serveFolder();
  await page.goto(folder.url);
  await expect(projectMenu(page)).toHaveText(JSON.parse(folder.read('orrery.json')).name);

  await page.goto(new URL(folder.url).origin);
  await expect(projectMenu(page)).toHaveText('Pond');

  allowConsole(/401/);
  await page.goto(`${folder.url}x`);
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('This link no longer opens the folder.');
});

test('a malformed folder is refused with its line, and left as it was', async ({ page, serveFolder }) => {
  const text = '{\n  "orrery": 1,\n  "entities": [{ "id": "a", "traits": { "Nmae": {} } }]\n}\n';
  const folder = await serveFolder({ 'orrery.json': text });
  await page.goto(folder.url);
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/orrery\.json:3.*Did you mean "Name"\?/);
  expect(folder.read('orrery.json')).toBe(text);
});
