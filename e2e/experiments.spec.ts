import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { COMMAND, expect, test } from './command.fixture.ts';
import { Shell } from './pages/shell.ts';

const SCRIPT = `import { system } from 'orrery-ecs';
import { Pot } from '../orrery.gen';
export default [
  system({ name: 'fill', updates: [Pot], run({ world, tick, random }) {
    const { rate, level } = world.get(Pot);
    while (rate === 13 && tick === 3);
    world.set(Pot, { level: level + rate + random() });
  } }),
];`;

function project(experiments?: object[]) {
  const resources = { Pot: { fields: { rate: { type: 'i32', default: 4 }, level: 'f64' } } };
  const document = { orrery: 1, resources, entities: [{ id: 'pot' }], scripts: ['scripts/fill.ts'], experiments };
  return { 'orrery.json': JSON.stringify(document), 'scripts/fill.ts': SCRIPT };
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const pick = (page: Page, name: string) => page.getByRole('option', { name, exact: true }).click();

async function varyRate(page: Page): Promise<void> {
  await page.getByLabel('Pot.rate', { exact: true }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Vary this' }).click();
}

test('an experiment is made with no code, gives the rows of `orrery sweep`, and opens and applies a run', async ({
  page,
  serveFolder,
}) => {
  const { url, dir, read } = await serveFolder(project());
  await page.goto(url);
  const shell = new Shell(page);
  await varyRate(page);
  await expect(page.getByRole('status', { name: 'Runs' })).toHaveText('35 runs');
  await button(page, 'Add a measure').click();
  await pick(page, 'Pot.level');
  await button(page, 'Add a condition to Stop when').click();
  await button(page, 'What to look at: none').click();
  await pick(page, 'Pot.level');
  await page.getByLabel('Value', { exact: true }).fill('100');
  await button(page, 'Add').click();
  await button(page, 'Run').click();
  const plot = page.getByRole('figure', { name: 'Pot.level by Pot.rate' });
  await expect(plot).toBeVisible();
  await expect(button(page, 'Cancel')).toBeHidden();

  await shell.saved();
  await button(page, 'Export').click();
  const json = await shell.download(page.getByRole('menuitem', { name: 'Runs as JSON' }));
  expect(json).toBe(execFileSync(process.execPath, [COMMAND, 'sweep', dir, 'Experiment'], { encoding: 'utf8' }));

  await plot.press('ArrowRight');
  const chosen = page.getByRole('group', { name: 'Chosen run' });
  await expect(chosen).toContainText('Run 1 Pot.rate = 2, seed 1');
  await plot.press('Enter');
  const [first] = JSON.parse(json) as { ticks: number; measures: Record<string, number> }[];
  await expect(shell.tick).toHaveText(String(first!.ticks));
  const level = page.getByLabel('Pot.level', { exact: true }).and(page.locator('input'));
  await expect.poll(async () => Number(await level.inputValue())).toBeCloseTo(first!.measures['Pot.level']!, 2);

  await shell.show('Experiments');
  await button(page, 'Apply').click();
  await expect(page.getByText('The project has changed since these runs.')).toBeVisible();
  await expect
    .poll(() => JSON.parse(read('orrery.json')) as unknown)
    .toHaveProperty('resources.Pot.fields.rate.default', 2);
  await shell.button('Undo').click();
  await expect(page.getByText('has changed since')).toBeHidden();

  await page.getByRole('combobox', { name: 'Find the least value for which' }).fill('Pot.level > 100');
  await page.getByLabel('Ticks', { exact: true }).fill('20');
  await shell.panel('Experiments').getByRole('button', { name: 'Search' }).click();
  await expect(page.getByRole('status', { name: 'Answer' })).toContainText('5 is the least value of Pot.rate');
});

test('a refusal shows where it was made, and a run that hangs is one failed row', async ({ page, serveFolder }) => {
  const vary = { 'Pot.rat': [1], 'Pot.rate': [12, 13, 14] };
  const { url } = await serveFolder(project([{ name: 'rates', ticks: 5, vary, measures: ['Pot.levl'] }]));
  await page.goto(url);
  const shell = new Shell(page);
  await shell.choose(shell.button('Panels'), 'Experiments');
  const card = (name: string) => page.getByRole('group', { name, exact: true });
  await expect(card('Pot.rat').getByRole('alert')).toContainText('Did you mean "rate"?');
  await button(page, 'Remove Pot.rat').click();
  await button(page, 'Run').click();
  await expect(card('Pot.levl').getByRole('alert')).toContainText('level');
  await button(page, 'Remove Pot.levl').click();

  await button(page, 'Run').click();
  const failed = page.getByRole('alert', { name: 'Failed runs' });
  await expect(failed).toHaveText(/^1 run failed at scripts\/fill\.ts:4\.System "fill" ran for over/, {
    timeout: 30_000,
  });
  await page.getByRole('radio', { name: 'Table' }).click();
  const rows = page.getByRole('grid', { name: 'Runs' }).getByRole('row');
  await expect(rows).toHaveText([/Run/, '11215', /^21313.*System "fill" ran for over/, '31415']);
  await failed.getByRole('button', { name: 'scripts/fill.ts:4' }).click();
  await expect(shell.panel('Code')).toBeVisible();
});
