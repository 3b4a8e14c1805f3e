import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { COMMAND, expect, test } from './command.fixture.ts';
import { counterProject, counting } from './counter.fixture.ts';
import { Debugger } from './pages/debugger.ts';

const SLIDING = counting('count.value += 1;')
  .replace('{ system }', '{ system, Transform }')
  .replace('[Count]', '[Count, Transform]')
  .replace('query(Count).each((count) => {', 'query(Count, Transform).each((count, at) => { at.y = count.value;');

test('a dropped future runs again under an edit, either run is kept, and their recordings are compared', async ({
  page,
  serveFolder,
}, info) => {
  await page.goto((await serveFolder(counterProject(SLIDING))).url);
  const app = new Debugger(page);
  async function save(name: string): Promise<string> {
    const download = page.waitForEvent('download');
    await app.choose(app.projectMenu, 'Download the recording');
    await (await download).saveAs(info.outputPath(name));
    return info.outputPath(name);
  }
  async function compareWith(path: string): Promise<void> {
    const button = app.timeline.getByRole('button', { name: 'With a recording…' });
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
    await chooser.setFiles(path);
  }
  await app.select('left');
  await app.playPast(30);
  await app.fieldMenu('Count.value', 'Watch');
  await app.goTo(10);
  await app.enter('Count.value', '500');
  await app.click('Run again with the change');
  const parting = page.getByRole('status', { name: 'Parting' });
  await expect(parting).toContainText('They part in tick 11, system tally: left Transform.y 10 → 500');
  await expect(parting).toContainText('Changed at 10: left Count.value 10 → 500');
  await expect(page.getByRole('img', { name: 'Plot of left Count.value in both runs' })).toBeVisible();
  await app.goTo(20);
  await expect(app.field('Count.value')).toHaveValue('510');
  const changed = await save('changed.zip');
  await app.click('Keep the old run');
  await expect(app.field('Count.value')).toHaveValue('20');
  await expect(parting).toBeHidden();

  const cut = info.outputPath('cut.zip');
  writeFileSync(cut, readFileSync(changed).subarray(0, 300));
  await app.view('Compare');
  await compareWith(cut);
  await expect(page.getByText('cut.zip: This is not a zip that can be read')).toBeVisible();
  await compareWith(changed);
  await expect(parting).toContainText('They part in tick 11, system tally: left Transform.y 500 → 10');

  const { stdout } = spawnSync(process.execPath, [COMMAND, 'diff', await save('old.zip'), changed]);
  expect(JSON.parse(String(stdout)).parting).toMatchObject({ tick: 11, by: 'tally', values: [{ a: 10, b: 500 }] });
});
