import { readFileSync } from 'node:fs';
import { expect, test } from './attach.fixture.ts';
import { Connection } from './pages/connection.ts';

// The games have one name and one server, so they take turns.
test.describe.configure({ mode: 'default' });
test.beforeEach(({ page }) => page.goto('/'));

test('Orrery: a game in a browser is edited, recorded, rewound and asked who wrote a value', async ({
  page,
  runGame,
}) => {
  const game = await runGame('orrery.ts', 'browser', 'world.get(1, Position).y');
  const editor = new Connection(page);
  await editor.attach('Drifter');
  await editor.select('#1.0');
  await expect(editor.button('Stop')).toBeDisabled();
  await expect(editor.inspector.getByRole('button', { name: 'Who wrote Position.y?' })).toBeDisabled();
  await expect(await editor.show('Code')).toContainText('the project has no part in it');
  await expect(await editor.show('Systems')).toContainText('drift');

  await expect(editor.timeline).toContainText("A replay runs the game's systems again");
  await editor.timeline.getByRole('switch', { name: 'Record' }).click();
  await editor.button('Pause').click();
  await expect(editor.mode).toHaveText('Paused');
  const before = Number(await editor.tick.textContent());
  await editor.step(before + 1);
  await editor.enter('Position.y', '55');
  await expect.poll(game.read).toBe(55);
  await editor.click('Who wrote Position.y?', editor.inspector);
  await expect(editor.writes).toHaveText([/an edit by you.*20.*55/]);
  await editor.button('Step back').click();
  await expect.poll(game.read).toBe(20);

  await editor.choose(editor.menu, 'Pond');
  await expect.poll(game.read).toBe(55);
  await editor.step(1);
});

const ENGINES = [
  { engine: 'koota', where: 'Node', probe: 'world.queryFirst(Position).get(Position).y' },
  { engine: 'bitECS', where: 'Node', probe: 'Position.y[1]' },
  { engine: 'miniplex', where: 'browser', probe: 'world.first.Position.y' },
] as const;

for (const { engine, where, probe } of ENGINES) {
  test(`${engine}: a game in ${where} takes an edit, is stepped, and is found again after a restart`, async ({
    page,
    runGame,
  }) => {
    const game = await runGame(`${engine.toLowerCase()}.ts`, where, probe);
    const editor = new Connection(page);
    await editor.attach('Drifter');
    await expect(page.getByRole('combobox', { name: 'Field for y' })).toHaveValue('Position.y');
    await editor.select('1');
    await editor.enter('Position.y', '55');
    await expect.poll(game.read).toBe(55);
    // It drifts a unit a second, so this waits for answers from after the edit.
    const x = async () => Number(await editor.field('Position.x').inputValue());
    await expect.poll(x).toBeGreaterThan((await x()) + 0.5);

    await game.stop();
    await expect(editor.stale).toContainText('The game has gone.');
    await expect(editor.field('Position.y')).toHaveValue('55');
    await expect(editor.button('Pause')).toBeDisabled();
    await game.start();
    await expect(editor.field('Position.y')).toHaveValue('20');
    await expect(editor.stale).toBeHidden();

    await editor.button('Pause').click();
    await expect(editor.mode).toHaveText('Paused');
    await editor.step(Number(await editor.tick.textContent()) + 1);
    await editor.click('Who wrote Position.x?', editor.inspector);
    await expect(editor.writes.first()).toContainText('system drift');
    await expect(await editor.show('Profiler')).toContainText('drift');
    await expect(await editor.show('Tables')).toContainText(`${engine} has its own storage`);
  });
}

test('a fault is found after the fact, through a reload, and again in the downloaded recording', async ({
  page,
  runGame,
}) => {
  const game = await runGame('flight.ts', 'Node', 'world.first.fuel');
  await expect.poll(game.read).toBeLessThan(-5);
  const editor = new Connection(page);
  await editor.attach('Flight');
  await page.reload();
  await expect(editor.state).toHaveText('Connected');

  async function findFault() {
    await editor.click('First time');
    await expect(page.getByRole('status', { name: 'Search' })).toContainText(/Tick 21: .*position\.y · system climb/);
    await expect(editor.field('fuel.value')).toHaveValue('-1');
    await expect(editor.field('fuel.value')).not.toBeEditable();
    await expect(editor.inspector).toContainText('read-only');
    await expect(page.getByRole('treeitem', { selected: true })).toContainText('Kite');
  }
  await editor.view('Breakpoints');
  await editor.click('Any NaN');
  await findFault();
  await expect(editor.field('Entity name and id')).toHaveValue('Kite · 1');
  await page.reload();
  await expect(page.getByRole('treeitem', { selected: true })).toContainText('Kite');
  await editor.view('Breakpoints');
  await expect(page.getByRole('button', { name: 'First time' })).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), editor.click('Download the recording')]);
  const bytes = readFileSync(await download.path());
  await game.stop();

  await editor.drop({ 'cut.orrery-tape': bytes.subarray(0, -1) });
  await expect(editor.dialog).toContainText('The recording is damaged');
  await page.keyboard.press('Escape');
  await editor.drop({ [download.suggestedFilename()]: bytes });
  await expect(editor.state).toHaveText('From a file');
  // The game's breakpoint is its recording's too.
  await editor.view('Breakpoints');
  await findFault();
});
