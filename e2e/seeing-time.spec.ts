import { expect, test } from './command.fixture.ts';
import { Debugger } from './pages/debugger.ts';
import { Viewport } from './pages/viewport.ts';

const FILES = {
  'orrery.json': JSON.stringify({
    orrery: 1,
    entities: [{ id: 'runner', traits: { Transform: {}, Appearance: { shape: 'rectangle', width: 10, height: 10 } } }],
    scripts: ['run.ts'],
  }),
  'run.ts': `import { system, Transform } from 'orrery-ecs';
export default [system({ name: 'run', updates: [Transform], run({ world, tick }) {
  world.set(world.find('runner'), Transform, { x: 10 * tick });
  for (const y of [-61, -60.5, -60, -59.5, -59]) world.draw.line({ x: 10 * tick - 5, y }, { x: 10 * tick + 5, y }, { color: '#ff00ff' });
} })];`,
};

test('drawings rewind and switch off, and a click on the trail goes to its tick', async ({ page, serveFolder }) => {
  const app = new Debugger(page);
  const view = new Viewport(page);
  const openMenu = () => view.drag([10, 0], [10, 0], 'right');
  await page.goto((await serveFolder(FILES)).url);
  await page.getByRole('treeitem', { name: 'runner', exact: true }).click();
  await view.canvas.press('0');
  await app.playPast(20);
  await app.goTo(12);
  await expect.poll(() => view.colorAt([120, -60])).toBe('#ff00ff');

  await view.reachHandle([10, 0], 'pointer');
  await view.click([10, 0]);
  await expect(app.tick).toHaveText('1');
  await expect.poll(() => view.colorAt([10, -60])).toBe('#ff00ff');
  expect(await view.colorAt([120, -60])).not.toBe('#ff00ff');

  await openMenu();
  await page.getByRole('menuitem', { name: 'Debug drawings' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'run', exact: true }).click();
  await expect.poll(() => view.colorAt([10, -60])).not.toBe('#ff00ff');

  await view.reachHandle([150, 0], 'pointer');
  await openMenu();
  await page.getByRole('menuitemcheckbox', { name: 'Show the selection’s trail' }).click();
  await view.click([150, 0]);
  await expect(page.getByRole('treeitem', { selected: true })).toHaveCount(0);
  await expect(app.tick).toHaveText('1');
});
