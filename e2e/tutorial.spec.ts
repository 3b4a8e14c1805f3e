import { pathToFileURL } from 'node:url';
import { expect, test } from './command.fixture.ts';
import { followTutorial } from './pages/tutorial.ts';

test('the tutorial leads from an empty project to a page on which snow falls', async ({ page, context }, info) => {
  const app = await followTutorial(page);
  await app.writes.first().getByRole('button', { name: 'Show its causes' }).click();
  await expect(page.getByRole('list', { name: 'Read on the way' })).toContainText(/Fall\.speed\D*40/);
  await app.button('Stop').click();

  await app.choose(app.projectMenu, 'Export a game…');
  const [download] = await Promise.all([page.waitForEvent('download'), app.press('One HTML file')]);
  await download.saveAs(info.outputPath('snow.html'));
  const game = await context.newPage();
  await game.goto(pathToFileURL(info.outputPath('snow.html')).href);
  const picture = () => game.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  for (let change = 0; change < 2; change++) await expect.poll(picture).not.toBe(await picture());
});
