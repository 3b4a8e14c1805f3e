import { expect, test } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../scripts/find-browser.js';

const executablePath = findFirefox();

// Playwright drives only its own build of Firefox, and Puppeteer the one that people have.
test('in Firefox, a value is edited, the world is played and rewound, and the edit outlasts a reload', async ({
  baseURL,
}) => {
  test.skip(!executablePath, 'Firefox is not installed.');
  test.slow();
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1280, height: 720 },
  });
  try {
    const page = await browser.newPage();
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    const labelled = (label: string) => `[aria-label="${label}"]`;
    const click = (selector: string) => page.locator(selector).click();
    const read = (label: string) =>
      page
        .$eval(labelled(label), (element) => (element as HTMLInputElement).value ?? element.textContent)
        .catch(() => '');
    const tick = async () => Number(await read('Tick'));

    await page.goto(baseURL!);
    await click('[role="treeitem"] ::-p-text(bruce)');
    await page.locator(labelled('Transform.x')).click({ count: 3 });
    await page.keyboard.type('123\n');
    await click(labelled('Play'));
    await expect.poll(tick, { timeout: 60_000 }).toBeGreaterThan(10);
    await click(labelled('Pause'));
    await expect.poll(() => read('World')).toBe('Paused');
    await expect.poll(() => read('Transform.x')).not.toBe('123');
    const paused = await tick();
    await click(labelled('Step back'));
    await expect.poll(tick).toBe(paused - 1);

    await page.reload();
    await click('[role="treeitem"] ::-p-text(bruce)');
    await expect.poll(() => read('Transform.x')).toBe('123');
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
