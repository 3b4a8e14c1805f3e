import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './command.fixture.ts';
import { expectSaved, traitsOf } from './level.fixture.ts';
import { Authoring } from './pages/authoring.ts';
import { Shell } from './pages/shell.ts';
import { Viewport } from './pages/viewport.ts';

const BLUE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40" fill="#00f"/></svg>';
const look = { Transform: {}, Appearance: { sprite: 'assets/flag.svg' } };
const PROJECT = {
  orrery: 1,
  configs: { Flag: { traits: look } },
  scenes: { cave: { entities: [{ id: 'banner', traits: look }] } },
};

test('an image is added, placed, renamed while the world runs, and leads to its uses', async ({
  page,
  serveFolder,
}) => {
  const folder = await serveFolder({ 'orrery.json': JSON.stringify(PROJECT) });
  await page.goto(folder.url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  const authoring = new Authoring(shell);
  const panel = await shell.show('Assets');
  const row = (name: string) => panel.getByRole('treeitem', { name, exact: true });
  await expect(row('flag.svg')).toContainText('missing');

  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    panel.getByRole('button', { name: 'Add images or sounds…' }).click(),
  ]);
  await chooser.setFiles({ name: 'flag.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(BLUE) });
  await expect(panel.getByRole('region', { name: 'Asset' })).toContainText('40 × 40 pixels');
  await shell.show('Configs');
  const thumbnail = authoring.row('Configs', 'Flag').locator('canvas');
  const middleOf = (canvas: HTMLCanvasElement) => [...canvas.getContext('2d')!.getImageData(10, 10, 1, 1).data];
  await expect.poll(() => thumbnail.evaluate(middleOf)).toEqual([0, 0, 255, 255]);

  await row('flag.svg').dragTo(viewport.canvas, { force: true });
  await expectSaved(folder, traitsOf('flag')).toMatchObject({ Appearance: { width: 40, sprite: 'assets/flag.svg' } });
  await shell.button('Step').click();
  await expect(shell.tick).toHaveText('1');
  await row('flag.svg').dblclick();
  await panel.getByRole('textbox', { name: 'Rename flag.svg' }).fill('ui/pennant');
  await page.keyboard.press('Enter');
  await expect(authoring.input('Appearance.sprite')).toHaveValue('assets/ui/pennant.svg');
  const onDisk = () => ['flag.svg', 'ui/pennant.svg'].map((name) => existsSync(join(folder.dir, 'assets', name)));
  await expect.poll(onDisk).toEqual([false, true]);

  await panel.getByRole('list', { name: 'Uses' }).getByRole('button', { name: 'banner' }).click();
  await expect(authoring.row('Entities', 'banner')).toHaveAttribute('aria-selected', 'true');
});
