import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { COMMAND, expect, test, writeFiles } from './command.fixture.ts';
import { Files } from './pages/files.ts';

const YARD = '{ "orrery": 1, "name": "Yard", "entities": [{ "id": "gnome" }] }\n';

const MAP = `<map tilewidth="16" tileheight="16"><objectgroup parallaxx="2">
  <object id="1" template="crate.tx" x="10" y="20"/><object id="2" type="Door" x="50" y="20" width="8" height="30"/>
</objectgroup></map>`;
const TEMPLATE = '<template><object type="Box" width="20" height="20"/></template>';

test('dropped files are previewed, imported as orrery import does, and undone in one step', async ({
  page,
  serveFolder,
}, info) => {
  const folder = await serveFolder({ 'orrery.json': YARD });
  const files = new Files(page);
  await page.goto(folder.url);

  await files.drop({ 'foes.csv': 'name,Transform.x\nOrc,far' });
  await expect(files.dialog.getByRole('alert')).toHaveText('foes.csv:2: Transform.x must be a number, not "far".');
  await files.press('Cancel');

  await files.drop({ 'cellar.tmx': MAP });
  const leftOut = files.dialog.getByRole('region', { name: 'Left out' });
  await expect(leftOut).toContainText('crate.tx');
  await files.drop({ 'crate.tx': TEMPLATE });
  await expect(files.dialog.getByRole('row', { name: 'configs' })).toContainText('Box, crate, Door');
  expect(folder.read('orrery.json')).toBe(YARD);
  await files.press('Import');
  await expect(files.dialog.getByRole('status')).toContainText('Made 2 traits, 3 configs and 2 entities.');
  await expect(leftOut.getByRole('listitem')).toHaveText(['The parallax of layers: (no name).']);
  await files.press('Done');
  await expect(page.getByRole('treeitem', { name: 'cellar-2' })).toBeVisible();

  const other = writeFiles(info.outputPath('other'), { 'orrery.json': YARD, 'cellar.tmx': MAP, 'crate.tx': TEMPLATE });
  const report = execFileSync(process.execPath, [COMMAND, 'import', join(other, 'cellar.tmx'), other], {
    encoding: 'utf8',
  });
  expect(report).toBe('Made 2 traits, 3 configs and 2 entities.\nLeft out: The parallax of layers: (no name).\n');
  await expect.poll(() => folder.read('orrery.json')).toBe(folder.read('../other/orrery.json'));
  await expect.poll(() => folder.read('orrery.gen.ts')).toContain('export const Door');

  await files.button('Undo').click();
  await expect.poll(() => folder.read('orrery.json')).toBe(YARD);
});

test('a drop arrives although what was under the pointer has left the page', async ({ page }) => {
  const files = new Files(page);
  await page.goto('/');
  await page.evaluate(() => {
    const card = document.body.appendChild(document.createElement('div'));
    card.style.cssText = 'position: fixed; inset: 100px; z-index: 99';
    addEventListener('dragenter', ({ target }) => target === card && card.remove());
  });
  await files.drop({ 'foes.csv': 'name,hp\nOrc,3' });
  await expect(files.dialog.getByRole('row', { name: 'configs' })).toContainText('Orc');
  await expect(page.getByText('Drop tables, LDtk or Tiled files')).toBeHidden();
});

test('changes on disk appear live and can be undone, and a conflict keeps both', async ({ page, serveFolder }) => {
  const folder = await serveFolder({ 'orrery.json': YARD });
  const files = new Files(page);
  await page.goto(folder.url);
  await expect(page.getByRole('treeitem', { name: 'gnome' })).toBeVisible();

  writeFiles(folder.dir, { 'orrery.json': YARD.replace('gnome', 'troll') });
  await expect(page.getByRole('treeitem', { name: 'troll' })).toBeVisible();
  await files.button('Undo').click();
  await expect.poll(() => folder.read('orrery.json')).toBe(YARD);
  await expect(files.notices).toContainText('Undid: Change orrery.json on disk');
  await expect(files.notices).toContainText('is kept as orrery.json.kept-1');
  expect(folder.read('orrery.json.kept-1')).toContain('troll');

  const code = await files.show('Code');
  writeFiles(folder.dir, { 'notes.ts': 'export const before = 1;' });
  await code.getByText('notes.ts').click();
  await expect(code).toContainText('before');
  writeFiles(folder.dir, { 'notes.ts': 'export const after = 2;' });
  await expect(code).toContainText('after');

  const halfDone = '{ "orrery": 1,\n "name": ';
  writeFiles(folder.dir, { 'orrery.json': halfDone });
  const warning = page.getByRole('status', { name: 'Stored project' });
  await expect(warning).toContainText('orrery.json:2:');
  await files.rename('Garden');
  await expect(files.notices).toContainText('the other is kept as orrery.json.conflict-1');
  expect(folder.read('orrery.json.conflict-1')).toBe(halfDone);
  expect(folder.read('orrery.json')).toBe(YARD.replace('Yard', 'Garden'));
  await expect(warning).toBeHidden();
});

test('a folder can be reached again from a linked example', async ({ page, serveFolder }) => {
  const files = new Files(page);
  await page.goto(`${(await serveFolder({ 'orrery.json': YARD })).url}#example=pond`);
  await expect(files.projectMenu).toHaveText('Pond');
  await files.choose(files.projectMenu, /^Back to the folder/);
  await expect(files.projectMenu).toHaveText('Yard');
});

test('an address without its token says that the folder is not open', async ({ page, serveFolder }) => {
  await page.goto(new URL((await serveFolder({ 'orrery.json': YARD })).url).origin);
  await expect(new Files(page).notices).toContainText('Your folder is not open');
});

test('two tabs follow each other, and keep both versions when they cross', async ({ page, context }) => {
  const first = new Files(page);
  const second = new Files(await context.newPage());
  await page.goto('/');
  await first.choose(first.projectMenu, 'New empty project');
  await expect(first.projectMenu).toHaveText('Untitled');
  await first.rename('Lake');
  await first.saved();
  await second.page.goto('/');
  await second.rename('Sea');
  await expect(first.projectMenu).toHaveText('Sea');
  await expect(first.notices).toContainText('orrery.json was changed in another tab.');

  // The first tab does not hear of this edit, as if its own had come at the same moment.
  await second.page.evaluate(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await second.rename('Theirs');
  await second.saved();
  await first.rename('Mine');
  await expect(first.notices).toContainText('kept as the project "Theirs (other tab)"');
  await expect(second.projectMenu).toHaveText('Mine');
  await first.notices.getByRole('button', { name: 'Use the other' }).click();
  await expect(second.projectMenu).toHaveText('Theirs');

  await expect(await second.showProjects()).toHaveText(['Theirs', 'Theirs (other tab)', 'Pond']);
  await second.press('Delete Theirs');
  await expect(second.dialog.getByRole('status')).toHaveText('Theirs is deleted.');
  await first.rename('Too late');
  await expect(page.getByRole('alert', { name: 'Save failed' })).toContainText('deleted in another tab');
});

test('projects are made, duplicated, renamed, deleted and brought back', async ({ page }) => {
  const files = new Files(page);
  await page.goto('/');
  const names = await files.showProjects();
  await files.press('Duplicate Pond');
  await files.press('Rename Pond copy');
  await files.dialog.getByRole('textbox', { name: 'Project name' }).fill('<b>Mere');
  await page.keyboard.press('Enter');
  await expect(names).toHaveText(['<b>Mere', 'Pond']);
  await files.press('Delete Pond');
  await expect(names).toHaveText(['<b>Mere']);
  await expect(page).toHaveTitle('<b>Mere · Orrery');
  await files.press('Bring it back');
  await files.press('Open Pond');
  await files.step(1);
  await files.showProjects();
  await files.press('New empty project');
  await expect(files.projectMenu).toHaveText('Untitled');
  await page.reload();
  await expect(await files.showProjects()).toHaveText(['Untitled', 'Pond', '<b>Mere']);
});

test('with its server gone the editor stays, and offers a zip that opens as the same project', async ({
  page,
  serveFolder,
  allowConsole,
}, info) => {
  const folder = await serveFolder({ 'orrery.json': YARD });
  const files = new Files(page);
  await page.goto(folder.url);
  await files.loaded('gnome');
  allowConsole(/net::ERR_|dynamically imported module|Unable to preload/);
  await folder.stop();
  await files.rename('Rescued');
  const alert = page.getByRole('alert', { name: 'Save failed' });
  await expect(alert).toContainText('no longer running');
  await files.tab('Traits').hover();
  await expect(page.getByRole('tooltip')).toHaveText('trait');
  await files.button('Share').click();
  await expect(files.notices).toContainText('Sharing could not be loaded.');
  const [download] = await Promise.all([page.waitForEvent('download'), alert.getByRole('button').click()]);
  const zip = info.outputPath(download.suggestedFilename());
  await download.saveAs(zip);

  page.on('dialog', (warning) => void warning.accept());
  await page.goto('/');
  await files.pick('Open a zip…', zip);
  await expect(files.projectMenu).toHaveText('Rescued');
  await expect(page.getByRole('treeitem', { name: 'gnome' })).toBeVisible();
});
