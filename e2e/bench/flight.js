// What the recorder costs a game on each engine. The games run in processes of their own, and take turns.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { findBrowser } from '../../scripts/find-browser.js';
import { serving } from './editor/harness.js';
import { target } from './report.js';

const MOST = { bitECS: 3, koota: 5, miniplex: 5 };
const TURNS = 9;
const AT_60_A_SECOND = { frames: 45, pause: 1000 / 60 };
const REQUESTS = {
  bare: { ways: ['bare'], ...AT_60_A_SECOND },
  attached: { ways: ['attached'], ...AT_60_A_SECOND },
  // Two processes differ by more than 2%, so one plays both ways.
  both: { ways: ['bare', 'attached'], frames: 400, pause: 0 },
  // A ring that is full has to drop as much as it takes, which is how a game spends most of its time.
  fill: { ways: ['attached'], frames: 1200, pause: 0 },
};
const best = (values) => Math.min(...values);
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
  const start = (name) => fork(join(import.meta.dirname, 'flight-ticks.js'), [engine, name, new URL(url).port]);
  const games = { alone: start('alone'), watched: start('watched') };
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  try {
    await Promise.all(Object.values(games).map((game) => once(game, 'message')));
    let spoiled = 0;
    /** A stretch that a busy machine has turned coarse, and so cheaper, is played again. */
    const timeOf = async (game, request) => {
      game.send(REQUESTS[request]);
      const [time] = await once(game, 'message');
      if (game !== games.watched || (await page.getByText(/coarse/i).count()) === 0) return time;
      if (++spoiled > TURNS) return time;
      console.error('A stretch turned coarse, and is played again.');
      await setShare(page, 99);
      await setShare(page, 100);
      return timeOf(game, request);
    };
    const turns = [];
    const takeTurn = async () => ({
      idle: await timeOf(games.alone, 'both'),
      plain: await timeOf(games.alone, 'bare'),
      recorded: await timeOf(games.watched, 'attached'),
    });
    await lookAt(page, url);
    await timeOf(games.watched, 'fill');
    const tree = page.getByRole('tree', { name: 'Entities' });
    const row = tree.getByRole('treeitem').nth(3);
    const field = page.getByRole('textbox', { name: 'Position.x', exact: true });
    for (let turn = 0; turn < TURNS && spoiled <= TURNS; turn++) {
      const unselected = await takeTurn();
      await row.click();
      await field.waitFor();
      turns.push({ ...unselected, selected: await timeOf(games.watched, 'attached') });
      // The first Escape may only close a tooltip.
      await expect(async () => {
        await tree.press('Escape');
        await field.waitFor({ state: 'detached', timeout: 1000 });
      }).toPass({ timeout: 30_000 });
    }
    if (spoiled > TURNS) return [target(`${engine}: no figures, as stretches kept turning coarse`, spoiled, TURNS, '')];
    return rowsOf(engine, turns);
  } finally {
    await page.close();
    for (const game of Object.values(games)) game.kill();
  }
}

function rowsOf(engine, turns) {
  const row = (what, measure, most, unit) => target(what, median(turns.map(measure)), most, unit);
  return [
    row(
      `${engine}: a bare tick of 5,000 entities and seven systems`,
      ({ plain }) => best(plain.bare),
      undefined,
      ' ms',
    ),
    row(
      'that tick recorded, with Any NaN set, against bare',
      ({ recorded, plain }) => best(recorded.attached) / best(plain.bare),
      MOST[engine],
    ),
    row('the same by the median ticks', ({ recorded, plain }) => median(recorded.attached) / median(plain.bare)),
    row("all that the game's process then does for a frame", ({ recorded }) => recorded.frame, undefined, ' ms'),
    row(
      'a recorded tick with a selection, against none',
      ({ selected, recorded }) => best(selected.attached) / best(recorded.attached),
      1.1,
    ),
    row(
      "all that the game's process then does, against no selection",
      ({ selected, recorded }) => selected.frame / recorded.frame,
    ),
    row('a tick attached with no editor, against bare', ({ idle }) => median(idle.attached) / median(idle.bare), 1.02),
  ];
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
