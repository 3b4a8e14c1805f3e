import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { DIST } from '../scripts/places.js';
import { packLink } from '../app/storage/link.ts';
import { expect, test } from './command.fixture.ts';
import { counterProject } from './counter.fixture.ts';
import { Sharing } from './pages/sharing.ts';

const counterLink = () => packLink({ files: new Map(Object.entries(counterProject())), selection: [] });

test('a link opened in a clean profile gives the same world and selection, stopped', async ({
  page,
  browser,
  baseURL,
}) => {
  const profile = await browser.newContext({ baseURL, permissions: ['clipboard-read', 'clipboard-write'] });
  const sender = new Sharing(await profile.newPage());
  await sender.page.goto('/');
  await sender.select('bruce');
  await sender.enter('Transform.x', '123');
  await sender.button('Share').click();
  await sender.press('Copy link');
  await expect(sender.dialog.getByRole('button', { name: 'Copied' })).toBeVisible();
  const link = await sender.page.evaluate(() => navigator.clipboard.readText());
  await sender.page.keyboard.press('Escape');
  await expect(sender.button('Share')).toBeFocused();
  const sent = await sender.worldAfter(3);
  await profile.close();

  const receiver = new Sharing(page);
  await page.goto(link);
  await expect(receiver.field('Transform.x')).toHaveValue('123');
  await expect(receiver.button('Stop')).toBeDisabled();
  await expect(receiver.tick).toHaveText('0');
  expect(sent.length).toBeGreaterThan(400);
  expect(await receiver.worldAfter(3)).toEqual(sent);
});

test("a link makes one copy beside the user's work, and one that is cut off says so", async ({ page }) => {
  const app = new Sharing(page);
  const link = `/#project=${await counterLink()}`;
  await page.goto(link.slice(0, -20));
  await expect(app.dialog.getByRole('alert')).toContainText('The link was cut off after');
  await app.press('Close');
  await app.rename('Counter');
  await app.saved();

  await page.goto(link);
  await app.loaded('left');
  await expect(page).toHaveURL('/');
  await page.reload();
  await app.loaded('left');
  const projects = await app.showProjects();
  await expect(projects).toHaveCount(2);
  await projects.last().click();
  await expect(page.getByRole('treeitem', { name: 'bruce', exact: true })).toBeVisible();
});

test('a project too large for a link is offered as a zip', async ({ page, serveFolder }) => {
  const app = new Sharing(page);
  await page.goto((await serveFolder({ ...counterProject(), 'assets/noise.png': randomBytes(60_000) })).url);
  await app.button('Share').click();
  await expect(app.dialog).toContainText('too large for a link');
  expect(await app.download(app.dialog.getByRole('button', { name: 'Download as a zip' }))).toContain('noise.png');
});

test('the embed code shows the chosen panels, and runs, in a frame that has no storage', async ({ page }) => {
  let course = '';
  const editor = sirv(join(DIST, 'editor'), { dev: true });
  // A static host such as GitHub Pages, whose header lets a frame with no origin load its scripts.
  const host = createServer((request, response) => {
    if (request.url === '/course') response.setHeader('Content-Type', 'text/html').end(course);
    else editor(request, response.setHeader('Access-Control-Allow-Origin', '*'));
  });
  await once(host.listen(0, '127.0.0.1').unref(), 'listening');
  const origin = `http://127.0.0.1:${(host.address() as AddressInfo).port}`;

  const app = new Sharing(page);
  await page.goto(`${origin}/#project=${await counterLink()}`);
  await app.loaded('left');
  await app.select('left');
  await app.button('Share').click();
  await app.dialog.getByRole('checkbox', { name: 'Entities' }).check();
  const code = await app.text('Embed code').inputValue();
  course = `<!doctype html><link rel="icon" href="data:,">${code.replace('<iframe', '$& sandbox="allow-scripts"')}`;

  await page.goto(`${origin}/course`);
  const frame = page.getByTitle('Counter, in Orrery').contentFrame();
  await expect(frame.getByRole('tab')).toHaveText(['Entities', 'Viewport', 'Inspector']);
  await expect(frame.locator('body').evaluate(() => localStorage.length)).rejects.toThrow('SecurityError');
  const count = frame.getByRole('textbox', { name: 'Count.value', exact: true });
  await count.fill('40');
  await count.press('Enter');
  await frame.getByRole('button', { name: 'Step', exact: true }).click();
  await expect(count).toHaveValue('41');
  await page.close();
  host.close().closeAllConnections();
});
