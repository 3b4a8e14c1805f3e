import { expect, test } from './command.fixture.ts';
import { expectSaved, GREEN, GROUND, levelFiles, RED, traitsOf } from './level.fixture.ts';
import { Authoring } from './pages/authoring.ts';
import { Shell } from './pages/shell.ts';
import { Viewport } from './pages/viewport.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

// Offsets here are pixels at a zoom of 2, at which the whole level must fit in the viewport.
test.use({ viewport: { width: 1280, height: 800 } });

test('a level is laid out with a box, handles, the grid, configs and images', async ({ page, serveFolder }) => {
  const folder = await serveFolder(levelFiles());
  await page.goto(folder.url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  const authoring = new Authoring(shell);
  const selected = page.getByRole('treeitem', { selected: true });
  await expect.poll(() => viewport.colorAt([-100, 0])).toBe(RED);

  // Even a selected backdrop is ground to draw a box on.
  await viewport.click([0, 100]);
  await expect(selected).toHaveText(['ground']);
  await viewport.drag([-160, -60], [160, 60]);
  await expect(selected).toHaveText([/^a/, /^b/]);

  await viewport.reachHandle([0, -43], 'grab');
  await viewport.drag([0, -43], [80, 0]);
  await expectSaved(folder, traitsOf('a')).toEqual({ Transform: { x: 0, y: -50, rotation: 1.570796 } });
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(shell.button('Undo')).toBeDisabled();

  await viewport.click([100, 0]);
  await expect(selected).toHaveText([/^b/]);
  await page.keyboard.press('s');
  await viewport.drag([-100, 0], [-60, 60]);
  await expectSaved(folder, traitsOf('a')).toEqual({ Transform: { x: -32, y: 32 } });
  await page.keyboard.press('ArrowUp');
  await expectSaved(folder, traitsOf('a')).toEqual({ Transform: { x: -32, y: 16 } });
  await viewport.hover([-64, 32]);
  await page.mouse.down();
  await viewport.hover([-190, 130], 4);
  await expect.poll(() => viewport.colorAt([-185, 135])).toBe(RED);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(authoring.input('Transform.x')).toHaveValue('-32');
  await page.keyboard.press('s');

  await authoring.addTrait('Likes');
  await authoring.inspector.getByRole('button', { name: /Likes.target in the viewport/ }).click();
  await viewport.click([100, 0]);
  await expectSaved(folder, traitsOf('a')).toMatchObject({ Likes: { target: 'b' } });
  await expect(selected).toHaveText([/^a/]);
  // Its arrow passes here.
  await expect.poll(() => viewport.colorAt([48, 10])).not.toBe(GROUND);

  await shell.show('Configs');
  const { width, height } = (await viewport.canvas.boundingBox())!;
  await authoring
    .row('Configs', 'Barrel')
    .dragTo(viewport.canvas, { targetPosition: { x: width / 2 - 200, y: height / 2 - 100 } });
  await expectSaved(folder, traitsOf('barrel')).toEqual({ Transform: { x: -100, y: -50 } });
  await expect.poll(() => viewport.colorAt([-200, -100])).toBe(GREEN);

  await viewport.dropFile('broken.png', 'image/png', 'no image');
  await expect(page.getByText('broken.png is not an image that this browser can show.')).toBeVisible();
  const halves = '<rect width="20" height="40" fill="#00f"/><rect x="20" width="20" height="40" fill="#ff0"/>';
  await viewport.dropFile(
    'flag.svg',
    'image/svg+xml',
    `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">${halves}</svg>`,
  );
  await expect.poll(() => viewport.colorAt([-20, -20])).toBe('#0000ff');
  await authoring.set('Transform.scaleX', '-1');
  await expect.poll(() => viewport.colorAt([-20, -20])).toBe('#ffff00');
  await authoring.set('Appearance.color', '#00ffff');
  await expect.poll(() => viewport.colorAt([-20, -20])).toBe(GREEN);
  await authoring.button('Choose Appearance.sprite').click();
  await page.getByRole('button', { name: 'Remove assets/flag.svg from the project' }).click();
  await page.getByRole('dialog', { name: 'Remove assets/flag.svg?' }).getByRole('button', { name: 'Remove' }).click();
  await expect.poll(() => viewport.colorAt([-20, -20])).toBe('#00ffff');
});

test('the tree selects ranges, reorders, reparents, hides, locks and copies to another project', async ({
  page,
  serveFolder,
}) => {
  const folder = await serveFolder(levelFiles());
  await page.goto(folder.url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  const row = (name: string) => new Authoring(shell).row('Entities', name);
  const selected = page.getByRole('treeitem', { selected: true });

  await row('ground').click();
  await row('b').click({ modifiers: ['Shift'] });
  await expect(selected).toHaveCount(3);
  await row('a').click({ modifiers: ['ControlOrMeta'] });
  await expect(selected).toHaveText(['ground', /^b/]);
  await row('b').click();
  await page.keyboard.press('Shift+ArrowUp');
  await expect(selected).toHaveText([/^a/, /^b/]);

  await row('b').dragTo(row('arm'));
  const under = {
    ChildOf: { target: 'arm' },
    Transform: { x: -30, y: 25, rotation: -1.570796, scaleX: 0.5, scaleY: 0.5 },
  };
  await expectSaved(folder, traitsOf('b')).toEqual(under);
  await viewport.click([100, 0]);
  await expect(selected).toHaveCount(1);
  await viewport.drag([100, 0], [140, 0]);
  await expectSaved(folder, traitsOf('b')).toMatchObject({ Transform: { x: -30, y: 15 } });
  await row('arm').dragTo(row('ground'), { targetPosition: { x: 80, y: 2 } });
  await expect(page.getByRole('treeitem')).toHaveText(['arm', /^a/, /^b/, 'ground']);

  await row('arm').click();
  await page.keyboard.press('Shift+H');
  await expect.poll(() => viewport.colorAt([-100, 0])).toBe(GROUND);
  await row('ground').hover();
  await row('ground').getByTitle('Lock').click();
  await shell.saved();
  await page.reload();
  await expect(row('arm').getByTitle('Show')).toBeVisible();
  await row('arm').click();
  await viewport.click([0, 100]);
  await expect(selected).toHaveCount(0);

  await page.getByRole('button', { name: 'New spawner' }).click();
  await expect(selected).toHaveText(/^spawner20/);
  await new Authoring(shell).inspector.getByRole('textbox', { name: /count/i }).fill('0');
  await row('arm').click();
  await expect(row('spawner')).toHaveText('spawner0');

  await page.keyboard.press('ControlOrMeta+C');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('"Crate"');
  await shell.saved();
  const other = await serveFolder({ 'orrery.json': '{ "orrery": 1, "entities": [{ "id": "arm" }] }' });
  await page.goto(other.url);
  await row('arm').click();
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page.getByText('Health and Crate came along.')).toBeVisible();
  await expectSaved(other, traitsOf('b')).toMatchObject({ ChildOf: { target: 'arm-2' } });
});

test('scenes are made, remembered and found with the palette', async ({ page, serveFolder }) => {
  const folder = await serveFolder(levelFiles());
  await page.goto(folder.url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  async function find(text: string, option: string) {
    await page.keyboard.press('ControlOrMeta+K');
    await page.getByRole('combobox', { name: 'Search' }).fill(text);
    await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toHaveText(option);
    await page.keyboard.press('Enter');
  }

  await expect(viewport.canvas).toBeVisible();
  await find('new sce', 'New scene…');
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await page.keyboard.type('cave');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('treeitem')).toHaveCount(0);
  await viewport.drag([200, 150], [200, 150], 'right');
  await page.getByRole('menuitem', { name: 'New entity here' }).click();
  await expectSaved(folder, ({ scenes }) => scenes).toEqual({
    cave: { entities: [{ id: 'entity', traits: { Transform: { x: 200, y: 150 } } }] },
  });

  await shell.choose(shell.button('Scene: cave'), 'Main scene');
  await find('ar', 'arm');
  await expect(page.getByRole('treeitem', { selected: true })).toHaveText('arm');
  await find('barrel', 'Barrel');
  await expect(page.getByRole('treeitem', { selected: true })).toHaveText('Barrel');
  await shell.button('Undo').click();
  await expect(shell.button('Scene: cave')).toBeVisible();
  await shell.saved();
  await page.reload();
  await expect(shell.button('Scene: cave')).toBeVisible();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Follow the selection');
});
