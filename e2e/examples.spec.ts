import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../scripts/places.js';
import { COMMAND, expect, test } from './command.fixture.ts';
import { Debugger } from './pages/debugger.ts';
import { Viewport } from './pages/viewport.ts';

const EXAMPLES = join(ROOT, 'public/examples');
const NAMES = readdirSync(EXAMPLES);

for (const name of NAMES) {
  test(`the ${name} example passes check, and 600 ticks of it repeat exactly, on one thread or two`, async () => {
    test.slow(name === 'swarm');
    const orrery = (command: string, ...options: string[]) =>
      promisify(execFile)(process.execPath, [COMMAND, command, join(EXAMPLES, name), ...options]);
    // The hash is of the whole world, whatever the query lists.
    const run = async (threads: string) =>
      JSON.parse((await orrery('run', '--ticks', '600', '--threads', threads, '--query', 'Name')).stdout);
    const [checked, first, second] = await Promise.all([orrery('check'), run('1'), run('2')]);
    expect(checked.stdout + checked.stderr).toMatch(/^No faults: [^\n]*\n$/);
    expect(first).toMatchObject({ tick: 600, hash: expect.any(String) });
    expect(second).toEqual(first);
  });
}

test('the gallery has a picture of each example, and a delivery rule is switched off in the one chosen', async ({
  page,
}) => {
  const app = new Debugger(page);
  await page.goto('/');
  await app.choose(app.projectMenu, 'Examples…');
  const pictures = app.dialog.getByRole('listitem').locator('img');
  await expect
    .poll(() => pictures.evaluateAll((all: HTMLImageElement[]) => all.map(({ naturalWidth }) => naturalWidth > 0)))
    .toEqual(NAMES.map(() => true));
  await app.dialog.getByRole('button', { name: 'Delivery rules' }).press('Enter');

  await expect(app.page.getByRole('treeitem', { name: 'umbrella' })).toBeVisible();
  await app.step(1);
  const cheapest = app.inspector.getByRole('textbox', { name: /^Answer\.offered\W0/ });
  await expect(cheapest).toHaveValue('Bicycle');
  await app.panel('Systems').getByRole('switch', { name: 'Run minimum spend' }).click();
  await app.step(2);
  await expect(cheapest).toHaveValue('Van');
});

test('bricks is played with the keys and the pointer, and the game is rewound', async ({ page }) => {
  const app = new Debugger(page);
  const viewport = new Viewport(page);
  const input = page.getByRole('status', { name: 'Input' });
  const paddle = app.field('Transform.x');
  await page.goto('/#example=bricks');
  // With no ball to miss, the game cannot end before a slow machine is done.
  await app.select('ball');
  await page.keyboard.press('Delete');
  await expect(page.getByRole('treeitem', { name: 'ball' })).toBeHidden();
  await app.select('paddle');
  await app.button('Play').click();
  await expect(viewport.canvas).toBeFocused();

  await page.keyboard.down('ArrowLeft');
  await expect(paddle).toHaveValue('-328');
  await page.keyboard.up('ArrowLeft');
  await page.keyboard.press('Control+Enter');
  await expect(app.mode).toHaveText('Paused');
  const atLeft = Number(await app.tick.textContent());

  await app.button('Play').click();
  await expect(input).toHaveText('Esc to edit');
  await viewport.click([340, 0]);
  await expect(paddle).toHaveValue('328');
  await page.keyboard.press('Escape');
  await expect(input).toHaveText('Keys and clicks edit');

  await app.button('Pause').click();
  await expect(app.mode).toHaveText('Paused');
  await app.select('paddle');
  await app.goTo(atLeft);
  await expect(paddle).toHaveValue('-328');
  await expect(app.divergence).toBeHidden();
});
