import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT } from '../../../scripts/places.js';
import { target } from '../report.js';
import { withEditor } from './harness.js';

const TICKS = 900;
const FORK = 200;
const JUMP_EVERY = 60;
const MOVES = 20;

export function exampleFiles(name) {
  const dir = join(ROOT, 'public/examples', name);
  const files = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(dir, path), readFileSync(path)]));
}

/** The fox runs to and fro, and jumps once a second. */
export async function recordJumps(editor) {
  const changes = Array.from({ length: TICKS / JUMP_EVERY }, (_, index) => {
    const after = index * JUMP_EVERY + 30;
    const held = [index % 2 ? 'ArrowRight' : 'ArrowLeft', 'Space'];
    return { after, held, pressed: ['Space'], x: 0, y: 0 };
  });
  await editor.button('Step').click();
  await editor.reach(1);
  for (let from = 1; from < TICKS;)
    from = (await editor.call('replayInput', { from, to: TICKS, most: TICKS, changes })).tick;
  await editor.call('seek', { tick: FORK });
}

/** Runs in the page. `drawnPath` becomes a sum over each solid path of two seconds that a canvas is given. */
function tapPaths() {
  const { lineTo } = Path2D.prototype;
  const { stroke } = CanvasRenderingContext2D.prototype;
  Path2D.prototype.lineTo = function (x, y) {
    this.sum = (this.sum ?? 0) + x + y;
    this.ticks = (this.ticks ?? 0) + 1;
    lineTo.call(this, x, y);
  };
  CanvasRenderingContext2D.prototype.stroke = function (...path) {
    if (path[0]?.ticks === 120 && this.getLineDash().length === 0) window.drawnPath = path[0].sum;
    stroke.apply(this, path);
  };
}

/** Runs in the page. `following` gives the milliseconds from the next move to the end of the frame that has its path. */
function timeNextMove() {
  const before = window.drawnPath;
  window.following = new Promise((resolve, reject) => {
    const look = (moved) => {
      if (window.drawnPath !== before) resolve(performance.now() - moved);
      else if (performance.now() - moved > 10_000) reject(new Error('The path did not follow the drag.'));
      else requestAnimationFrame(() => scheduler.postTask(() => look(moved), { priority: 'user-blocking' }));
    };
    addEventListener('pointermove', ({ timeStamp }) => look(timeStamp), { once: true, capture: true });
  });
}

export function whatIfTargets(browser) {
  async function measure(editor) {
    const { page } = editor;
    await page.getByRole('button', { name: 'No, thanks' }).click();
    await recordJumps(editor);
    await page.getByRole('tree', { name: 'Entities' }).getByRole('treeitem', { name: /fox/i }).click();
    await page.getByRole('button', { name: 'What if', exact: true }).click();
    await page.waitForFunction(() => window.drawnPath !== undefined && window.tap.answers.parting?.state === 'done');
    const label = page.getByRole('region', { name: 'Inspector' }).getByText('jump', { exact: true }).first();
    await label.hover();
    const { x, y, width, height } = await label.boundingBox();
    await page.mouse.down();
    const times = [];
    for (let move = 1; move <= MOVES; move++) {
      await page.evaluate(timeNextMove);
      await page.mouse.move(x + width / 2 - 4 * move, y + height / 2);
      times.push(await page.evaluate(() => window.following));
    }
    await page.mouse.up();
    times.sort((a, b) => a - b);
    return [
      target(
        'What if: the path of the next two seconds follows a drag in the platformer',
        times[MOVES >> 1],
        100,
        ' ms',
      ),
      target(`What if: the slowest of those ${MOVES} moves`, times.at(-1), undefined, ' ms'),
    ];
  }
  return withEditor(browser, exampleFiles('platformer'), measure, (page) => page.addInitScript(tapPaths));
}
