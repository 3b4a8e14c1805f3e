// The pictures in docs/pictures. Each is the whole window, or the part of it that its page is about.
import { expect, type Locator, type Page, test } from '@playwright/test';
import { Code } from '../pages/code.ts';
import { Debugger } from '../pages/debugger.ts';
import { Lessons } from '../pages/lessons.ts';
import { followTutorial } from '../pages/tutorial.ts';
import { savePicture } from './save-picture.ts';
import { packLink } from '../../app/storage/link.ts';
import { exercise, handIn, RIGHT, zipOf } from '../exercise.fixture.ts';

const HIDDEN = '[role=tooltip], [aria-label=Notices] { display: none !important }';

/** `arrange` gives the part to take, or nothing for the whole window. */
function picture(name: string, example: string | undefined, arrange: (app: Debugger, page: Page) => Promise<unknown>) {
  test(name, async ({ page }) => {
    const app = new Debugger(page);
    if (example) {
      await page.goto(`/#example=${example}`);
      await expect(page.getByRole('treeitem').first()).toBeVisible();
    }
    const part = (await arrange(app, page)) as Locator | undefined;
    await page.mouse.move(640, 0);
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });
    // Images and plots are drawn a little after their data has come.
    await page.waitForTimeout(1500);
    await savePicture(page, await (part ?? page).screenshot({ style: HIDDEN }), `docs/pictures/${name}.webp`);
  });
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function rewound(app: Debugger, last: number, tick: number): Promise<void> {
  await app.playPast(last);
  await app.page.getByRole('combobox', { name: 'Speed' }).selectOption('1');
  await app.goTo(tick);
}

picture('timeline', 'pond', async (app) => {
  await app.select('bruce');
  await rewound(app, 900, 610);
  await app.fieldMenu('Transform.x', 'Watch');
  await app.fieldMenu('Transform.y', 'Watch');
});

picture('tutorial', undefined, async (_, page) => {
  const app = await followTutorial(page);
  await app.show('Inspector');
  await page.getByRole('button', { name: 'Frame all' }).click();
});

picture('authoring', 'pond', (app) => app.select('bruce'));
picture('viewport', 'towers', (app) => app.select('sniper'));
picture('3d', 'lighthouse', async (app, page) => {
  await app.select('island');
  await page.getByRole('button', { name: 'Frame the selection' }).click();
  await app.select('cottage');
});
picture('sheet', 'towers', (app) => app.show('Sheet'));
picture('assets', 'platformer', (app) => app.show('Assets'));
picture('systems', 'pond', async (app, page) => {
  await page.setViewportSize({ width: 1400, height: 1200 });
  return app.show('Systems');
});
picture('layout', 'towers', async (app, page) => {
  await app.choose(app.button('Panels'), 'Layout for debugging');
  await app.select('sniper');
  await rewound(app, 400, 380);
  await app.view('In this tick');
  for (let system = 0; system < 4; system++) await app.button('Step by system').click();
  await app.field('Gun.wait').hover();
  await button(page, 'Who wrote Gun.wait?').click();
});

picture('tiles', 'platformer', async (app, page) => {
  await page.getByRole('button', { name: /^Paint/ }).click();
  return app.panel('Viewport');
});

picture('code', 'pond', async (app, page) => {
  const panel = await app.show('Code');
  await new Code(page).open('scripts/hunters.ts');
  return panel;
});

picture('queries', 'pond', async (app) => {
  await app.playPast(200);
  await (await app.show('Query')).getByRole('combobox').first().fill('Fish, Scared, Transform.x > 0');
  await app.tab('Query').click();
});

picture('profiler', 'pond', async (app) => {
  const panel = await app.show('Profiler');
  await app.playPast(400);
  return panel;
});

picture('causes', 'towers', async (app, page) => {
  await rewound(app, 420, 420);
  await app.field('Battle.gold').hover();
  await button(page, 'Who wrote Battle.gold?').click();
  const past = app.writes.filter({ has: page.locator('[data-ahead=false]') });
  await past.first().getByRole('button', { name: 'Show its causes' }).click();
  const read = page.getByRole('list', { name: 'Read on the way' });
  await read
    .getByRole('button', { name: /event Killed/ })
    .first()
    .click();
  await expect(read).toHaveCount(2);
});

picture('what-if', 'platformer', async (app, page) => {
  await app.select('fox');
  await app.button('Play').click();
  await page.getByRole('application').focus();
  await page.keyboard.down('ArrowRight');
  await expect.poll(async () => Number(await app.tick.textContent()), { intervals: [20] }).toBeGreaterThan(30);
  await page.keyboard.down('Space');
  await expect.poll(async () => Number(await app.tick.textContent()), { intervals: [20] }).toBeGreaterThan(110);
  await app.button('Pause').click();
  await app.goTo(20);
  await app.click('What if');
  await app.enter('Hero.jump', '420');
  await app.goTo(65);
});

picture('experiments', 'towers', async (app, page) => {
  await app.choose(app.button('Panels'), 'Experiments');
  await button(page, 'Run').click();
  await expect(page.getByRole('figure')).toBeVisible({ timeout: 60_000 });
  await expect(button(page, 'Cancel')).toBeHidden({ timeout: 60_000 });
});

picture('tests', 'towers', async (app, page) => {
  await app.choose(app.button('Panels'), 'Tests');
  await button(page, 'Run all').click();
  await expect(page.getByRole('status', { name: 'Results' })).toHaveText(/^\d+ passed$/);
  return app.panel('Tests');
});

picture('exporting', 'platformer', async (app) => {
  await app.choose(app.projectMenu, 'Export a game…');
  return app.dialog;
});

picture('lessons', undefined, async (_, page) => {
  await page.goto('/?lesson=systems');
  await expect(new Lessons(page).tasks).toBeVisible();
});

picture('class', undefined, async (app, page) => {
  await page.goto(`/#project=${await packLink({ files: new Map(Object.entries(exercise())), selection: [] })}`);
  await app.loaded('stone');
  await app.drop({
    'one.zip': zipOf(handIn('Learner 1', RIGHT)),
    'two.zip': zipOf(handIn('Learner 2', RIGHT, ['hints', 'alone'])),
    'three.zip': zipOf(handIn('Learner 3', 'at.y += 3;', ['shown', 'open'])),
    'four.zip': zipOf(handIn('Learner 4', 'while (at.y > 4); at.y++;', ['alone', 'open'])),
  });
  await expect(page.getByRole('status', { name: 'Marking' })).toHaveText('4 hand-ins');
  return app.panel('Class');
});
