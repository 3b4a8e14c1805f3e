// An exported page: its size, what its ticks cost, and what it keeps over ten minutes of play.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../../scripts/places.js';
import { target } from '../report.js';
import { COMMAND, medianOf, withFolder } from './harness.js';
import { bundle, PROJECT } from './tick.js';

const MINUTE = 3600;
const FRAMES = 50;
const HEADLESS = `import { loadProject } from 'orrery-ecs/project';
import text from './orrery.json?raw';
window.world = loadProject(text, import.meta.glob('./*.ts', { eager: true }));`;

export function playerTargets(browser) {
  return withFolder({ ...PROJECT, 'game.js': HEADLESS }, async (dir) => {
    const bricks = exported(join(ROOT, 'public/examples/bricks'), join(dir, '.out/bricks.html'));
    const tick = await tickRatio(browser, exported(dir, join(dir, '.out/motes.html')), await bundle(dir));
    const { growth, bytes } = await tenMinutes(browser, bricks);
    return [
      target('bricks as one file, gzipped', gzipSync(readFileSync(bricks)).length / 1000, 130, ' kB'),
      target('a tick in an exported page, against headless', tick, 1.1),
      target('the recording of ten minutes with a pointer that never rests', bytes / 1000, 1000, ' kB'),
      target("the page's memory after those ten minutes, less that after two", growth, undefined, ' MB'),
    ];
  });
}

function exported(dir, file) {
  execFileSync(process.execPath, [COMMAND, 'export', dir, file], { stdio: 'ignore' });
  return file;
}

/** Runs in the page. `frame(ticks)` gives it a frame after that many sixtieths of a second, with no wait. */
function takeClock() {
  let waiting = [];
  let now = 0;
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  window.frame = (ticks) => {
    const due = waiting;
    waiting = [];
    now += (ticks * 1000) / 60;
    for (const callback of due) callback(now);
  };
}

async function open(browser, file) {
  const page = await browser.newPage({ viewport: { width: 160, height: 120 } });
  await page.addInitScript(takeClock);
  await page.goto(pathToFileURL(file).href);
  const hasStarted = () => {
    window.frame(1);
    return document.querySelector('canvas');
  };
  await page.waitForFunction(hasStarted, null, { polling: 50 });
  return page;
}

/** A frame of four ticks less a frame of one leaves three ticks, and no drawing. */
async function tickRatio(browser, file, headlessCode) {
  const page = await open(browser, file);
  const headless = await browser.newPage();
  await headless.addScriptTag({ content: headlessCode });
  const time = (where, step) =>
    where.evaluate(`{
      const started = performance.now();
      for (let frame = 0; frame < ${FRAMES}; frame++) ${step};
      performance.now() - started;
    }`);
  const ratio = async () => {
    const inPage = (await time(page, 'window.frame(4)')) - (await time(page, 'window.frame(1)'));
    return inPage / (await time(headless, 'for (let tick = 0; tick < 3; tick++) window.world.tick(1 / 60)'));
  };
  await ratio();
  const median = await medianOf(21, ratio);
  await Promise.all([page.close(), headless.close()]);
  return median;
}

async function tenMinutes(browser, file) {
  const page = await open(browser, file);
  const session = await page.context().newCDPSession(page);
  const play = (ticks) => {
    const canvas = document.querySelector('canvas');
    for (let tick = 0; tick < ticks; tick++) {
      const key = tick % 20 === 0 ? 'keydown' : tick % 20 === 9 && 'keyup';
      if (key) canvas.dispatchEvent(new KeyboardEvent(key, { code: tick % 40 < 20 ? 'ArrowLeft' : 'ArrowRight' }));
      canvas.dispatchEvent(
        new PointerEvent('pointermove', { clientX: Math.random() * 160, clientY: Math.random() * 120 }),
      );
      window.frame(1);
    }
  };
  const megabytesAfter = async (minutes) => {
    for (let second = 0; second < minutes * 60; second++) await page.evaluate(play, MINUTE / 60);
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / 2 ** 20;
  };
  const early = await megabytesAfter(2);
  const late = await megabytesAfter(8);
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('F8')]);
  const bytes = statSync(await download.path()).size;
  await page.close();
  return { growth: late - early, bytes };
}
