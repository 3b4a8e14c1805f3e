import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packLink } from '../app/storage/link.ts';
import { expect, test } from './command.fixture.ts';
import { exercise, FALLING, handIn, RIGHT, zipOf } from './exercise.fixture.ts';
import { Lessons } from './pages/lessons.ts';
import { Code } from './pages/code.ts';

test('an exercise is done and handed in, and a class with one right, one wrong and one hanging is marked', async ({
  page,
  serveFolder,
}) => {
  const { url, dir } = await serveFolder(exercise());
  await page.goto(url);
  const app = new Lessons(page);
  await app.choose(app.button('Help'), 'Lessons');
  await app.control('Soft landing').click();
  await app.atStep('Look');
  await app.control('Hint').click();
  await app.select('stone');
  await app.goOn('Land');
  await expect(app.control('Show me')).toBeHidden();
  await app.control('Run the tests').click();
  await expect(app.lessons).toContainText('failed with seed 1, tick 11, system "fall"');

  // The teacher's edit shows at once, and the lesson outlasts a reload.
  writeFileSync(join(dir, 'lesson.json'), exercise()['lesson.json'].replace('Stop it at 10.', 'Stop it on the floor.'));
  await expect(app.lessons).toContainText('Stop it on the floor.');
  await page.reload();
  await app.atStep('Land');
  await app.show('Code');
  await new Code(page).replace('fall.ts', FALLING(RIGHT));
  await app.control('Run the tests').click();
  await expect(app.onward).toBeEnabled();

  await app.control('Hand in').click();
  await page.getByRole('textbox', { name: 'Your name' }).fill('=Ada');

  const download = page.waitForEvent('download');
  await app.press('Download the file');
  const right = readFileSync(await (await download).path());
  await app.press('Close');
  await app.button('Share').click();
  const shared = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
  await app.press('Close');
  await app.onward.click();
  await expect(app.lessons.getByRole('group', { name: 'In this project' })).toContainText('Complete');
  await app.control('Back to my project').click();
  await expect(app.control('Back to my project')).toBeHidden();

  await app.show('Viewport');
  await app.drop({
    'a.zip': right,
    'b.zip': zipOf(handIn('Bo', 'at.y += 3;', ['shown', 'open'])),
    'c.zip': zipOf(handIn('Cy', 'while (at.y > 4); at.y++;')),
    'd.zip': right.subarray(0, 200),
  });
  await page.getByRole('button', { name: 'Add links…' }).click();
  const link = await packLink({ files: new Map(Object.entries(handIn('Eve', RIGHT))), selection: [] });
  await page
    .getByRole('textbox', { name: 'Links' })
    .fill(`Here is mine: https://school.example/#project=${link}. Thanks!`);
  await app.press('Add');
  await expect(page.getByRole('status', { name: 'Marking' })).toHaveText('5 hand-ins', { timeout: 30_000 });
  const exported = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export as CSV' }).click();
  expect(
    readFileSync(await (await exported).path(), 'utf8')
      .split('\r\n')
      .slice(1, -1),
  ).toEqual([
    "'=Ada,a.zip,with hints,alone,passed,passed,2,",
    'Bo,b.zip,by Show me,not done,failed,failed,0,',
    expect.stringMatching(/^Cy,c.zip,alone,alone,failed,,0,"It hangs, with seed 1, tick 6: fall.ts:3: System/),
    expect.stringMatching(/^,d.zip,,,,,,"Damaged\./),
    'Eve,link 1,alone,alone,passed,passed,2,',
  ]);

  await page.getByRole('button', { name: 'Bo failed: it stays above the floor' }).click();
  await expect(app.projectMenu).toHaveText('Bo: Soft landing');
  await expect(app.tick).toHaveText('4');
  await expect(page.getByRole('textbox', { name: 'Transform.y' })).toHaveValue('12');

  // The link that was shared has the learner's work, and the lesson as it starts.
  await page.evaluate((hash) => (location.hash = hash), new URL(shared).hash);
  await expect(app.projectMenu).toHaveText('Untitled');
  await app.control('Soft landing').click();
  await app.atStep('Look');
  await app.show('Code');
  await expect(page.getByRole('code').first()).toContainText('at.y += 1;');
});
