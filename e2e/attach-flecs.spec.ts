import { flecsGame } from '../engine/adapters/flecs/game.fixture.ts';
import { test as base, expect } from './base.fixture.ts';
import { Connection } from './pages/connection.ts';
import { Queries } from './pages/queries.ts';

const test = base.extend<{ game: Awaited<ReturnType<typeof flecsGame>> }>({
  game: async ({ page }, use) => {
    const [game] = await Promise.all([flecsGame(), page.goto('/')]);
    await use(game);
    await page.close();
    game.stop();
  },
});

test('Flecs: a game takes values and pairs, answers its own queries and has a system switched off', async ({
  page,
  game,
}) => {
  const editor = new Connection(page);
  await editor.askForFlecs(game.address);
  await expect(page.getByRole('combobox', { name: 'Field for y' })).toHaveValue('Position.y');
  await editor.select('Mr. Bruce');
  await editor.enter('Position.y', '55');
  await expect.poll(() => game.positionOf('pond/Mr. Bruce')).toMatchObject({ y: 55 });

  await editor.click('Add trait', editor.inspector);
  await page.getByRole('option', { name: '(Likes, …)' }).click();
  await editor.enter('(Likes, …).target', 'pond');
  await expect(editor.field('(Likes, pond).target')).toHaveValue('pond');
  await editor.click('Remove (Likes, pond.nemo)', editor.inspector);
  await expect.poll(() => game.matches('(Likes, pond), !(Likes, pond.nemo)')).toEqual(['Mr. Bruce']);

  await editor.show('Query');
  const queries = new Queries(page);
  await queries.input.fill('Position, (Likes, *)');
  await expect(queries.count).toHaveText('1 match');
  await expect(queries.grid).toContainText(/Mr\. Bruce.*55\.00.*pond/);
  await expect(queries.button('Break when it starts to match')).toBeDisabled();
  await queries.input.fill('Position, Fisk');
  await expect(queries.panel).toContainText("Column 11: Flecs says: unresolved identifier 'Fisk'.");

  const drift = (await editor.show('Systems')).getByRole('switch', { name: 'Run Drift' });
  await expect(editor.panel('Systems')).toContainText('OnUpdate');
  await drift.click();
  await expect(drift).not.toBeChecked();
  expect(await game.matches('flecs.system.System, Disabled')).toContain('Drift');
});

test('Flecs: a game is profiled, names who defers a change, and is not left paused by a closed editor', async ({
  page,
  game,
}) => {
  const editor = new Connection(page);
  await game.put('pond', 'Position', { y: 1 });
  await editor.askForFlecs(game.address);
  await expect(editor.state).toHaveText('Connected');
  await page.getByRole('radio', { name: 'In this tick' }).click();
  await expect(page.getByRole('list', { name: 'Pending' })).toContainText(/pond\.nemo: set Health\s*by Heal/);
  await expect(await editor.show('Profiler')).toContainText(/OnUpdate.*Drift/);

  await editor.select('Mr. Bruce');
  await editor.button('Pause').click();
  await expect(editor.inspector).toContainText('Systems still run');
  await expect(editor.button('Step')).toBeDisabled();
  expect(await game.timeScale()).toBe(0);
  await page.close();
  await expect.poll(game.timeScale).toBe(1);
});

test('Flecs: a game is waited for, and found again after a restart with its selection', async ({
  page,
  game,
  allowConsole,
}) => {
  allowConsole(/Failed to load resource: net::ERR_/);
  const editor = new Connection(page);
  game.stop();
  await editor.askForFlecs(game.address);
  const dialog = page.getByRole('dialog', { name: 'Attach to a Flecs game' });
  await expect(dialog).toContainText(`No Flecs game answers at ${game.address}.`);
  await game.start();
  await page.keyboard.press('Enter');
  await expect(editor.state).toHaveText('Connected');
  await expect(editor.menu).toBeFocused();

  await editor.select('Mr. Bruce');
  await editor.enter('Position.y', '55');
  await expect.poll(() => game.positionOf('pond/Mr. Bruce')).toMatchObject({ y: 55 });
  game.stop();
  await expect(editor.stale).toContainText('The game has gone.');
  await expect(editor.field('Position.y')).toHaveValue('55');
  await game.makePond();
  await game.start();
  await expect(editor.field('Position.y')).toHaveValue('40');
  await expect(editor.stale).toBeHidden();

  await editor.choose(editor.menu, 'Pond');
  await editor.step(1);
});
