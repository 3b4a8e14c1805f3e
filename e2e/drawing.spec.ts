import { crc32 } from 'node:zlib';
import { writePng } from '../engine/interchange/assets/png.ts';
import { expect, test } from './command.fixture.ts';
import { Debugger } from './pages/debugger.ts';
import { Viewport } from './pages/viewport.ts';

const RED = '#ff0000';
const GREEN = '#00ff00';
const BLUE = '#0000ff';
const SKY = '#224466';
/** Three cells of one pixel. */
const SHEET = writePng({ width: 3, height: 1, rgba: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255) });

/** The sheet, claiming to be 20,000 pixels wide. */
function hugeImage(): Buffer {
  const bytes = Buffer.from(SHEET);
  bytes.writeUInt32BE(20_000, 16);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  return bytes;
}

const thing = (id: string, x: number, sprite: string, more = {}) => ({
  id,
  traits: { Transform: { x }, Appearance: { sprite, width: 40, height: 40 }, ...more },
});
const project = (entities: unknown[], more = {}) => ({
  'orrery.json': JSON.stringify({ orrery: 1, entities, ...more }),
  'sheet.png': SHEET,
});

test('a sheet is sliced into a clip in one undo step, and the clip plays and rewinds', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(project([thing('hero', 0, 'sheet.png')]))).url);
  const app = new Debugger(page);
  const viewport = new Viewport(page);
  const shows = (color: string) => expect.poll(() => viewport.colorAt([-30, 10])).toBe(color);
  await shows(RED);
  await app.select('hero');
  await page.getByRole('button', { name: 'Slice the sheet' }).click();
  await page.getByRole('button', { name: 'Add a clip' }).click();
  await expect(page.getByLabel('Clip name')).toBeFocused();
  await page.getByRole('button', { name: 'Cell 3' }).click();
  await page.getByRole('button', { name: 'Cell 2' }).click();
  await app.enter('Duration of frame 1', '30');
  await page.getByRole('checkbox', { name: 'Make the Appearance 1 by 1' }).uncheck();
  await page.getByRole('button', { name: 'Apply' }).click();
  await shows(BLUE);

  await app.step(1);
  await app.step(2);
  await shows(GREEN);
  await app.goTo(1);
  await shows(BLUE);
  await app.button('Stop').click();
  await app.button('Undo').click();
  await shows(RED);
  await expect(app.button('Undo')).toBeDisabled();
});

test('what cannot be drawn is named, and the rest is drawn', async ({ page, serveFolder }) => {
  const entities = [
    thing('whole', 0, 'sheet.png', { Sprite: { x: 1, width: 1 } }),
    thing('outside', -50, 'sheet.png', { Sprite: { x: 2, width: 2, height: 1 } }),
    thing('missing', 50, 'gone.png'),
    thing('damaged', -100, 'bad.png'),
    thing('huge', 100, 'huge.png'),
  ];
  await page.goto((await serveFolder({ ...project(entities), 'bad.png': 'no', 'huge.png': hugeImage() })).url);
  const problems = page.getByRole('status', { name: 'What cannot be drawn' });
  for (const problem of [
    'The cut of 2 by 1 at 2, 0 lies outside sheet.png, which is 3 by 1 pixels.',
    'The project has no image gone.png.',
    'bad.png is not an image that this browser can show.',
    'huge.png cannot be shown: it has 20,000 by 1 pixels, and the limit is 16,384 to a side',
  ]) {
    await expect(problems).toContainText(problem);
  }
  expect(await new Viewport(page).colorAt([0, 0])).toBe(GREEN);
});

test('the view follows through the camera, and a resting pointer moves with it', async ({ page, serveFolder }) => {
  const script = `import { has, system } from 'orrery-ecs';
import { Input, Sprite, Transform } from './orrery.gen';
export default [system({ name: 'leap', reads: [Input], updates: [Transform], run({ world }) {
  if (world.get(Input).pressed.includes('KeyJ')) world.query(Transform, has(Sprite)).each((at) => (at.x = 9000));
} })];`;
  const entities = [
    thing('hero', 0, 'sheet.png', { Sprite: { x: 2 } }),
    { id: 'camera', traits: { Transform: { y: 900 }, Camera: { follow: 'hero', background: SKY } } },
  ];
  await page.goto((await serveFolder({ ...project(entities, { scripts: ['leap.ts'] }), 'leap.ts': script })).url);
  const app = new Debugger(page);
  const viewport = new Viewport(page);
  const colors = async () => [await viewport.colorAt([0, 0]), await viewport.colorAt([300, 0])];
  await page.getByRole('button', { name: 'Look through the camera' }).click();
  await expect.poll(colors).toEqual([BLUE, SKY]);

  await app.button('Play').click();
  await expect(viewport.canvas).toBeFocused();
  await viewport.hover([0, 0]);
  await page.keyboard.press('j');
  await expect.poll(async () => Number(await app.field('Input.x').inputValue())).toBeGreaterThan(8990);
  expect(await colors()).toEqual([BLUE, SKY]);
  await page.mouse.wheel(0, 100);
  await expect(page.getByRole('button', { name: 'Look through the camera' })).toHaveAttribute('aria-pressed', 'false');
});
