import { expect, test } from './command.fixture.ts';
import { counterProject } from './counter.fixture.ts';
import { Shell } from './pages/shell.ts';
import { Viewport } from './pages/viewport.ts';

test.use({ deviceScaleFactor: 2, permissions: ['clipboard-read', 'clipboard-write'] });

const RED = '#ff0000';
const GREEN = '#00ff00';
const at = (x: number, y: number) => ({ traits: { Transform: { x, y } } });

// The two entities are framed at 200%, so they start 100 pixels to either side of the middle.
test('the viewport draws, selects, moves, pans and zooms', async ({ page, serveFolder }) => {
  await page.goto((await serveFolder(counterProject())).url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  const debug = await shell.show('Debug view');
  await expect.poll(() => viewport.colorAt([-100, 0])).toBe(RED);

  await viewport.click([100, 0]);
  await expect.poll(() => shell.debugView()).toMatchObject({ id: 'right' });
  await expect(shell.button('Undo')).toBeDisabled();
  await viewport.click([0, 100]);
  await expect(debug).toContainText('No entity is selected');

  await viewport.drag([-96, 4], [-36, 84]);
  await expect.poll(() => shell.debugView()).toMatchObject({ id: 'left', ...at(30, 40) });
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => viewport.colorAt([-100, 0])).toBe(RED);
  await expect(shell.button('Undo')).toBeDisabled();

  await shell.step(1);
  await viewport.drag([-100, 0], [-100, -60]);
  await expect.poll(() => shell.debugView()).toMatchObject(at(0, -30));
  await shell.button('Stop').click();
  await expect.poll(() => shell.debugView()).toMatchObject(at(0, 0));
  await expect(shell.button('Undo')).toBeDisabled();

  await viewport.drag([0, 100], [50, 150], 'right');
  await expect(page.getByRole('menu')).toBeHidden();
  await expect.poll(() => viewport.colorAt([150, 50])).toBe(GREEN);
  await viewport.hover([150, 50]);
  await page.mouse.wheel(0, -600);
  await expect.poll(() => viewport.colorAt([170, 70])).toBe(GREEN);
  expect(await viewport.colorAt([130, 30])).toBe(GREEN);
  await page.getByRole('button', { name: 'Frame all' }).click();
  await expect.poll(() => viewport.colorAt([-100, 0])).toBe(RED);
});

test('the debug view gives an entity or one trait, as JSON or text, and follows references', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(counterProject())).url);
  const shell = new Shell(page);
  await shell.select('left');
  const debug = await shell.show('Debug view');

  expect(JSON.parse(await shell.download(debug.getByRole('button', { name: 'Download' })))).toMatchObject({
    id: 'left',
  });
  await debug.getByRole('combobox').selectOption('Likes');
  await expect.poll(() => shell.debugView()).toEqual({ target: 'right' });
  await debug.getByRole('radio', { name: 'Text' }).click();
  await debug.getByRole('button', { name: 'Copy' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^target: right\s*$/);
  await debug.getByRole('button', { name: 'right' }).click();
  await expect(debug).toContainText('id: right');
});
