import { expect, test } from './command.fixture.ts';
import { counted, counterProject, counting, SCRIPT } from './counter.fixture.ts';
import { Code } from './pages/code.ts';
import { Shell } from './pages/shell.ts';

test('a system that throws pauses the world at the user’s line, and its logs are in the console', async ({
  page,
  serveFolder,
}) => {
  const body = `console.log('<b>counting</b>');\nif (++count.value === 3) throw new Error('three is a crowd');`;
  await page.goto((await serveFolder(counterProject(counting(body)))).url);
  const shell = new Shell(page);
  const code = new Code(page);

  await shell.button('Play').click();
  await expect(shell.worldError).toContainText('three is a crowd');
  await expect(shell.worldError).toContainText('tally');
  await expect(shell.mode).toHaveText('Paused');

  const log = await shell.show('Console');
  await expect(log.getByRole('listitem')).toHaveText([/×3<b>counting<\/b>scripts\/count.ts:9/, /three is a crowd/]);
  await shell.worldError.getByRole('button', { name: `${SCRIPT}:10` }).click();
  await expect(code.caretLine).toHaveText('10');
  await expect(code.markedLines).toHaveCount(1);
  await log.getByRole('button', { name: `${SCRIPT}:9` }).click();
  await expect(code.caretLine).toHaveText('9');

  await log.getByRole('searchbox').fill('CROWD');
  await expect(log.getByRole('listitem')).toHaveText([/three is a crowd/]);
  await log.getByRole('searchbox').clear();
  await code.replace(SCRIPT, counting('count.value++;'));
  await expect(shell.worldError).toBeHidden();
  await expect(code.markedLines).toHaveCount(0);
  await shell.step(4);
  await shell.button('Stop').click();
  await log.getByRole('button', { name: 'Clear the console' }).click();
  await expect(log).toContainText('Nothing logged');
});

test('an endless loop is noticed and named, and Stop recovers', async ({ page, serveFolder }) => {
  await page.goto((await serveFolder(counterProject(counting('if (++count.value === 5) for (;;);')))).url);
  const shell = new Shell(page);
  await shell.select('left');
  await shell.show('Debug view');

  await shell.button('Play').click();
  await expect(shell.worldError).toContainText('tally');
  await expect(shell.button('Play')).toBeDisabled();
  await shell.button('Stop').click();
  await expect(shell.worldError).toBeHidden();
  await expect(shell.tick).toHaveText('0');
  await shell.step(1);
  await expect.poll(() => shell.debugView()).toMatchObject(counted(1));
});

test('a saved script is swapped into the running world, unless it does not compile', async ({ page, serveFolder }) => {
  await page.goto((await serveFolder(counterProject())).url);
  const shell = new Shell(page);
  const code = new Code(page);
  await shell.select('left');
  await shell.show('Debug view');
  await shell.show('Code');
  await shell.step(1);

  await code.replace(SCRIPT, counting('count.value += 100;'));
  await page.keyboard.press('ControlOrMeta+S');
  await page.keyboard.press('F10');
  await expect.poll(() => shell.debugView()).toMatchObject(counted(101));

  await code.replace(SCRIPT, counting('count.value += ;'));
  await page.keyboard.press('ControlOrMeta+S');
  await expect(shell.button(/^Old scripts still run/)).toBeVisible();
  await expect((await shell.show('Console')).getByRole('button', { name: `${SCRIPT}:9` })).toBeVisible();
  await shell.step(3);
  await expect.poll(() => shell.debugView()).toMatchObject(counted(201));

  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(shell.mode).toContainText('Playing');
  await code.replace(SCRIPT, counting('count.value = -7;'));
  await expect.poll(() => shell.debugView()).toMatchObject(counted(-7));
  await expect(shell.button(/^Old scripts still run/)).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Shift+Enter');
  await expect.poll(() => shell.debugView()).toMatchObject(counted(0));
});
