import { expect, test } from './command.fixture.ts';
import { counted, counterProject, SCRIPT } from './counter.fixture.ts';
import { crowdedProject } from './crowd.fixture.ts';
import { Code } from './pages/code.ts';
import { Shell } from './pages/shell.ts';

const script = (order: string) => `import { observer, system } from 'orrery-ecs';
import { Count } from '../orrery.gen';
export default [
  system({ name: '<i>report</i>', needs: [Count], ${order} run() {} }),
  system({ name: 'tally', updates: [Count], run: ({ world }) => world.query(Count).each((count) => void count.value++) }),
  observer({ name: 'greet', on: 'add', trait: Count, run() {} }),
];`;

test('the graph shows the order and its reasons, switches a system, and leads to its code', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(counterProject(script('')))).url);
  const shell = new Shell(page);
  await shell.select('left');
  await shell.show('Debug view');
  const systems = await shell.show('Systems');
  const top = async (name: string) => (await systems.getByRole('button', { name, exact: true }).boundingBox())!.y;

  await expect(systems.getByLabel('tally runs before <i>report</i>: Count')).toBeAttached();
  await expect(systems.getByRole('code')).toHaveText('Count');
  await expect(systems).toContainText('on add Count');
  expect(await top('tally')).toBeLessThan(await top('<i>report</i>'));
  await systems.getByRole('button', { name: 'Export the graph' }).click();
  expect(await shell.download(page.getByRole('menuitem', { name: 'DOT' }))).toMatch(/^digraph[^]*tally[^]*->/);
  await systems.getByRole('button', { name: 'Export the graph' }).click();
  expect(await shell.download(page.getByRole('menuitem', { name: 'Mermaid' }))).toMatch(/^flowchart[^]*tally[^]*-->/);

  const tally = systems.getByRole('switch', { name: 'Run tally' });
  await shell.step(1);
  await tally.click();
  await expect(tally).not.toBeChecked();
  await shell.step(2);
  await tally.click();
  await shell.step(3);
  await expect.poll(() => shell.debugView()).toMatchObject(counted(2));

  await systems.getByRole('button', { name: 'tally', exact: true }).click();
  await expect(new Code(page).caretLine).toHaveText('5');
});

test('a cycle is drawn with its remedies, and holds back Play until it is broken', async ({ page, serveFolder }) => {
  await page.goto((await serveFolder(counterProject(script(`before: ['tally'],`)))).url);
  const shell = new Shell(page);
  const systems = await shell.show('Systems');
  const cycle = systems.getByRole('alert', { name: 'Cycle' });

  await expect(cycle.getByRole('listitem').filter({ hasText: 'before' })).toBeVisible();
  const colours = await systems
    .getByLabel('Systems graph')
    .getByRole('code')
    .evaluateAll((labels) => labels.map((label) => label.style.color));
  expect(colours).toEqual(['var(--danger)', 'var(--danger)']);
  await shell.button('Play').click();
  await shell.button(/^Cannot play/).click();
  await expect(page.getByRole('dialog', { name: 'Problems' })).toContainText('tally');
  await expect(shell.tick).toHaveText('0');

  await shell.show('Code');
  await new Code(page).replace(SCRIPT, script(''));
  await shell.step(1);
  await shell.show('Systems');
  await expect(systems.getByRole('code')).toHaveText('Count');
  await expect(cycle).toBeHidden();
});

test('among a hundred systems, one is found, explained, broken at and exported', async ({ page, serveFolder }) => {
  await page.goto((await serveFolder(crowdedProject())).url);
  const shell = new Shell(page);
  const systems = await shell.show('Systems');
  async function pick(button: string | RegExp, name: string) {
    await systems.getByRole('button', { name: button }).click();
    await page.getByRole('combobox', { name: 'Search' }).fill(name);
    await page.keyboard.press('Enter');
  }
  await expect(systems.getByRole('switch')).toHaveCount(100);
  await pick('System or trait', 'Noise');
  await expect(systems.getByRole('switch')).toHaveCount(8);
  await systems.getByRole('button', { name: /ambiguities/ }).click();
  await expect(page.getByRole('dialog', { name: 'Ambiguities' })).toContainText(
    'Add after: ["planNoise"] to applyNoise',
  );
  await page.keyboard.press('Escape');

  await pick('System or trait', 'applyNoise');
  await pick(/^Explain order/, 'planNoise');
  await expect(systems.getByRole('status', { name: 'Order' })).toContainText(
    'conflict over Noise, and planNoise is declared first',
  );
  await systems.getByRole('button', { name: 'Export the graph' }).click();
  const svg = await shell.download(page.getByRole('menuitem', { name: 'SVG' }));
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('g > title')].map(
        (title) => title.textContent,
      ),
    svg,
  );
  expect(texts).toEqual(['planNoise', 'applyNoise']);

  await systems.getByRole('button', { name: 'Break after planNoise' }).click();
  await systems.getByRole('button', { name: 'Show all systems' }).click();
  await shell.button('Play').click();
  await expect(shell.mode).toHaveText('Paused');
  await shell.button('Play').click();
  await expect(shell.tick).not.toHaveText('1');
  const current = systems.locator('[aria-current=step]');
  await expect(current).toContainText(/planNoise.*\d ms · 1/);
  await expect(current).toBeInViewport();
});
