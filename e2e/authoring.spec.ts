import { expect, test } from './command.fixture.ts';
import { counterProject } from './counter.fixture.ts';
import { Authoring } from './pages/authoring.ts';
import { Code } from './pages/code.ts';
import { Shell } from './pages/shell.ts';

const BURN = `import { system } from 'orrery-ecs';
import { Burning, Health } from '../orrery.gen';
export default [
  system({ name: 'report', needs: [Health], run() {} }),
  system({ name: 'burn', reads: [Burning], updates: [Health], run({ world }) {
    world.query(Health, Burning).each((health) => { health.current -= 1; });
  } }),
];`;

test('a world is made from nothing, played and inspected, and is all there after a reload', async ({ page }) => {
  await page.goto('/');
  const shell = new Shell(page);
  const authoring = new Authoring(shell);
  const code = new Code(page);
  await shell.choose(shell.projectMenu, 'New empty project');
  await expect(shell.panel('Entities')).toContainText('No entities yet');

  await authoring.define('flag', 'Burning');
  await authoring.define('trait', 'Health');
  await authoring.addField('Health.current', 'i32');
  await authoring.set('Default of Health.current', '10');
  await authoring.pick(authoring.button('Require a trait'), 'Transform');

  await authoring.createConfig('Torch');
  await authoring.addTrait('Health');
  await authoring.set('Transform.rotation', '90');
  await authoring.createEntity('Torch');
  await authoring.set('Entity id', 'olympic');

  await (await shell.show('Systems')).getByRole('button', { name: 'New system' }).click();
  await page.getByRole('textbox', { name: 'Rename new-system' }).press('Enter');
  await code.replace('scripts/new-system.ts', BURN);

  await authoring.input('Health.current').fill('50');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(shell.tick).not.toHaveText('0');
  await shell.button('Pause').click();
  await expect(shell.mode).toHaveText('Paused');
  await authoring.checkbox('Burning').check();
  await shell.button('Step').click();
  await expect(authoring.input('Health.current')).toHaveValue('49');

  const edge = shell.panel('Systems').getByLabel('burn runs before report: Health');
  await shell.show('Systems');
  await expect(edge).toBeAttached();
  await shell.show('Debug view');
  const olympic = { id: 'olympic', config: 'Torch' };
  await expect
    .poll(() => shell.debugView())
    .toMatchObject({ ...olympic, flags: ['Burning'], traits: { Health: { current: 49 } } });

  await page.reload();
  await shell.select('olympic');
  await shell.show('Debug view');
  const traits = { Health: { current: 50 }, Transform: { rotation: 1.5707964 } };
  await expect.poll(() => shell.debugView()).toMatchObject({ ...olympic, flags: [], traits });
  await shell.show('Systems');
  await expect(edge).toBeAttached();
  await shell.show('Configs');
  await authoring.row('Configs', 'Torch').click();
  await expect(authoring.input('Health.current')).toHaveValue('10');
  await shell.show('Traits');
  await expect(authoring.row('Traits', 'Burning')).toBeVisible();
  await authoring.row('Traits', 'Health').click();
  await expect(authoring.button('Type of Health.current')).toHaveText('i32');
});

test('renames and deletions reach the file, and undo gives back its bytes', async ({ page, serveFolder }) => {
  const folder = await serveFolder(counterProject());
  const original = folder.read('orrery.json');
  await page.goto(folder.url);
  const shell = new Shell(page);
  const authoring = new Authoring(shell);

  await authoring.row('Entities', 'right').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await expect(page.getByRole('textbox', { name: 'Rename right' })).toBeFocused();
  await page.keyboard.type('a <b>.c');
  await page.keyboard.press('Enter');
  await expect(authoring.row('Entities', 'a <b>.c')).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('ArrowUp');
  await expect(authoring.input('Likes.target')).toHaveValue('a <b>.c');
  await expect.poll(() => folder.read('orrery.json')).toBe(original.replaceAll('"right"', '"a <b>.c"'));

  await authoring.button('Definition of Count').click();
  await authoring.row('Traits', 'Likes').click();
  await page.keyboard.press('Delete');
  const dialog = page.getByRole('dialog', { name: 'Delete Likes?' });
  await expect(dialog.getByRole('listitem')).toHaveText(['Entity left loses Likes.']);
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect.poll(() => folder.read('orrery.json')).not.toContain('Likes');
  await expect(page.getByRole('tree', { name: 'Traits' })).toBeFocused();

  await shell.button('Undo').click();
  await shell.button('Undo').click();
  await expect.poll(() => folder.read('orrery.json')).toBe(original);
});

test('a tree of 50,000 entities draws only what is in view, and typing survives play', async ({
  page,
  serveFolder,
}) => {
  const files = counterProject();
  const crowd = {
    configs: { Dot: { traits: { Count: {} } } },
    spawners: [{ id: 'crowd', count: 50_000, configs: { Dot: 1 } }],
  };
  files['orrery.json'] = JSON.stringify({ ...JSON.parse(files['orrery.json']!), ...crowd });
  await page.goto((await serveFolder(files)).url);
  const shell = new Shell(page);
  const authoring = new Authoring(shell);
  const rows = page.getByRole('tree', { name: 'Entities' }).getByRole('treeitem');

  await shell.button('Play').click();
  await authoring.row('Entities', 'crowd').click();
  await page.keyboard.press('ArrowRight');
  await expect(rows.nth(10)).toBeVisible();
  await page.keyboard.press('End');
  await expect(authoring.row('Entities', '#50002.0')).toBeInViewport();
  expect(await rows.count()).toBeLessThan(100);

  const count = authoring.input('Count.value');
  await count.click({ clickCount: 3 });
  const tick = await shell.tick.textContent();
  await expect.poll(async () => Number(await shell.tick.textContent()) - Number(tick)).toBeGreaterThan(20);
  await page.keyboard.type('-1000000', { delay: 30 });
  await expect(count).toHaveValue('-1000000');
  await page.keyboard.press('Enter');
  await expect(count).toHaveValue(/^-99\d{4}$/);
});
