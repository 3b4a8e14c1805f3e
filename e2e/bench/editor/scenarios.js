import { chromium } from '@playwright/test';
import { findBrowser } from '../../../scripts/find-browser.js';
import { atRestTargets } from './at-rest.js';
import { causesTargets } from './causes.js';
import { churnTargets } from './churn.js';
import { editingTargets } from './editing.js';
import { filesTargets } from './files.js';
import { firstLoadTargets } from './first-load.js';
import { frameTargets } from './frame.js';
import { historyTargets } from './history.js';
import { inViewTargets } from './in-view.js';
import { playerTargets } from './player.js';
import { playingTargets } from './playing.js';
import { spaceTargets } from './space.js';
import { tickTargets } from './tick.js';
import { tilesTargets } from './tiles.js';
import { whatIfTargets } from './what-if.js';
import { markingTargets } from './marking.js';

/** Each takes a browser, and gives rows of the table of targets. */
export const SCENARIOS = {
  tick: tickTargets,
  frame: frameTargets,
  playing: playingTargets,
  'in-view': inViewTargets,
  tiles: tilesTargets,
  space: spaceTargets,
  player: playerTargets,
  editing: editingTargets,
  files: filesTargets,
  'first-load': firstLoadTargets,
  'at-rest': atRestTargets,
  churn: churnTargets,
  history: historyTargets,
  'what-if': whatIfTargets,
  causes: causesTargets,
  marking: markingTargets,
};

export async function editorTargets(names) {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const targets = [];
  try {
    for (const name of names) {
      console.error(`Measuring ${name}…`);
      const rows = await SCENARIOS[name](browser);
      for (const row of rows) console.error(`  ${row.join('  ')}`);
      targets.push(...rows);
    }
  } finally {
    await browser.close();
  }
  return targets;
}
