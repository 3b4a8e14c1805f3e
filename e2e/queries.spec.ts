import { expect, test } from './command.fixture.ts';
import { Queries } from './pages/queries.ts';
import { Shell } from './pages/shell.ts';

const PROJECT = {
  'orrery.json': JSON.stringify({
    orrery: 1,
    flags: ['Burning'],
    traits: { Health: { fields: { current: { type: 'f32', default: 10 }, note: 'string' } }, Wet: {} },
    configs: { Mob: { traits: { Transform: {}, Health: {} } } },
    entities: [
      { id: 'hero', config: 'Mob', traits: { Health: { current: 3, note: '=1+1' } } },
      { id: 'torch', config: 'Mob', traits: { Health: { current: 1 } }, flags: { Burning: true } },
    ],
    spawners: [{ id: 'horde', count: 5000, configs: { Mob: 1 } }],
    scripts: ['main.ts'],
  }),
  'main.ts': `import { system } from 'orrery-ecs';
import { Health, Wet } from './orrery.gen';
export default [
  system({ name: 'look', reads: [Health], run: ({ world }) => world.query(Health).each(() => {}) }),
  system({ name: 'soothe', writes: [Health], reads: [Wet], run: ({ world }) => world.query(Health, Wet).each(() => {}) }),
];`,
};

test('a query is completed, mended, sorted, scrolled, exported and edited in one undo step', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(PROJECT)).url);
  const shell = new Shell(page);
  const queries = new Queries(page);
  await shell.show('Query');
  await queries.button(/^Mob, !Burning/).click();
  await expect(queries.count).toHaveText('5,001 matches');
  await queries.grid.press('Control+ArrowDown');
  await expect(queries.grid.getByRole('rowheader').last()).toHaveText('#5002.0');
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+c');
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText(/Only rows \d+ to 5001 were copied/);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await page.getByRole('button', { name: 'Stop marking matches' }).click();
  await expect(queries.button('Mark matches in the viewport')).toHaveAttribute('aria-pressed', 'false');

  await queries.input.fill('Mob, Health.cu');
  await expect(queries.panel.getByRole('alert')).toContainText('Column 13: Health has no field "cu".');
  await expect(queries.panel.locator('mark')).toHaveText('cu');
  await expect(page.getByRole('listbox', { name: 'Completions' }).getByRole('option')).toHaveText([/^current/]);
  await page.keyboard.press('Tab');
  await page.keyboard.type(' < 5\n');
  await expect(queries.grid.getByRole('rowheader')).toHaveText(['hero', 'torch']);
  await queries.grid.getByRole('columnheader', { name: 'current' }).click();
  await expect(queries.grid.getByRole('rowheader')).toHaveText(['torch', 'hero']);
  await queries.grid.getByRole('rowheader', { name: 'hero' }).click();
  await expect(shell.panel('Entities').getByRole('treeitem', { selected: true })).toContainText('hero');
  expect(await queries.export('CSV')).toMatch(
    /Health.current,Health.note.*\r\ntorch,Mob,1,.*Burning\r\nhero,Mob,3,'=1\+1,/,
  );
  expect(JSON.parse(await queries.export('JSON'))[1]).toMatchObject({
    entity: 'hero',
    values: { 'Health.note': '=1+1' },
  });

  const form = await queries.edit('Field');
  await form.getByLabel('Health.current', { exact: true }).fill('12abc');
  await form.getByRole('button', { name: 'Set on all' }).click();
  await expect(form.getByRole('alert')).toBeVisible();
  await form.getByLabel('Health.current', { exact: true }).fill('2*4');
  await form.getByRole('button', { name: 'Set on all' }).click();
  await expect(queries.count).toHaveText('0 matches');
  await shell.button(/^Undo/).click();
  await expect(queries.count).toHaveText('2 matches');

  await queries.input.fill('');
  await shell.choose(queries.button('Recent queries'), 'Mob, Health.current < 5');
  await expect(queries.count).toHaveText('2 matches');

  const entities = shell.panel('Entities');
  await entities.getByLabel('Filter entities').fill('Health.current < 5, !Burnig');
  await expect(entities.getByRole('alert')).toContainText('Column 22');
  await entities.getByLabel('Filter entities').fill('Health.current < 5, !Burning');
  await expect(entities.getByRole('treeitem')).toHaveText([/^hero/]);
});

test('the term that keeps an entity out is named, and its row moves table once it is met', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(PROJECT)).url);
  const shell = new Shell(page);
  const queries = new Queries(page);
  await shell.select('torch');
  await shell.step(1);
  const tables = await shell.show('Tables');
  const home = tables.getByRole('button', { pressed: true });
  await expect(home).toContainText(/5,002 of .*torch is row 1/);

  await shell.show('Query');
  await queries.input.fill('Mob, !Burning');
  await queries.button('Why not the selected entity?').click();
  const list = (name: string) => shell.panel('Why').getByRole('list', { name, exact: true });
  await expect(list('Kept out of the query').getByRole('img', { name: 'fails !Burning' })).toBeVisible();
  await expect(list('Kept out of').getByRole('img', { name: 'fails Wet' })).toBeVisible();
  await expect(list('Matched by')).toHaveText('lookreadsHealth');

  await queries.input.fill('Burning');
  const form = await queries.edit('Trait');
  await form.getByRole('combobox').selectOption('Wet');
  await form.getByRole('button', { name: 'Add' }).click();
  await expect(list('Matched by')).toContainText('soothewritesHealth');
  await shell.show('Tables');
  await expect(home).toContainText(/Wet.*1 of .*torch is row 0/);
  await expect(tables.locator('[role=row][aria-current]')).toContainText('torch');

  for (const button of ['Watch the count', 'Break when it starts to match']) {
    await shell.show('Query');
    await queries.button(button).click();
    await expect(shell.panel('Timeline').getByRole('listitem').filter({ hasText: 'Burning' })).toBeVisible();
  }
  await shell.show('Query');
  await (await queries.edit('Despawn')).getByRole('button', { name: 'Despawn all' }).click();
  await expect(queries.count).toHaveText('0 matches');
});
