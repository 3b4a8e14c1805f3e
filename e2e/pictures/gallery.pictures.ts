// The pictures on the cards of the examples.
import { expect, test } from '@playwright/test';
import { savePicture } from './save-picture.ts';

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

test.use({ viewport: { width: 962, height: 584 } });

for (const [name, tick] of Object.entries(TICKS)) {
  test(`the card of ${name}`, async ({ page }) => {
    await page.goto(`/?embed=${name === 'delivery' ? 'systems' : 'viewport'}&theme=dark#example=${name}`);
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    const now = async () => Number(await page.getByRole('timer').textContent());
    await expect.poll(now, { intervals: [20], timeout: 60_000 }).toBeGreaterThanOrEqual(tick);
    await page.getByRole('button', { name: 'Pause' }).click();
    const style = '[role=tabpanel] canvas ~ *, [role=tooltip] { display: none !important }';
    const png = await page.getByRole('tabpanel').screenshot({ style });
    await savePicture(page, png, `app/shell/gallery/pictures/${name}.webp`, SIZE);
  });
}
