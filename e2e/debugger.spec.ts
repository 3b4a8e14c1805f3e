import { readFile } from 'node:fs/promises';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from './command.fixture.ts';
import { counterProject, counting, SCRIPT } from './counter.fixture.ts';
import { FLY, orbitProject } from './orbit.fixture.ts';
import { Code } from './pages/code.ts';
import { Debugger } from './pages/debugger.ts';

test('a planted NaN is traced to its system, its tick and its code', async ({ page, serveFolder }) => {
  await page.goto((await serveFolder(orbitProject())).url);
  const app = new Debugger(page);
  await app.playPast(330);

  await app.view('Breakpoints');
  await app.click('Any NaN');
  await app.click('First time');
  const search = page.getByRole('status', { name: 'Search' });
  await expect(search).toContainText('Tick 300: probe has NaN in Motion.speed · system thrust');
  await expect(app.mode).toHaveText('In the past');
  await expect(app.field('Motion.speed')).toHaveValue('NaN');
  await expect(app.inspector.locator('[data-changed]')).toHaveText(['speed']);
  await app.click('Next');
  await expect(search).toHaveText('Not again after tick 300.');

  await app.button('Step back by system').click();
  await expect(app.scrubber).toHaveAttribute('aria-valuetext', /Tick 300, after gravity/);
  await expect(app.field('Motion.speed')).toHaveValue(/^\d/);

  await app.click('Who wrote Motion.speed?', app.inspector);
  await expect(app.writes.first()).toHaveText(/system thrust tick 300 [\d.]+ → NaN/);
  await expect(app.writes.nth(2)).toContainText('system drag tick 299');
  await expect(page.getByRole('status', { name: 'Writes found' })).toHaveText('899 changes, newest first');
  expect(await app.writes.count()).toBeLessThan(100);
  await app.writes.first().click();
  const line = FLY.split('\n').findIndex((text) => text.includes('const thrust')) + 1;
  await expect(new Code(page).caretLine).toHaveText(String(line));
  await expect(app.writes.first().getByRole('button').first()).toHaveAttribute('aria-current', 'true');

  await app.select('barge');
  await app.goTo(290);
  await expect(app.writes.filter({ hasText: 'drag tick 290' })).toBeInViewport();
  await app.button('Play').click();
  await expect(app.hit).toContainText('probe has NaN in Motion.speed in tick 300: system thrust');
  await expect((await app.show('Inspector')).getByRole('textbox', { name: 'Entity id' })).toHaveValue('probe');
});

test('the world is scrubbed, watched, compared and branched, and the setup is remembered', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(orbitProject())).url);
  const app = new Debugger(page);
  await app.playPast(100);
  const last = (await app.tick.textContent())!;
  await app.fieldMenu('Score.total', 'Watch');
  await app.select('barge');
  await app.fieldMenu('Fuel.left', 'Watch');
  await app.click('Count a query');
  await page.getByRole('combobox', { name: 'Query to count' }).fill('Fuel, !Motion');
  await page.keyboard.press('Enter');
  const values = app.rows('Watches').getByRole('status');

  const box = (await app.scrubber.boundingBox())!;
  await page.mouse.move(box.x + box.width / 2, box.y + 20);
  await page.mouse.down();
  await page.mouse.move(box.x - 30, box.y + 20, { steps: 12 });
  await page.mouse.up();
  await expect(values).toHaveText(['0', '5000', '1']);
  for (const key of ['PageUp', 'Shift+ArrowLeft', 'ArrowRight']) await page.keyboard.press(key);
  await expect(values).toHaveText(['51', '4949', '0']);
  await page.keyboard.press('F9');
  await expect(app.tick).toHaveText('50');
  for (let times = 0; times < 10; times++) await page.keyboard.press('+');
  await app.scrubber.click({ position: { x: 1, y: 25 } });
  await expect(app.tick).toHaveText(/^4\d$/);
  await app.click('To the present');
  await expect(app.tick).toHaveText(last);
  await app.enter('Go to tick', '999999');
  await expect(app.timeline.getByRole('alert')).toHaveText(`Ticks 0 to ${last} are recorded.`);

  await app.goTo(40);
  await app.view('Compare');
  await expect(app.rows('Differences').filter({ hasText: 'Fuel' })).toHaveText(['bargeFuel.left5000 → 4960']);
  await app.timeline.getByRole('checkbox', { name: 'Only barge' }).uncheck();
  await expect(app.rows('Differences').filter({ hasText: 'flare' })).toHaveText(['flaredespawned']);

  await expect(app.inspector).toContainText(`An edit drops the next ${Number(last) - 40} ticks.`);
  await app.enter('Fuel.left', '77');
  await expect(app.scrubber).toHaveAttribute('aria-valuemax', '40');
  await expect(app.scrubber.getByTitle('Edit at tick 40')).toBeVisible();
  await app.goTo(30);
  await app.click('Branch here');
  await expect(app.scrubber).toHaveAttribute('aria-valuemax', '30');
  await expect(app.mode).toHaveText('Paused');

  await app.fieldMenu('Fuel.left', 'Pause when it is…');
  await page.getByRole('textbox', { name: 'Value', exact: true }).fill('4960');
  await app.press('Add breakpoint');
  await page.getByRole('button', { name: /^History memory/ }).click();
  await app.enter('Budget in MB', '64');

  await page.reload();
  await expect(app.rows('Watches')).toHaveCount(3);
  await app.button('Play').click();
  await expect(app.hit).toContainText('in tick 41: system burn');
  await expect(page.getByRole('button', { name: /^History memory/ })).toContainText('/ 64 MB');
  await app.openExample('Pond');
  await expect(app.rows('Watches')).toHaveCount(0);
});

test('inside a tick, deferred changes are listed, and a despawn is traced to who deferred it', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(orbitProject())).url);
  const app = new Debugger(page);
  await app.select('flare');
  await app.step(1);
  await app.step(2);
  await app.view('In this tick');
  await page.keyboard.press('F8');
  await expect(page.getByRole('status', { name: 'Place in the tick' })).toContainText('just after system burn');
  await expect(app.rows('Just changed').filter({ hasText: 'flare' })).toHaveText(['flareFuel.left1 → 0']);
  await expect(app.rows('Pending')).toHaveText([/despawn flare.*burn/]);
  await app.button('Step').click();
  await app.click('Who despawned it?', app.inspector);
  await expect(app.writes).toHaveText(['deferred by burn tick 3 despawned it']);

  await app.view('Breakpoints');
  await app.click('New breakpoint');
  await page.getByRole('combobox', { name: 'Pause when', exact: true }).selectOption('a trait or flag comes');
  await page.getByRole('combobox', { name: 'Trait or flag' }).selectOption('Hot');
  await page.getByRole('combobox', { name: 'Among' }).fill('Fule ');
  await expect(app.dialog.getByRole('alert')).toContainText('Did you mean "Fuel"?');
  await page.getByRole('combobox', { name: 'Among' }).fill('Fuel ');
  await app.press('Add breakpoint');
  await app.button('Play').click();
  await expect(app.hit).toContainText('probe gained Hot in tick 5: deferred by burn');
  await app.rows('Breakpoints').getByRole('switch').uncheck();
  await app.goTo(1);
  await app.playPast(20);
  await app.click('Delete breakpoint: Fuel gains Hot');
  await expect(app.rows('Breakpoints')).toHaveCount(0);
});

test('a past that ran older scripts says so, and branches with the latest', async ({ page, serveFolder }) => {
  await page.goto((await serveFolder(counterProject())).url);
  const app = new Debugger(page);
  await app.select('left');
  await app.playPast(20);
  const last = Number(await app.tick.textContent());
  await app.show('Code');
  await new Code(page).replace(SCRIPT, counting('count.value += 100;'));
  await page.keyboard.press('ControlOrMeta+S');
  await app.step(last + 1);
  await expect(app.field('Count.value')).toHaveValue(String(last + 100));

  await app.goTo(10);
  const older = page.getByRole('status', { name: 'Older scripts' });
  await expect(older).toBeVisible();
  await app.step(11);
  await expect(app.field('Count.value')).toHaveValue('11');
  await app.click('Branch here with the latest', older);
  await expect(older).toBeHidden();
  await app.step(12);
  await expect(app.field('Count.value')).toHaveValue('111');
});

test('a past that does not replay is explained, and not shown', async ({ page, serveFolder }) => {
  const script = FLY.replace('const burn', 'let calls = 0;\nconst burn').replace(
    'world.get(Score).total + 1',
    '++calls',
  );
  await page.goto((await serveFolder(orbitProject(script))).url);
  const app = new Debugger(page);
  for (const tick of [1, 2, 3]) await app.step(tick);
  // Into the tick, since a slow machine may have a keyframe at the end of the one before.
  await app.button('Step back by system').click();
  await expect(app.divergence).toContainText('Score.total was 3, and replays as');
  await expect(app.divergence).toContainText('module variable');
  await expect(app.tick).toHaveText(/^[012]$/);
  await expect(app.field('Score.total')).toHaveValue((await app.tick.textContent())!);
});

test('a recording opens as a new project at the same instant, and a damaged one changes nothing', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(orbitProject())).url);
  const app = new Debugger(page);
  await app.choose(app.button(/^Scene/), 'Moon');
  await app.playPast(60);
  await app.goTo(20);
  await app.button('Step by system').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.choose(app.projectMenu, 'Download the recording'),
  ]);
  const parts = unzipSync(await readFile(await download.path()));
  const changed = (path: string, from: string, to: string) =>
    zipSync({ ...parts, [path]: strToU8(strFromU8(parts[path]!).replace(from, to)) });

  await app.openExample('Pond');
  await expect(app.projectMenu).toHaveText('Pond');
  await app.step(1);
  await app.drop({ 'damaged.zip': changed('.recording/history.json', 'rover', 'river') });
  await expect(app.dialog).toContainText('This recording is damaged: it does not match its checksum.');
  await page.keyboard.press('Escape');
  await expect(app.projectMenu).toHaveText('Pond');
  await expect(app.tick).toHaveText('1');

  const saved = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(saved);
  await app.pick('Open a recording…', saved);
  await expect(app.scrubber).toHaveAttribute('aria-valuetext', /Tick 21, after burn/);
  await expect(app.button(/^Scene/)).toContainText('Moon');
  await app.select('rover');
  await expect(app.field('Fuel.left')).toHaveValue('879');
  await app.button('Step').click();
  await app.step(22);
  await expect(app.mode).toHaveText('In the past');

  await app.drop({ 'newer.zip': changed('scripts/fly.ts', 'left -= 1', 'left -= 100') });
  await expect(app.notices).toContainText('edited after they last ran');
  await app.goTo(10);
  await app.select('rover');
  await expect(app.field('Fuel.left')).toHaveValue('890');
  await app.step(11);
  await expect(app.field('Fuel.left')).toHaveValue('790');
  await expect((await app.showProjects()).filter({ hasText: 'Pond' })).toHaveCount(1);
});
