import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ldtkProject, tiledMap } from '../engine/interchange/merge/formats.fixture.ts';
import { workbook } from '../engine/interchange/table/workbook.fixture.ts';
import { COMMAND, expect, type ServedFolder, test, writeFiles } from './command.fixture.ts';
import { Files } from './pages/files.ts';
import { layer, SHEET, tileset, tmx } from '../engine/interchange/tiled/map.fixture.ts';

const ORC = { id: 1, name: 'Orc', life: 10, speed: 1, armor: 1 };
const BAT = { id: 2, name: 'Bat', life: 3, speed: 4, armor: 0 };
const HEADER = ['name', 'life'];
const BOOK = workbook({ Foes: [HEADER, ['Orc', { t: 'e', v: 0x07 }]], Pets: [HEADER, ['Cat', 9], ['Dog', 'n/a']] });

const projectIn = (dir: string) => JSON.parse(readFileSync(join(dir, 'orrery.json'), 'utf8'));
const expectSaved = ({ dir }: ServedFolder) => expect.poll(() => projectIn(dir));
const foes = (life: number, speed: number) => ({ traits: { Foes: { life, speed } } });

/** Runs `orrery import` on a file with this name and content. */
function importInto(dir: string, name: string, content: string | Uint8Array, ...options: string[]) {
  const file = join(writeFiles(test.info().outputPath('sources'), { [name]: content }), name);
  const args = [COMMAND, 'import', file, dir, ...options];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** Imports a table, and tunes both of its rows in the project. */
function tune(dir: string): void {
  importInto(dir, 'foes.csv', 'name,life,speed\nOrc,10,1\nBat,3,4\nImp,5,5');
  const project = projectIn(dir);
  Object.assign(project.configs.Orc.traits.Foes, { life: 50, speed: 2 });
  project.configs.Bat.traits.Foes.life = 30;
  writeFiles(dir, { 'orrery.json': JSON.stringify(project) });
}

const REBALANCED = 'name,life,speed\nBat,4,6\nOrc,12,1';

test('the preview offers each conflict, and keeps what only the project changed', async ({ page, serveFolder }) => {
  const folder = await serveFolder();
  tune(folder.dir);
  const record = folder.read('imports/foes.csv.json');
  const files = new Files(page);
  await page.goto(folder.url);
  await files.drop({ 'foes.csv': REBALANCED });
  const radio = (name: string) => files.dialog.getByRole('radio', { name });
  await expect(radio('Bat Foes.life in the file: 4')).toBeChecked();
  await expect(radio('Imp in the file: deleted')).toBeChecked();
  await radio('Orc Foes.life in the project: 50').check();
  await files.press('Import');
  await expect(files.dialog.getByRole('region', { name: 'Changed in both' }).getByRole('listitem')).toHaveText([
    "Bat: Foes.life is 30 in the project and 4 in the file (it was 3). Took the file's.",
    "Orc: Foes.life is 50 in the project and 12 in the file (it was 10). Kept the project's.",
  ]);
  await files.press('Done');
  await expectSaved(folder).toMatchObject({ configs: { Orc: foes(50, 2), Bat: foes(4, 6) } });
  expect(Object.keys(projectIn(folder.dir).configs)).toEqual(['Orc', 'Bat']);

  await files.button('Undo').click();
  await expectSaved(folder).toMatchObject({ configs: { Bat: foes(30, 4), Imp: foes(5, 5) } });
  await expect.poll(() => folder.read('imports/foes.csv.json')).toBe(record);
});

test('a project in the browser remembers its imports, and the preview names entities', async ({ page }) => {
  const files = new Files(page);
  await page.goto('/');
  await files.drop({ 'cave.ldtk': JSON.stringify(ldtkProject([ORC, BAT])) });
  await files.press('Import');
  await files.press('Done');
  await files.saved();
  await page.reload();

  await files.drop({ 'cave.ldtk': JSON.stringify(ldtkProject([{ ...ORC, life: 12 }])) });
  await expect(files.dialog.getByRole('region', { name: 'Changed values' })).toContainText(
    'Foes in Cave: Foes.life 10 → 12',
  );
  await expect(files.dialog.getByRole('table', { name: 'No longer in the file' })).toContainText('Foes 2 in Cave');
  await expect(files.dialog).not.toContainText('66b0');
});

test('a map goes to the open scene', async ({ page, serveFolder }) => {
  const folder = await serveFolder({ 'orrery.json': '{ "orrery": 1, "scenes": { "cellar": {} } }' });
  const files = new Files(page);
  await page.goto(folder.url);
  await files.choose(files.button('Scene: Main scene'), 'cellar');
  await files.drop({ 'foes.tmx': tiledMap([ORC]) });
  await expect(files.dialog).toContainText('The entities go to the scene cellar.');
  await files.press('Import');
  await expectSaved(folder).toMatchObject({ scenes: { cellar: { entities: [{ id: 'foes-1' }] } } });
  expect(projectIn(folder.dir).entities).toBeUndefined();
});

test('a sheet is chosen in the preview, and only a workbook fetches its reader', async ({ page, serveFolder }) => {
  const folder = await serveFolder();
  const files = new Files(page);
  const readers: string[] = [];
  page.on('request', (request) => request.url().includes('open-workbook') && readers.push(request.url()));
  await page.goto(folder.url);
  await files.drop({ 'foes.csv': REBALANCED });
  await files.press('Cancel');
  expect(readers).toEqual([]);

  await files.drop({ 'game.xlsx': BOOK });
  await expect(files.dialog.getByRole('alert')).toContainText('The cell B2, under "life", holds the error #DIV/0!.');
  expect(readers).toHaveLength(1);
  await files.dialog.getByRole('combobox', { name: 'Sheet' }).selectOption('Pets');
  await expect(files.dialog.getByRole('region', { name: 'Notes' })).toContainText(
    '"n/a" was read as an empty cell: B3',
  );
  await files.press('Import');
  await expectSaved(folder).toMatchObject({ configs: { Cat: { traits: { Pets: { life: 9 } } } } });
});

test('an import by the command that is undone in the editor can be done again', async ({ page, serveFolder }) => {
  const folder = await serveFolder();
  importInto(folder.dir, 'foes.csv', 'name,life\nOrc,10');
  const record = folder.read('imports/foes.csv.json');
  const files = new Files(page);
  await page.goto(folder.url);
  const configs = await files.show('Configs');
  await expect(configs).toContainText('Orc');
  importInto(folder.dir, 'foes.csv', 'name,life\nOrc,12\nBat,3');
  await expect(configs).toContainText('Bat');
  await files.button('Undo').click();
  await expect(configs).not.toContainText('Bat');
  await expect.poll(() => folder.read('imports/foes.csv.json')).toBe(record);
  await files.saved();
  expect(importInto(folder.dir, 'foes.csv', 'name,life\nOrc,12\nBat,3').stdout).toContain('Made 1 config. Updated 1');
});

test("the command takes the file's side of a conflict and says so, unless told otherwise", () => {
  const dir = test.info().outputPath('taken');
  tune(dir);
  expect(importInto(dir, 'foes.csv', REBALANCED).stdout.split('\n')).toEqual([
    'Updated 2 configs. Removed 1 config.',
    "Conflict: Bat: Foes.life is 30 in the project and 4 in the file (it was 3). Took the file's.",
    "Conflict: Orc: Foes.life is 50 in the project and 12 in the file (it was 10). Took the file's.",
    'Changed: Bat: Foes.speed 4 → 6',
    'Removed, as the file no longer has them: Imp.',
    'Kept as changed in the project: Orc (Foes.speed).',
    '',
  ]);
  expect(projectIn(dir).configs).toMatchObject({ Orc: foes(12, 2), Bat: foes(4, 6) });

  const other = test.info().outputPath('kept');
  tune(other);
  importInto(other, 'foes.csv', REBALANCED, '--conflicts', 'project', '--removed', 'keep');
  expect(projectIn(other).configs).toMatchObject({ Orc: foes(50, 2), Bat: foes(30, 6), Imp: foes(5, 5) });
});

test('the command keeps what was tuned in the project, though its row has left the file', () => {
  const dir = test.info().outputPath('project');
  tune(dir);
  expect(importInto(dir, 'foes.csv', 'name,life,speed\nOrc,10,1\nImp,5,5').stdout).toContain(
    "Conflict: Bat is changed in the project and deleted in the file. Kept the project's.",
  );
  expect(projectIn(dir).configs.Bat).toMatchObject(foes(30, 4));
});

test('the command takes a scene and a sheet', () => {
  const dir = test.info().outputPath('project');
  expect(importInto(dir, 'foes.tmx', tiledMap([ORC]), '--scene', 'cellar').stdout).toContain(
    'Made the scene "cellar".',
  );
  expect(projectIn(dir).scenes.cellar.entities).toMatchObject([{ id: 'foes-1' }]);
  expect(importInto(dir, 'game.xlsx', BOOK)).toMatchObject({ status: 1, stderr: expect.stringContaining('cell B2') });
  expect(importInto(dir, 'game.xlsx', BOOK, '--sheet', 'Cats').status).toBe(2);
  expect(importInto(dir, 'game.xlsx', BOOK, '--sheet', 'Pets').stdout).toContain('Made 1 trait and 2 configs.');
});

test('a map that is saved in the folder comes in again while the world plays', async ({ page, serveFolder }) => {
  const mapOf = (gids: string) => tmx(tileset() + layer(gids, 'id="1" name="Ground" parallaxx="2"'));
  const folder = await serveFolder();
  writeFiles(folder.dir, { 'cave.tmx': mapOf('1,1,1,1'), ...SHEET });
  spawnSync(process.execPath, [COMMAND, 'import', join(folder.dir, 'cave.tmx'), folder.dir]);
  const ground = () => folder.read('assets/cave/Ground.tiles.json');
  const files = new Files(page);
  await page.goto(folder.url);
  await expect(page.getByRole('treeitem', { name: 'cave' }).first()).toBeVisible();
  await files.button('Play').click();

  writeFiles(folder.dir, { 'cave.tmx': mapOf('1,1,1,2') });
  await expect(page.getByText('Imported cave.tmx again. Updated 1 tile map.')).toBeVisible();
  await expect.poll(ground).toContain('0,1 :1 :2');
  await page.getByRole('button', { name: 'Report' }).click();
  await expect(files.dialog.getByRole('region', { name: 'Left out' })).toContainText('parallax');
  await files.press('Done');
  await expect(files.button('Pause')).toBeEnabled();
  await files.button('Undo').click();
  await expect.poll(ground).toContain('0,1 2*:1');
});
