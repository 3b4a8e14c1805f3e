// What a large tile map costs against a small one, while a camera follows a walker through it.
import { target } from '../report.js';
import { medianOf, withEditor } from './harness.js';
import { processorTime } from './instruments.js';

const LAYERS = 4;
const TICKS = 180;
const SHEET = `<svg xmlns="http://www.w3.org/2000/svg" width="128" height="16">
${Array.from({ length: 8 }, (_, at) => `<circle cx="${at * 16 + 8}" cy="8" r="7" fill="hsl(${at * 45} 60% 50%)"/>`).join('')}
</svg>`;

const SCRIPT = `import { has, system } from 'orrery-ecs';
import { TileLayer, Transform, Walker } from './orrery.gen';
export default [system({ name: 'walk', reads: [TileLayer], updates: [Transform], run({ world, tick }) {
  world.query(Transform, has(Walker)).each((at, entity) => {
    const turn = tick / 50 + entity;
    const { x, y } = world.tiles.move({ x: at.x, y: at.y, width: 8, height: 8 }, 2 * Math.cos(turn), 2 * Math.sin(turn));
    at.x = x;
    at.y = y;
  });
} })];`;

/** Every cell holds a tile, and no two beside each other the same. It repeats, so both sizes look alike. */
function mapOf(side, layer) {
  const tile = (number) => ({ image: 'sheet.svg', x: number * 16, width: 16, height: 16, solid: number === 7 });
  const numberAt = (column, row) =>
    layer === 0 && column % 16 === 5 && row % 16 === 5 ? 7 : (column + row * 3 + layer + 7000) % 7;
  const line = (row) =>
    Array.from({ length: side }, (_, at) => `:${numberAt(at - side / 2 + 256, row + 256)}`).join(' ');
  return JSON.stringify({
    orreryTiles: 1,
    grid: { shape: 'orthogonal', width: 16, height: 16 },
    tiles: { ...Array.from({ length: 8 }, (_, number) => tile(number)) },
    rows: Array.from({ length: side }, (_, at) => `${-side / 2},${at - side / 2} ${line(at - side / 2)}`),
  });
}

function projectOf(side) {
  const paths = Array.from({ length: LAYERS }, (_, layer) => `layer-${layer}.tiles.json`);
  const walker = { Transform: {}, Appearance: { layer: LAYERS }, Walker: {} };
  const document = {
    orrery: 1,
    traits: { Walker: {} },
    configs: { Walker: { traits: walker } },
    entities: [
      ...paths.map((asset, layer) => ({
        id: asset,
        traits: { Transform: {}, Appearance: { layer }, TileLayer: { asset } },
      })),
      { id: 'hero', config: 'Walker', traits: { Camera: { width: 720, height: 412, follow: 'hero' } } },
    ],
    spawners: [{ id: 'walkers', count: 100, configs: { Walker: 1 }, placement: { shape: 'circle', radius: 100 } }],
    scripts: ['walk.ts'],
  };
  const maps = paths.map((path, layer) => [path, mapOf(side, layer)]);
  return {
    'orrery.json': JSON.stringify(document),
    'walk.ts': SCRIPT,
    'sheet.svg': SHEET,
    ...Object.fromEntries(maps),
  };
}

export async function tilesTargets(browser) {
  const small = await costsAt(browser, 64);
  const large = await costsAt(browser, 512);
  return [
    target('a frame of four full layers of 512 by 512 cells, in software', large.frame, undefined, ' ms'),
    target('the same against 64 by 64 at the same zoom', large.frame / small.frame, 1.5),
    target('a tick there, in which 100 boxes move against the cells', large.tick / small.tick),
    target("bytes that the larger map adds to a frame's message", large.message - small.message, 0, ' B'),
    target('bytes that it adds to the keyframes of three seconds', large.history - small.history, 0, ' B'),
  ];
}

function costsAt(browser, side) {
  return withEditor(browser, projectOf(side), async (editor) => {
    const { page } = editor;
    await page.getByRole('button', { name: 'Look through the camera' }).click();
    await page.evaluate(() => {
      const { fillRect } = CanvasRenderingContext2D.prototype;
      window.drawn = new Set();
      // Each drawing starts by clearing the viewport's canvas.
      CanvasRenderingContext2D.prototype.fillRect = function (...area) {
        if (this.canvas.role === 'application') window.drawn.add(document.timeline.currentTime);
        fillRect.apply(this, area);
      };
    });
    await editor.start();
    for (let tick = 1; tick < TICKS; tick++) await editor.call('step');
    await page.waitForFunction((tick) => window.tap.answers.timeline?.last === tick, TICKS);
    const sizes = await page.evaluate(() => {
      const { scene, timeline } = window.tap.answers;
      // A number takes the same room in a message, however many digits it has.
      return {
        message: JSON.stringify(scene, (_, value) => (typeof value === 'number' ? 0 : value)).length,
        history: timeline.bytes,
      };
    });

    await editor.button('Play').click();
    const counts = async () => ({ ticks: await editor.tick(), frames: await page.evaluate(() => window.drawn.size) });
    const sample = async (part, unit) => {
      const before = await counts();
      const time = await processorTime(browser, () => editor.reach(before.ticks + TICKS));
      return time[part] / ((await counts())[unit] - before[unit]);
    };
    const frame = await medianOf(3, () => sample('others', 'frames'));
    await editor.close('Viewport');
    return { ...sizes, frame, tick: await medianOf(3, () => sample('workers', 'ticks')) };
  });
}
