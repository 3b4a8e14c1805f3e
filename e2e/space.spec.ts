import { expect, test } from './command.fixture.ts';
import { Shell } from './pages/shell.ts';
import { Viewport } from './pages/viewport.ts';

const RISE = `import { system } from 'orrery-ecs';
import { Mesh, Transform3D } from '../orrery.gen';

export default [system({
  name: 'rise',
  reads: [Mesh],
  updates: [Transform3D],
  run({ world }) {
    world.query(Transform3D, Mesh).each((transform) => {
      transform.y += 1;
    });
  },
})];
`;

const DARK = 50;
const LIT = 120;

test('a lit scene is built from nothing, moved by a handle, played and rewound', async ({
  page,
  serveFolder,
  allowConsole,
}) => {
  allowConsole(/GPU stall|software WebGL/);
  const files = { 'orrery.json': JSON.stringify({ orrery: 1, scripts: ['scripts/rise.ts'] }), 'scripts/rise.ts': RISE };
  await page.goto((await serveFolder(files)).url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  const add = async (...items: string[]) => {
    await viewport.drag([-200, 60], [-200, 60], 'right');
    for (const name of items) await page.getByRole('menuitem', { name }).press('Enter');
  };
  await shell.show('Debug view');
  await expect(page.getByText('An empty world')).toBeVisible();
  await page.getByRole('button', { name: 'Build in 3D' }).click();
  await page.getByRole('button', { name: 'Add a box' }).click();
  await expect.poll(() => shell.debugView()).toMatchObject({ id: 'box' });
  await add('New light here', 'Directional light');
  await expect.poll(() => shell.debugView()).toMatchObject({ id: 'sun' });

  // From above, the box is in the middle and its red arrow points to the right.
  await page.getByRole('button', { name: 'View from the top' }).click();
  await expect.poll(() => viewport.lightnessAt([10, 10])).toBeGreaterThan(LIT);
  await viewport.click([10, 10]);
  await viewport.reachHandle([60, 0], 'grab');
  await page.keyboard.press('s');
  await viewport.drag([60, 0], [148, 30]);
  await expect.poll(() => shell.debugView()).toMatchObject({ traits: { Transform3D: { x: 2, y: 0.5, z: 0 } } });

  await page.keyboard.press('1');
  await add('New camera from this view');
  await expect.poll(() => shell.debugView()).toMatchObject({ id: 'camera' });
  await viewport.canvas.press('Escape');
  await page.getByRole('button', { name: 'Look through the camera' }).click();
  await expect.poll(() => viewport.lightnessAt([88, -22])).toBeGreaterThan(LIT);
  await expect.poll(() => viewport.lightnessAt([0, -22])).toBeLessThan(DARK);
  const atStart = await viewport.picture();

  await shell.button('Play').click();
  await expect.poll(() => viewport.lightnessAt([88, -22])).toBeLessThan(DARK);
  await shell.button('Pause').click();
  await page.getByRole('slider', { name: 'Timeline' }).press('Home');
  await expect(shell.tick).toHaveText('0');
  await expect.poll(async () => (await viewport.picture()) === atStart).toBe(true);
  await shell.show('Profiler');
  await expect(page.getByRole('status', { name: 'Drawing' })).toContainText(/2 draw calls, 24 triangles/);
});

test('without WebGL the viewport says so, and shows a plan that can be edited', async ({
  page,
  serveFolder,
  allowConsole,
}) => {
  allowConsole(/WebGL/);
  await page.addInitScript(() => {
    const { prototype } = HTMLCanvasElement;
    const getContext = Reflect.get(prototype, 'getContext') as (kind: string, ...rest: unknown[]) => unknown;
    Reflect.set(prototype, 'getContext', function (this: HTMLCanvasElement, kind: string, ...rest: unknown[]) {
      return kind === '2d' ? getContext.call(this, kind, ...rest) : null;
    });
  });
  const crate = { id: 'crate', traits: { Transform3D: {}, Mesh: {}, Material: { color: '#ff0000' } } };
  await page.goto((await serveFolder({ 'orrery.json': JSON.stringify({ orrery: 1, entities: [crate] }) })).url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  await shell.show('Debug view');
  await expect(page.getByRole('status', { name: 'What cannot be drawn' })).toContainText('no WebGL 2');
  await viewport.canvas.press('g');
  await expect.poll(() => viewport.colorAt([-60, -60])).toBe('#ff0000');
  await viewport.click([-60, -60]);
  await viewport.reachHandle([60, 0], 'grab');
  await page.keyboard.press('Shift+ArrowDown');
  await expect.poll(() => shell.debugView()).toMatchObject({ traits: { Transform3D: { x: 0, y: 0, z: 1 } } });
});
