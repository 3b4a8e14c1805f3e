import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import sirv from 'sirv';
import { build } from 'vite';
import { packLink } from '../app/storage/link.ts';
import { readPlay } from '../engine/debug/history/play.ts';
import { DIST, ROOT } from '../scripts/places.js';
import { COMMAND, expect, test, writeFiles } from './command.fixture.ts';
import { listingsOf, userFolder } from './listings.fixture.ts';
import { Files } from './pages/files.ts';
import { heardSounds, tapAudio, wave } from './sound.fixture.ts';

const EXAMPLES = join(ROOT, 'public/examples');
const orrery = (...args: string[]) =>
  execFileSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });

async function serve(dir: string) {
  const server = createServer(sirv(dir, { dev: true })).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => server.close() };
}

async function savedBy(page, act: () => Promise<unknown>, path: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  await download.saveAs(path);
  return path;
}

const playIn = (zip: string) => readPlay(strFromU8(unzipSync(readFileSync(zip))['.recording/play.json']));
const frames = (page, count: number) =>
  page.evaluate(async (count) => {
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  }, count);

/** The box around the pixels of a colour in a flat canvas, in CSS pixels. */
const boxOf = (page, [red, green, blue]: number[]) =>
  page.locator('canvas').evaluate(
    (canvas, color) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const { data, width } = copy.getImageData(0, 0, canvas.width, canvas.height);
      const box = { left: Infinity, top: Infinity, right: -1, bottom: -1 };
      for (let at = 0; at < data.length / 4; at++) {
        if (color.some((channel, index) => data[at * 4 + index] !== channel)) continue;
        box.left = Math.min(box.left, at % width);
        box.right = Math.max(box.right, (at % width) + 1);
        box.top = Math.min(box.top, Math.floor(at / width));
        box.bottom = Math.floor(at / width) + 1;
      }
      return Object.values(box).map((pixels) => pixels / devicePixelRatio);
    },
    [red, green, blue],
  );

const NASTY = '</script><!-- <script>document.title = "broken"</script> \u2028 $& </title>';
const WALKER = {
  'orrery.json': JSON.stringify({
    orrery: 1,
    name: NASTY,
    entities: [
      { id: 'eye', traits: { Transform: {}, Camera: { width: 200, height: 100 } } },
      { id: 'music', traits: { Sound: { asset: 'assets/hum.wav', loop: true, volume: 0.25 } } },
      {
        id: 'hero',
        traits: { Transform: {}, Appearance: { shape: 'rectangle', color: '#ff0000' }, Name: { value: NASTY } },
      },
    ],
    scripts: ['walk.ts'],
  }),
  'walk.ts': `import { system } from 'orrery-ecs';
import { Input, PlaySound, Transform } from './orrery.gen';
// </script>
export default [system({ name: 'walk', phase: 'input', exclusive: true, run({ world }) {
  const { pressed, x, y } = world.get(Input);
  const hero = world.find('hero');
  if (pressed.includes('ArrowRight')) world.set(hero, Transform, { x: world.get(hero, Transform).x + 10 });
  if (pressed.includes('Pointer')) world.set(hero, Transform, { x, y });
  if (pressed.includes('Space')) world.emit(PlaySound, { asset: 'assets/blip.wav' });
  if (pressed.includes('KeyB')) world.emit(PlaySound, { asset: 'assets/broken.wav' });
  if (pressed.includes('KeyX')) throw new Error('<b>fell</b>');
} })];`,
  'assets/hum.wav': wave(1),
  'assets/blip.wav': wave(0.25),
  'assets/broken.wav': 'no sound',
  'notes.txt': 'a secret of the makers',
};
const RED = [255, 0, 0];

// WebGL in software says this of every canvas.
test.beforeEach(({ allowConsole }) => allowConsole(/GPU stall|software WebGL/));

test('every example plays from a static host under a sub-path, and reaches the world that Node does', async ({
  page,
}, info) => {
  test.slow();
  const host = await serve(info.outputPath());
  const { loadFolder } = await import(pathToFileURL(join(DIST, 'lib/node.js')).href);
  const { worldHash } = await import('../engine/debug/world-view.ts');
  await page.setViewportSize({ width: 320, height: 200 });
  for (const name of readdirSync(EXAMPLES)) {
    const dir = join(EXAMPLES, name);
    orrery('export', dir, info.outputPath('games', name));
    await page.goto(`${host.url}/games/${name}/`);
    await page.getByRole('application').waitFor();
    await frames(page, name === 'lighthouse' || name === 'swarm' ? 2 : 30);
    const zip = await savedBy(page, () => page.keyboard.press('F8'), info.outputPath(`${name}.zip`));
    await expect(page.getByRole('alert').or(page.getByRole('status'))).toHaveCount(0);
    await page.goto('about:blank');
    const { ticks, hash } = playIn(zip);
    expect(ticks, name).toBeGreaterThan(1);
    const { steadyHz = 60 } = JSON.parse(readFileSync(join(dir, 'orrery.json'), 'utf8')).settings ?? {};
    if (steadyHz === 60) {
      expect(JSON.parse(orrery('run', dir, '--ticks', String(ticks), '--query', 'Name')).hash, name).toBe(hash);
      continue;
    }
    // A tick of `orrery run` lasts one steady step, and a page's lasts a sixtieth of a second.
    const { world } = await loadFolder(dir);
    for (let tick = 0; tick < ticks; tick++) world.tick(1 / 60);
    expect(worldHash(world), name).toBe(hash);
  }
  host.close();
});

test("a recording from the exported platformer opens as that play, also after the project's change", async ({
  page,
  serveFolder,
}, info) => {
  const { dir, url } = await serveFolder({ 'orrery.json': '{ "orrery": 1 }' });
  cpSync(join(EXAMPLES, 'platformer'), dir, { recursive: true });
  const editor = new Files(page);
  await page.goto(url);
  await page.getByRole('button', { name: 'Project: Lantern Hill' }).click();
  await page.getByRole('menuitem', { name: 'Export a game…' }).click();
  const file = await savedBy(
    page,
    () => page.getByRole('button', { name: 'One HTML file' }).click(),
    info.outputPath('hill.html'),
  );

  const game = await page.context().newPage();
  await game.goto(pathToFileURL(file).href);
  await game.getByRole('application').hover();
  await game.keyboard.down('ArrowRight');
  await frames(game, 20);
  await game.keyboard.press('Space', { delay: 100 });
  await frames(game, 20);
  const zip = await savedBy(game, () => game.keyboard.press('F8'), info.outputPath('play.zip'));
  await game.close();
  const { ticks, changes } = playIn(zip);
  expect(changes.some(({ pressed }) => pressed.includes('Space'))).toBe(true);

  await editor.pick('Open a recording…', zip);
  await expect(page.getByText('This is the world as the player left it.')).toBeVisible();
  await expect(editor.tick).toHaveText(String(ticks));
  await expect(page.getByRole('button', { name: 'Project: Lantern Hill', exact: true })).toBeVisible();
  await editor.button('Step back').click();
  await expect(editor.tick).toHaveText(String(ticks - 1));

  await editor.button('Stop').click();
  writeFileSync(join(dir, 'scripts/hero.ts'), 'export default [];');
  await page
    .getByText(/hero\.ts/)
    .first()
    .waitFor();
  await editor.pick('Open a recording…', zip);
  await expect(page.getByText('The project has changed since this was played, in scripts/hero.ts.')).toBeVisible();
  await expect(editor.tick).toHaveText(String(ticks));
  await expect(page.getByText('The replay did not end')).toHaveCount(0);
});

test('a recording that a released page saved opens as that play', async ({ page }) => {
  await page.goto('/');
  await new Files(page).pick('Open a recording…', join(ROOT, 'e2e/frozen/play-1.zip'));
  await expect(page.getByText('This is the world as the player left it.')).toBeVisible();
});

test('a game in a frame takes the keys when its host gives the frame the focus', async ({
  page,
  allowConsole,
}, info) => {
  allowConsole(/AudioContext/);
  const dir = writeFiles(info.outputPath('host'), {
    'index.html': `<link rel="icon" href="data:,"><iframe src="game.html" width="200" height="100"></iframe>
      <button onclick="document.querySelector('iframe').focus()">Go on</button>`,
  });
  orrery('export', writeFiles(info.outputPath('walker'), WALKER), join(dir, 'game.html'));
  const host = await serve(dir);
  await page.goto(host.url);
  const game = page.frameLocator('iframe');
  await expect.poll(() => boxOf(game, RED)).toEqual([92, 42, 108, 58]);
  await page.getByRole('button', { name: 'Go on' }).click();
  await page.keyboard.press('ArrowRight');
  await expect.poll(() => boxOf(game, RED)).toEqual([102, 42, 118, 58]);
  host.close();
});

test.describe('on a dense touch screen', () => {
  test.use({ viewport: { width: 400, height: 400 }, deviceScaleFactor: 2, hasTouch: true });

  test('one file fits the camera, takes every input, plays sounds, and shows an error with its line', async ({
    page,
    allowConsole,
  }, info) => {
    allowConsole(/broken\.wav|fell|AudioContext/);
    const file = info.outputPath('walker.html');
    orrery('export', writeFiles(info.outputPath('walker'), WALKER), file);
    expect(readFileSync(file, 'utf8')).not.toMatch(/a secret of the makers|WebGLRenderer/);
    await page.addInitScript(tapAudio);
    await page.goto(pathToFileURL(file).href);
    await expect(page).toHaveTitle(NASTY);
    await expect.poll(() => boxOf(page, RED)).toEqual([184, 184, 216, 216]);

    await page.touchscreen.tap(100, 120);
    await expect.poll(() => boxOf(page, RED)).toEqual([84, 104, 116, 136]);
    await page.getByRole('button', { name: 'Right' }).tap();
    await expect.poll(() => boxOf(page, RED)).toEqual([104, 104, 136, 136]);
    await page.evaluate(() => {
      navigator.getGamepads = () => [{ axes: [1, 0], buttons: [{ pressed: true }] }];
      dispatchEvent(new Event('gamepadconnected'));
    });
    await expect.poll(() => boxOf(page, RED)).toEqual([124, 104, 156, 136]);
    await expect.poll(() => heardSounds(page)).toEqual(['1 s, loops', '0.25 s']);

    await page.keyboard.press('KeyB');
    await expect(page.getByRole('status')).toHaveText('assets/broken.wav is not a sound that this browser can play.');
    await page.keyboard.press('KeyX');
    await expect(page.getByRole('alert')).toContainText(
      /walk\.ts:11: System "walk" failed in tick \d+: Error: <b>fell<\/b>/,
    );
    const zip = await savedBy(
      page,
      () => page.getByRole('button', { name: 'Save a recording' }).click(),
      info.outputPath('fell.zip'),
    );

    await page.setViewportSize({ width: 1280, height: 720 });
    await page.goto('/');
    await new Files(page).pick('Open a recording…', zip);
    await expect(page.getByText('This is the world as the player left it.')).toBeVisible();
    await expect(page.getByLabel('World error')).toContainText('walk.ts:11');
    expect(await heardSounds(page)).toEqual([]);
  });
});

test('a game link plays in the sandbox, and the editor plays as a game and is silent in the past', async ({
  page,
  allowConsole,
}) => {
  allowConsole(/AudioContext/);
  const packed = await packLink({ files: new Map(Object.entries(WALKER)), selection: [] });
  await page.setViewportSize({ width: 1000, height: 600 });
  await page.addInitScript(tapAudio);
  await page.goto(`/?play#project=${packed}`);
  await expect.poll(() => boxOf(page, RED)).toEqual([460, 260, 540, 340]);
  await expect(page.getByRole('button', { name: 'Play' })).toHaveCount(0);
  await expect.poll(() => heardSounds(page)).toEqual(['1 s, loops']);
  await page.keyboard.press('ArrowRight');
  await expect.poll(() => boxOf(page, RED)).toEqual([510, 260, 590, 340]);
  await expect(page.locator('iframe[sandbox=allow-scripts]')).toBeAttached();

  const editor = new Files(page);
  await page.goto(`/#project=${packed}`);
  await page.getByRole('button', { name: /^Project: / }).click();
  await page.getByRole('menuitem', { name: 'Play as a game' }).click();
  await expect.poll(() => heardSounds(page)).toEqual(['1 s, loops']);
  await page.keyboard.press('Space');
  await expect.poll(() => heardSounds(page)).toEqual(['1 s, loops', '0.25 s']);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('status', { name: 'World' })).toHaveText('Paused');
  const last = await editor.tick.textContent();
  for (const tick of ['0', last]) {
    await page.getByRole('textbox', { name: 'Go to' }).fill(tick);
    await page.keyboard.press('Enter');
    await expect(editor.tick).toHaveText(tick);
  }
  expect(await heardSounds(page)).toHaveLength(2);
  await editor.button('Mute').click();
  await expect(editor.button('Mute')).toHaveAttribute('aria-pressed', 'true');
  expect(await page.evaluate(() => window.audio.output.gain.value)).toBe(0);
});

test('a page that lacks one of its files says so', async ({ page, allowConsole }, info) => {
  allowConsole(/ERR_FILE_NOT_FOUND/);
  orrery('export', writeFiles(info.outputPath('empty'), { 'orrery.json': '{ "orrery": 1 }' }), info.outputPath('site'));
  await page.goto(pathToFileURL(info.outputPath('site/index.html')).href);
  await expect(page.getByRole('application')).toBeVisible();
  await expect(page.getByText(/Loading|did not load/)).toHaveCount(0);
  rmSync(info.outputPath('site/game.js'));
  await page.reload();
  await expect(page.getByText('The game did not load.')).toBeVisible();
});

test('export refuses a project with problems, and never replaces a file that it did not make', () => {
  const info = test.info();
  const dir = writeFiles(info.outputPath('walker'), WALKER);
  const out = writeFiles(info.outputPath('site'), { 'readme.txt': 'mine' });
  const attempt = (...args: string[]) =>
    spawnSync(process.execPath, [COMMAND, 'export', ...args], { encoding: 'utf8' });
  expect([attempt(dir, out).status, attempt(dir, out).status]).toEqual([0, 0]);
  expect(readdirSync(out).sort()).toEqual(['game.js', 'index.html', 'player.js', 'readme.txt']);

  const edited = readFileSync(join(out, 'index.html'), 'utf8').replace('<title>', '<title>Mine ');
  writeFiles(out, { 'index.html': edited });
  expect(attempt(dir, out)).toMatchObject({ status: 1, stderr: expect.stringContaining('index.html is not from an') });
  expect(attempt(dir, join(out, 'index.html')).status).toBe(1);
  expect(readFileSync(join(out, 'index.html'), 'utf8')).toBe(edited);
  expect(attempt(dir, join(dir, 'site'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('inside the project'),
  });

  const scenes = { cave: { entities: [{ id: 'bat', traits: { ChildOf: { target: 'roof' } } }] } };
  writeFiles(dir, { 'orrery.json': JSON.stringify({ orrery: 1, scenes }) });
  const refused = attempt(dir, info.outputPath('cave.html'));
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/^orrery\.json:1: .*roof/) });
  scenes.cave.entities = [{ id: 'walls', traits: { Transform: {}, TileLayer: { asset: 'gone.tiles.json' } } }];
  writeFiles(dir, { 'orrery.json': JSON.stringify({ orrery: 1, scenes }) });
  expect(attempt(dir, info.outputPath('cave.html')).stderr).toContain('There is no tile map "gone.tiles.json".');
  expect(readdirSync(info.outputPath())).not.toContain('cave.html');
});

test("the manual's listings draw a world in a page of one's own, and only 3D needs three.js", async ({
  page,
}, info) => {
  const dir = userFolder(info.outputPath('user'), { ...listingsOf('exporting.md'), 'index.html': '<canvas></canvas>' });
  async function open(entry: string) {
    const lib = { entry, formats: ['iife' as const], name: 'game' };
    const [{ output }] = await build({ root: dir, configFile: false, logLevel: 'error', build: { lib, write: false } });
    await page.goto(pathToFileURL(join(dir, 'index.html')).href);
    await page.addScriptTag({ content: output[0].code });
    return output[0].moduleIds.some((id) => id.includes('/three/'));
  }
  expect(await open('page.ts')).toBe(false);
  const width = async () => boxOf(page, [255, 136, 0]).then(([left, , right]) => right - left);
  await expect.poll(width).toBeGreaterThan(130);
  expect(await width()).toBeLessThan(150);
  await page.keyboard.down('Space');
  await expect.poll(width).toBeGreaterThan(250);

  expect(await open('space.ts')).toBe(true);
  // Only the cone is bright.
  const brightness = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const copy = new OffscreenCanvas(1, 1).getContext('2d');
        copy.drawImage(document.querySelector('canvas'), -150, -80);
        resolve(copy.getImageData(0, 0, 1, 1).data[0]);
      }),
    );
  await expect.poll(() => page.evaluate(brightness)).toBeGreaterThan(80);
});
