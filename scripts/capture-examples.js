// Takes the gallery's pictures from the built editor: node scripts/capture-examples.js [NAME...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.js';
import { DIST, ROOT } from './places.js';

/** Twice the size of a card. */
const SIZE = { width: 544, height: 306 };
/** The tick at which each is worth a picture. */
const TICKS = {
  pond: 240,
  orrery: 150,
  bricks: 760,
  platformer: 30,
  lighthouse: 120,
  towers: 700,
  swarm: 200,
  delivery: 1,
};
const PANELS = new Map([['delivery', 'systems']]);

const port = process.env.ORRERY_PORT ?? '0';
const server = spawn(process.execPath, [join(DIST, 'cli/orrery.js'), '--port', port, '--no-open']);
const url = String((await once(server.stdout, 'data'))[0]).trim();
const browser = await chromium.launch({ executablePath: findBrowser() });

/** @param {string} name @param {number} tick */
async function capture(name, tick) {
  const page = await browser.newPage({ viewport: { width: 962, height: 584 } });
  await page.goto(`${url}?embed=${PANELS.get(name) ?? 'viewport'}&theme=dark#example=${name}`);
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await page.waitForFunction((tick) => Number(document.querySelector('[role=timer]')?.textContent) >= tick, tick);
  await page.getByRole('button', { name: 'Pause' }).click();
  if (PANELS.has(name)) await page.getByRole('button', { name: 'Fit the graph' }).click();
  const style = '[role=tabpanel] canvas ~ *, [role=tooltip] { display: none !important }';
  const shot = await page.getByRole('tabpanel').screenshot({ style });
  const picture = await page.evaluate(
    async ({ png, width, height }) => {
      const blob = await (await fetch(`data:image/png;base64,${png}`)).blob();
      const image = await createImageBitmap(blob, { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' });
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      canvas.getContext('2d')?.drawImage(image, 0, 0);
      return canvas.toDataURL('image/webp', 0.8).replace(/.*,/, '');
    },
    { png: shot.toString('base64'), ...SIZE },
  );
  writeFileSync(join(ROOT, `app/shell/gallery/pictures/${name}.webp`), picture, 'base64');
  await page.close();
}

try {
  const named = process.argv.slice(2);
  for (const [name, tick] of Object.entries(TICKS))
    if (named.length === 0 || named.includes(name)) await capture(name, tick);
} finally {
  await browser.close();
  server.kill();
}
