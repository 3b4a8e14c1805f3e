import { expect, test } from './command.fixture.ts';
import { counterProject, counting, SCRIPT } from './counter.fixture.ts';
import { Code } from './pages/code.ts';
import { Shell } from './pages/shell.ts';
import { Authoring } from './pages/authoring.ts';

const FILES = counterProject();
const DOCUMENT = FILES['orrery.json']!;

test('scripts are completed and checked against the project’s own traits, as they change', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(FILES)).url);
  const shell = new Shell(page);
  const code = new Code(page);
  await shell.show('Code');

  await code.replace(SCRIPT, counting('count.total += 1;'));
  await expect(code.errors).toHaveCount(1);
  const problems = await shell.show('Problems');
  await expect(problems).toContainText(/'total' does not exist.*count\.ts:9/);
  await code.replace('orrery.json', DOCUMENT.replace('"value"', '"top score": "i32", "total"'));
  await expect(problems).toContainText('No problems');
  await code.open(SCRIPT);
  await code.input(SCRIPT).focus();
  await page.keyboard.press('ControlOrMeta+Home');
  for (let line = 1; line < 9; line++) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('End');
  await page.keyboard.type(' count.');
  const suggestions = page.getByRole('listbox', { name: 'Suggest' }).locator('.monaco-list-row');
  await expect(suggestions).toHaveCount(2);
  await page.keyboard.type('top');
  await expect(suggestions).toHaveText([/^top score/]);
  await page.keyboard.press('Tab');
  await page.keyboard.type('++; count.tot');
  await expect(suggestions).toHaveText([/^total/]);
  await page.keyboard.press('Tab');
  await page.keyboard.type('++;');
  await expect(code.text).toContainText("count['top score']++; count.total++;");
  await expect(code.errors).toHaveCount(0);

  await page.keyboard.press('F8');
  await expect(shell.mode).toHaveText('Paused');
  await page.keyboard.press('ControlOrMeta+K');
  await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
  await page.keyboard.type('Query');
  await expect(page.getByRole('option', { selected: true })).toHaveText('Query');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('combobox', { name: 'Query' })).toBeFocused();

  await shell.openExample('Pond');
  await expect(shell.projectMenu).toHaveText('Pond');
  await expect(shell.panel('Viewport')).toBeVisible();
  await shell.show('Code');
  await expect(code.text).toContainText('flock');
});

test('malformed orrery.json leaves the project as it was, and the text is kept until it is mended', async ({
  page,
  serveFolder,
}) => {
  const folder = await serveFolder(FILES);
  await page.goto(folder.url);
  const shell = new Shell(page);
  const code = new Code(page);
  const banner = code.panel.getByLabel('Text not applied');
  const renamed = DOCUMENT.replace('"left"', '"port"');
  await shell.show('Code');

  await code.replace('orrery.json', renamed.replace('"i32"', '"i23"'));
  await expect(banner).toContainText(/orrery.json:7 .*i23/);
  await expect(page.getByRole('treeitem')).toHaveText([/left/, /right/]);
  await page.reload();
  await banner.getByRole('button', { name: 'orrery.json:7' }).click();
  await expect(code.text).toContainText('"i23"');
  await expect(code.markedLines).toHaveCount(1);
  expect(folder.read('orrery.json')).toBe(DOCUMENT);

  await shell.choose(shell.projectMenu, 'Name and settings…');
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Abacus');
  await page.keyboard.press('Enter');
  await code.replace('orrery.json', renamed);
  await expect(banner).toContainText('using it would undo that change');
  await code.button('Use this text').click();
  await expect(page.getByRole('treeitem')).toHaveText([/port/, /right/]);
  await expect.poll(() => folder.read('orrery.json')).toBe(renamed);

  await shell.button('Undo').click();
  await code.input('orrery.json').press('ControlOrMeta+Home');
  await expect(code.text).toContainText('"Abacus"');
});

test('scripts are added, renamed, deleted and brought back, and a reload loses no keystroke', async ({ page }) => {
  await page.goto('/');
  const shell = new Shell(page);
  const code = new Code(page);
  const name = code.panel.getByRole('textbox', { name: 'Script name' });
  await shell.choose(shell.projectMenu, 'New empty project');
  await (await shell.show('Systems')).getByRole('button', { name: 'New system' }).click();
  await code.panel.getByRole('textbox', { name: 'Rename new-system' }).press('Escape');
  await expect(code.input('scripts/new-system.ts')).toBeFocused();
  await shell.step(1);

  await code.button('new-system.ts').dblclick();
  await name.fill('../spin');
  await name.press('Enter');
  await expect(code.panel.getByRole('alert').first()).toContainText('leaves the project');
  await name.fill('spin');
  await name.press('Enter');
  await code.button('spin.ts').press('Delete');
  await expect(code.button('spin.ts')).toBeHidden();
  await shell.button('Undo').click();
  await expect(code.text).toContainText('transform.rotation');

  await code.button('New script').click();
  await name.fill('notes');
  await name.press('Enter');
  await code.input('scripts/notes.ts').focus();
  await page.keyboard.type('// kept ');
  await page.reload();
  await code.open('scripts/notes.ts');
  await expect(code.text).toContainText('// kept');
});

test('a trait is created where it is added, and a click each imports and declares it', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(FILES)).url);
  const shell = new Shell(page);
  const code = new Code(page);
  await shell.select('left');
  await new Authoring(shell).button('Add trait').click();
  await page.keyboard.type('Heavy');
  await page.getByRole('option', { name: 'Create the trait Heavy' }).click();
  await expect(page.getByRole('button', { name: 'Remove Heavy' })).toBeVisible();

  await shell.show('Code');
  await code.replace(SCRIPT, counting('if (world.query(Heavy, Transform).count() > 0) count.value += 1;'));
  await code.button('Import Heavy').click();
  await code.button('Import Transform').click();
  await shell.button('Step').click();
  await code.button('Add Transform to reads').click();
  await expect(page.getByRole('alert', { name: 'World error' })).toBeHidden();
  await shell.button('Step').click();
  await expect(page.getByRole('textbox', { name: 'Count.value' })).toHaveValue('1');
});
