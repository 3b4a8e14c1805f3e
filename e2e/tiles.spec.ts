import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './command.fixture.ts';
import { Shell } from './pages/shell.ts';
import { Viewport } from './pages/viewport.ts';

const WALL = '#6b7a99';
const RED = '#ff0000';
const GREEN = '#00ff00';
const BLUE = '#0000ff';
const BACKDROP = '#101319';
/** Two tiles. The first is red with a blue top left quarter, and the second is green. */
const SHEET = `<svg xmlns="http://www.w3.org/2000/svg" width="32" height="16">
<path d="M0 0h16v16H0z" fill="red"/><path d="M0 0h8v8H0z" fill="blue"/><path d="M16 0h16v16H16z" fill="lime"/></svg>`;

const square = { image: 'sheet.svg', width: 16, height: 16 };
const MAP = {
  orreryTiles: 1,
  source: 'level.tmx',
  grid: { shape: 'orthogonal', width: 16, height: 16 },
  tiles: {
    1: square,
    2: { ...square, x: 16, class: 'grass' },
    3: { ...square, frames: [2, 1].map((tile) => ({ tile, seconds: 2 / 60 })) },
  },
  rows: ['-2,-1 :1 :1h :1vd :3', '-2,0 4*:2'],
};
const MOW = `import { system } from 'orrery-ecs';
import { TileLayer } from './orrery.gen';
export default [system({ name: 'mow', writes: [TileLayer], run: ({ world, tick }) => world.tiles.set({ x: tick * 16 - 40, y: 8 }, null) })];`;

// The map is framed at 200%, so a cell is 32 pixels wide.
test('tiles are flipped and animated, and cells that a script or the user changed are drawn and rewound', async ({
  page,
  serveFolder,
}) => {
  const entities = [{ id: 'ground', traits: { Transform: {}, TileLayer: { asset: 'ground.tiles.json' } } }];
  const folder = await serveFolder({
    'orrery.json': JSON.stringify({ orrery: 1, entities, scripts: ['mow.ts'] }),
    'ground.tiles.json': JSON.stringify(MAP),
    'sheet.svg': SHEET,
    'mow.ts': MOW,
  });
  await page.goto(folder.url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  const colors = (y, xs) => Promise.all(xs.map((x) => viewport.colorAt([x, y])));
  const ground = () => colors(22, [-46, -14, 22, 54]);
  await expect.poll(() => colors(-24, [-56, -40, -24, -8, 8, 24, 56])).toEqual([BLUE, RED, RED, BLUE, RED, RED, GREEN]);
  expect(await colors(-8, [8, 24])).toEqual([BLUE, RED]);

  await shell.step(1);
  await shell.step(2);
  await expect.poll(ground).toEqual([BACKDROP, BACKDROP, GREEN, GREEN]);
  expect(await viewport.colorAt([56, -24])).toBe(RED);
  await page
    .getByRole('button', { name: /^Step back/ })
    .first()
    .click();
  await expect.poll(ground).toEqual([BACKDROP, GREEN, GREEN, GREEN]);
  await shell.button('Stop').click();

  await page.getByRole('button', { name: 'Paint tool' }).click();
  await page.getByRole('button', { name: 'Erase' }).click();
  await viewport.click([20, 20]);
  await viewport.hover([150, 150]);
  await expect.poll(ground).toEqual([GREEN, GREEN, BACKDROP, GREEN]);
  await expect.poll(() => JSON.parse(folder.read('orrery.json')).entities[0].traits.TileLayer.changes).toBe('0,0 .');
  expect(JSON.parse(folder.read('ground.tiles.json'))).toEqual(MAP);
});

test('a level is blocked out in an empty project, a stroke to an undo step', async ({ page, serveFolder }) => {
  const folder = await serveFolder({ 'orrery.json': '{ "orrery": 1 }' });
  await page.goto(folder.url);
  const shell = new Shell(page);
  const viewport = new Viewport(page);
  const saved = () => expect.poll(() => JSON.parse(folder.read('assets/level.tiles.json')).rows);
  await page.getByRole('button', { name: 'Paint tool' }).click();
  await page.getByRole('button', { name: 'Add a tile layer' }).click();
  await expect(page.getByRole('button', { name: 'wall', exact: true })).toHaveAttribute('aria-pressed', 'true');
  await viewport.drag([8, 8], [72, 8]);
  await expect.poll(() => viewport.colorAt([40, 8])).toBe(WALL);

  await page.getByRole('button', { name: 'Add a kind' }).click();
  await page.getByRole('group', { name: 'The kind kind' }).getByLabel('Name of the kind').fill('lava');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'lava', exact: true })).toBeVisible();
  await page.keyboard.down('Shift');
  await viewport.drag([40, 8], [56, 24]);
  await page.keyboard.up('Shift');
  await expect(page.getByLabel('Saved state')).toHaveText('Saved');
  await saved().toEqual(['0,0 2*1 2*2 1', '2,1 2*2']);
  await shell.button('Undo').click();
  await saved().toEqual(['0,0 5*1']);
});

test('a damaged tile map is listed among the problems until it is mended', async ({ page, serveFolder }) => {
  const entities = [{ id: 'ground', traits: { Transform: {}, TileLayer: { asset: 'ground.tiles.json' } } }];
  const folder = await serveFolder({
    'orrery.json': JSON.stringify({ orrery: 1, entities }),
    'ground.tiles.json': JSON.stringify(MAP).slice(0, 50),
    'sheet.svg': SHEET,
  });
  await page.goto(folder.url);
  const problems = await new Shell(page).show('Problems');
  await expect(problems.getByRole('listitem')).toHaveText([/ground\.tiles\.json cannot be read/]);
  writeFileSync(join(folder.dir, 'ground.tiles.json'), JSON.stringify({ ...MAP, rows: [] }));
  await expect(problems).toContainText('No problems');
});
