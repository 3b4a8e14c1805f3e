import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/places.js';
import type { Lesson } from '../engine/lessons/format.ts';
import { packLink } from '../app/storage/link.ts';
import { expect, test } from './command.fixture.ts';
import { EXERCISES } from './lesson-exercises.fixture.ts';
import { Authoring } from './pages/authoring.ts';
import { Lessons } from './pages/lessons.ts';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const NAMES: string[] = JSON.parse(read('public/lessons/index.json')).lessons;

// In two halves, which can run at once.
for (const names of [NAMES.slice(0, 9), NAMES.slice(9)]) {
  test(`the lessons from ${names[0]} to ${names.at(-1)} are completed, and each check fails until its step is done`, async ({
    page,
  }) => {
    test.slow();
    const app = new Lessons(page);
    // The pointer's ring would have the page drawn without rest.
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await page.goto(`/?lesson=${names[0]}`);
    for (const name of names) {
      const { steps }: Lesson = JSON.parse(read(`public/lessons/${name}/lesson.json`));
      for (const { title, checks, show } of steps) {
        await test.step(`${name}: ${title}`, async () => {
          await app.atStep(title);
          const tasks = checks.filter(({ role }) => role !== 'given' && role !== 'reading');
          await expect(app.marks('Not met')).toHaveCount(tasks.length);
          await expect(app.marks('Met')).toHaveCount(0);
          await expect(app.onward).toBeDisabled();
          await expect(app.pointer).toBeVisible();

          await expect(app.panel('Viewport')).toBeInViewport();
          const near = tasks.find(({ at }) => at?.file)?.at?.near;
          if (near) await expect(app.panel('Code').locator('.view-line', { hasText: near }).first()).toBeInViewport();

          if (show) {
            await app.control('Show me').press('Enter');
            await expect(app.onward).toBeFocused({ timeout: 60_000 });
          } else await EXERCISES[title]!(app);
          await expect(app.outcome.getByRole('img', { name: 'Done' })).toBeVisible({ timeout: 60_000 });
          await app.onward.press('Enter');
        });
      }
    }
    if (names.at(-1) !== NAMES.at(-1)) {
      await expect(page).toHaveURL(new RegExp(`lesson=${NAMES[names.length]}$`));
      await expect(app.onward).toBeDisabled();
      await app.control('All lessons').click();
    }
    await expect(app.lessons.getByText('Complete', { exact: true })).toHaveCount(names.length);
  });
}

test('a lesson is done by hand, kept and reset, and leaves the user’s project and layout alone', async ({ page }) => {
  const app = new Lessons(page);
  const editor = new Authoring(app);
  await page.goto('/');
  await app.loaded('lily pads');
  await app.rename('Mine');
  await app.show('Console');
  await app.tab('Sheet').locator('.dock-tab').click({ button: 'middle' });
  await expect(app.tab('Sheet')).toBeHidden();
  const layout = () =>
    page
      .getByRole('tab')
      .evaluateAll((tabs) =>
        tabs.map((tab) => [tab.textContent, tab.ariaSelected, Math.round(tab.getBoundingClientRect().x)].join()),
      );
  const mine = await layout();
  await app.choose(app.button('Help'), 'Lessons');
  await app.control('Entities and traits').click();

  await app.atStep('An entity is a bag of traits');
  await expect(page).toHaveURL(/\?lesson=entities$/);
  await app.expectRingAround(editor.row('Entities', 'boat'));
  await app.control('Hint').click();
  await expect(app.outcome).toContainText('The amber ring marks where to click.');
  await app.select('boat');
  await app.goOn('Traits decide what happens');
  await app.control('Take me there').click();
  await expect(app.button('Play')).toBeFocused();
  // Step is another route than the one that the lesson points at.
  await app.step(1);
  await app.goOn('Give the duck a trait');

  await app.button('Stop').click();
  await app.select('duck');
  await app.expectRingAround(editor.button('Add trait'));
  await editor.addTrait('Bob');
  await expect(editor.input('Bob.tilt')).toBeVisible();
  await expect(app.marks('Not met')).toHaveCount(1);
  await editor.addTrait('Sail');
  await app.goOn('Mix as you like');
  await app.saved();

  await page.reload();
  await app.atStep('Mix as you like');
  await expect(app.tasks.getByRole('listitem').filter({ has: page.getByLabel('Met', { exact: true }) })).toHaveText([
    'Add Bob to the duck',
  ]);

  await app.control('Reset the lesson').click();
  await app.press('Start again');
  await app.atStep('An entity is a bag of traits');
  await app.select('duck');
  await expect(editor.input('Transform.x')).toHaveValue('40');
  await expect(editor.input('Sail.speed')).toBeHidden();

  await app.control('Leave the lesson').click();
  await expect(app.projectMenu).toHaveText('Mine');
  await expect(page).toHaveURL(/\/$/);
  await expect.poll(layout).toEqual(mine);
  await expect(await app.showProjects()).toHaveCount(1);
});

const listings = [...read('docs/teaching.md').matchAll(/^```jsonc\n\/\/ (\S+)\n(.*?)^```/gms)];
const TAUGHT = Object.fromEntries(listings.map(([, name, text]) => [name, text]));

test('the manual’s lesson opens from a link, and HTML in it stays text', async ({ page }) => {
  const app = new Lessons(page);
  const html = '<img src=x onerror=alert(1)>';
  const files = { ...TAUGHT, 'lesson.json': TAUGHT['lesson.json'].replace('Heal', html) };
  await page.goto(`/#project=${await packLink({ files: new Map(Object.entries(files)), selection: [] })}`);
  await app.control('First aid').click();
  await app.atStep('Mend the hero');
  await expect(app.lessons).toContainText(html);
  await expect(app.lessons.locator('img')).toHaveCount(0);
  await expect(app.onward).toBeDisabled();
  await app.control('Show me').click();
  await expect(app.onward).toBeEnabled();
});

test('a bad lesson and a wrong address say what is wrong', async ({ page, serveFolder }) => {
  const app = new Lessons(page);
  const { url } = await serveFolder({
    ...TAUGHT,
    'lesson.json': TAUGHT['lesson.json'].replace('"query",', '"qeury",'),
  });
  await page.goto(url);
  await app.choose(app.button('Help'), 'Lessons');
  await expect(app.lessons).toContainText(
    /lesson\.json:\d+: steps\[0]\.checks\[0]\.on cannot be "qeury"\. Did you mean/,
  );

  await page.goto('/?lesson=tabels');
  await expect(page.getByText('There is no lesson named "tabels". Did you mean "tables"?')).toBeVisible();
});
