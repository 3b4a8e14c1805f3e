// What the recorder costs a game on each engine. The games run in processes of their own, and take turns.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findBrowser } from '../../scripts/find-browser.js';
import { serving } from './editor/harness.js';
import { target } from './report.js';

const MOST = { bitECS: 3, koota: 5, miniplex: 5 };
const TURNS = 9;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function flightTargets() {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const rows = [];
    for (const engine of Object.keys(MOST)) rows.push(...(await serving([], (url) => targetsOf(engine, browser, url))));
    return rows;
  } finally {
    await browser.close();
  }
}

async function targetsOf(engine, browser, url) {
  console.error(`Measuring the recorder on ${engine}…`);
  const start = (mode) => fork(join(import.meta.dirname, 'flight-ticks.js'), [engine, mode, new URL(url).port]);
  const games = { bare: start('bare'), idle: start('idle'), watched: start('watched') };
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  try {
    await Promise.all(Object.values(games).map((game) => once(game, 'message')));
    let spoiled = 0;
    /** A stretch that a busy machine has turned coarse, and so cheaper, is played again. */
    const timeOf = async (game, request) => {
      game.send(request);
      const [time] = await once(game, 'message');
      if (game !== games.watched || (await page.getByText(/coarse/i).count()) === 0) return time;
      if (++spoiled > TURNS) throw new Error(`${engine} keeps being recorded coarsely, which does not count.`);
      await setShare(page, 99);
      await setShare(page, 100);
      return timeOf(game, request);
    };
    const turns = [];
    const takeTurn = async () => ({
      bare: await timeOf(games.bare, 'ticks'),
      idle: await timeOf(games.idle, 'ticks'),
      recorded: await timeOf(games.watched, 'ticks'),
    });
    await lookAt(page, url);
    await timeOf(games.watched, 'fill');
    const row = page.getByRole('tree', { name: 'Entities' }).getByRole('treeitem').nth(3);
    const field = page.getByRole('textbox', { name: 'Position.x', exact: true });
    for (let turn = 0; turn < TURNS; turn++) {
      const plain = await takeTurn();
      await row.click();
      await field.waitFor();
      turns.push({ ...plain, selected: await timeOf(games.watched, 'ticks') });
      await page.keyboard.press('Escape');
      await field.waitFor({ state: 'detached' });
    }
    const ratio = (over, under, part = 'tick') => median(turns.map((turn) => turn[over][part] / turn[under][part]));
    return [
      target(
        `${engine}: a bare tick of 5,000 entities and seven systems`,
        median(turns.map(({ bare }) => bare.tick)),
        undefined,
        ' ms',
      ),
      target('the same recorded, with Any NaN set', ratio('recorded', 'bare'), MOST[engine]),
      target('that with a selection, against none', ratio('selected', 'recorded'), 1.1),
      target(
        "all that the game's process then does for a frame, against no selection",
        ratio('selected', 'recorded', 'frame'),
      ),
      target('attached with no editor, against bare', ratio('idle', 'bare'), 1.02),
    ];
  } finally {
    await page.close();
    for (const game of Object.values(games)) game.kill();
  }
}

async function lookAt(page, url) {
  await page.goto(url);
  await page.getByRole('button', { name: /^Connection/ }).click();
  await page.getByRole('menu').getByText('watched').click();
  await setShare(page, 100);
  await page.getByRole('radio', { name: 'Breakpoints' }).click();
  await page.getByRole('button', { name: 'Any NaN' }).click();
}

async function setShare(page, percent) {
  await page.getByRole('button', { name: /^Cost to the game/ }).click();
  await page.getByLabel('Share of a frame in %').fill(String(percent));
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
}
