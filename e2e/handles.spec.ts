import { expect, test } from './command.fixture.ts';
import { expectSaved, traitsOf } from './level.fixture.ts';
import { Authoring } from './pages/authoring.ts';
import { Shell } from './pages/shell.ts';
import { Viewport } from './pages/viewport.ts';

const point = (x: number, y: number) => ({ x, y });
const PROJECT = {
  orrery: 1,
  traits: { Gun: { fields: { range: { type: 'f32', default: 40, max: 70 } } } },
  entities: [
    { id: 'tower', traits: { Transform: {}, Appearance: {}, Gun: {} } },
    { id: 'fence', traits: { Transform: {}, Shape: { kind: 'line', points: [point(-100, -60), point(100, 60)] } } },
  ],
};

// Offsets here are pixels at a zoom of 2.
test('a field is told to show as a radius, and it and a line’s points are dragged', async ({ page, serveFolder }) => {
  const folder = await serveFolder({ 'orrery.json': JSON.stringify(PROJECT) });
  await page.goto(folder.url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  const authoring = new Authoring(shell);

  await shell.show('Traits');
  await authoring.row('Traits', 'Gun').click();
  await page.getByRole('combobox', { name: 'Show Gun.range as' }).selectOption('radius');
  await shell.show('Entities');
  await authoring.row('Entities', 'tower').click();
  await viewport.reachHandle([-80, 0], 'grab');
  await page.mouse.down();
  await viewport.hover([-120, 0], 4);
  await expect(authoring.input('Gun.range')).toHaveValue('60');
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(authoring.input('Gun.range')).toHaveValue('40');
  await viewport.reachHandle([-80, 0], 'grab');
  await viewport.drag([-80, 0], [-250, 0]);
  await expectSaved(folder, traitsOf('tower')).toMatchObject({ Gun: { range: 70 } });

  await authoring.row('Entities', 'fence').click();
  await viewport.reachHandle([-200, -120], 'grab');
  await viewport.drag([0, 0], [100, -100]);
  const points = () => expectSaved(folder, (document) => traitsOf('fence')(document)?.Shape?.points);
  await points().toEqual([point(-100, -60), point(50, -50), point(100, 60)]);
  await viewport.reachHandle([-200, -120], 'grab');
  const { x, y, width, height } = (await viewport.canvas.boundingBox())!;
  await page.mouse.dblclick(x + width / 2 - 200, y + height / 2 - 120);
  await points().toEqual([point(50, -50), point(100, 60)]);
});
