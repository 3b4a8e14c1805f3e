import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/places.js';
import { COMMAND, expect, test } from './command.fixture.ts';
import { Debugger } from './pages/debugger.ts';

/** An example's files, with texts replaced. */
function planted(name: string, faults: Record<string, [string, string]>) {
  const dir = join(ROOT, 'public/examples', name);
  const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(dir, path)).isFile(),
  );
  const files: Record<string, string | Buffer> = Object.fromEntries(
    paths.map((path) => [path, readFileSync(join(dir, path))]),
  );
  for (const [path, [from, to]] of Object.entries(faults)) {
    expect(String(files[path])).toContain(from);
    files[path] = String(files[path]).replace(from, to);
  }
  return files;
}

/** Plays, and opens the change that gave a field its value at a tick. Gives ways to go on with the mouse. */
async function chainOf(page, url: string, ticks: number, field: string, entity?: string) {
  const app = new Debugger(page);
  await page.goto(url);
  await app.playPast(ticks);
  await app.goTo(ticks);
  if (entity) await page.getByRole('treeitem', { name: entity, exact: true }).click();
  await app.field(field).hover();
  await page.getByRole('button', { name: `Who wrote ${field}?` }).click();
  // Rows move while the list fills.
  await expect(page.getByRole('status', { name: 'Writes found' })).toHaveText(/^[\d,]+ changes?(, newest first)?$/);
  const past = app.rows('Writes').filter({ has: page.locator('[data-ahead=false]') });
  await past.first().getByRole('button', { name: 'Show its causes' }).click();
  const links = page.getByRole('list', { name: 'Causes' }).locator('> li');
  let level = 0;
  const follow = (name: RegExp) =>
    links.nth(level++).getByRole('list', { name: 'Read on the way' }).getByRole('button', { name }).first().click();
  return { app, links, follow };
}

test('a fish that vanishes leads to the division in flocking, with one click', async ({ page, serveFolder }) => {
  const loner = '{ "id": "loner", "config": "Minnow", "traits": { "Transform": { "x": 0, "y": 250 } } },';
  const files = planted('pond', {
    'scripts/fish.ts': ['pull.x / (friends || 1)', 'pull.x / friends'],
    'orrery.json': ['"entities": [', `"entities": [${loner}`],
  });
  const { app, links } = await chainOf(page, (await serveFolder(files)).url, 5, 'Transform.x', 'loner');
  await page.getByRole('button', { name: 'Follow the NaN to its start' }).click();
  await expect(links.last().getByRole('note')).toContainText(
    'The NaN starts here, in pull.x / friends on line 38.friends = 0pull.x = 0',
  );
  await expect(links).toContainText([/swim/, /steer/, /flock/]);
  await expect(app.tick).toHaveText('1');
  await expect(page.locator('.line-numbers.active-line-number')).toHaveText('38');
  await page.getByRole('button', { name: 'Back to all changes' }).click();
  await expect(page.getByRole('status', { name: 'Writes found' })).toHaveText(/^\d+ changes?(, newest first)?$/);
});

test('gold that comes too soon leads through the kill to the shot and its tower, where the past can be asked', async ({
  page,
  serveFolder,
}) => {
  const { url, dir } = await serveFolder(
    planted('towers', { 'scripts/towers.ts': ['damage: gun.damage', 'damage: gun.range'] }),
  );
  const { app, links, follow } = await chainOf(page, url, 100, 'Battle.gold');
  await follow(/event Killed/);
  await follow(/event Hit/);
  const shot = links.nth(2).getByRole('button', { name: /system shoot/ });
  await expect(shot).toContainText(/damage: gun\.range.*in the turn of west archer/);
  await shot.click();
  await expect(app.field('Gun.range').or(page.getByRole('treeitem', { selected: true }))).toContainText('west archer');
  await follow(/Gun\.range/);
  await expect(links.nth(3)).toContainText('Nothing has changed it. It is from the default of Gun.');

  const line = page.locator('.view-line', { hasText: 'gun.wait = gun.reload' });
  await expect(line).toContainText(/×\d.*gun\.reload\s=\s\d/);
  const margin = await page.locator('.glyph-margin').boundingBox();
  await page.mouse.click(margin!.x + 8, (await line.boundingBox())!.y + 9);
  await page.getByRole('textbox', { name: 'Expression' }).fill('gun.reload = 0');
  await page.keyboard.press('Enter');
  await expect(app.panel('Console')).toContainText('scripts/towers.ts:25 A question cannot change anything');
  await page.getByRole('textbox', { name: 'Expression' }).fill('gun.range * 2');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status', { name: 'Values found' })).toContainText('newest first');
  const first = app.rows('Values').last();
  await expect(first).toHaveText(/^tick \d+ west archer 250$/);
  await first.getByRole('button').click();
  await expect(app.tick).toHaveText(/\d+/.exec((await first.textContent())!)![0]);

  const call = [COMMAND, 'why', dir, '--ticks', '100', '--field', 'Battle.gold', '--depth', '2'];
  const [change] = JSON.parse(execFileSync(process.execPath, call, { encoding: 'utf8' }));
  const behind = ({ read }, name) => read.find(({ event }) => event === name).cause;
  expect(change).toMatchObject({ by: 'keep the tally', from: 0, at: 'scripts/waves.ts:18' });
  expect(behind(behind(change, 'Killed'), 'Hit')).toEqual({
    tick: change.tick,
    by: 'shoot',
    at: 'scripts/towers.ts:28',
  });
});

test('a score that climbs too fast leads through the ball to its launch', async ({ page, serveFolder }) => {
  const files = planted('bricks', {
    'scripts/score.ts': ['!world.get(Game).demo', 'true'],
    'scripts/ball.ts': ['-Math.cos(angle) * speed', '-Math.cos(angle) * speed * 2'],
  });
  const { links, follow } = await chainOf(page, (await serveFolder(files)).url, 150, 'Game.score');
  await follow(/event Smashed/);
  await follow(/ball Transform\.y/);
  await follow(/ball Velocity\.y/);
  await expect(links.nth(3).getByRole('button').first()).toContainText('velocity.y = -Math.cos(angle) * speed * 2;');
});
