import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './command.fixture.ts';
import { counterProject } from './counter.fixture.ts';
import { Debugger } from './pages/debugger.ts';

/** Only colours differ between the themes, so each screen is tried by all rules in one, and by these in the other. */
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

async function expectAccessible(page: Page, what: string, runOnly?: string[]) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ iframes: false, resultTypes: ['violations'], ...(runOnly && { runOnly }) })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`)),
      `${what}, ${await page.locator('html').getAttribute('data-theme')}`,
    )
    .toEqual([]);
}

/** A panel for each part of the window, with something that it shows once it is full. */
const SCREENS = [
  { Entities: 'bruce', Viewport: '%', Timeline: 'Go to', Inspector: 'Transform' },
  { Configs: 'Pike', Systems: 'stage 1', Query: 'has a trait', 'Debug view': 'bruce' },
  { Traits: 'Velocity', Sheet: 'Pike', Profiler: 'whole tick', Why: 'Who wrote this?' },
  { Code: 'orrery', Tables: 'Transform' },
  { Experiments: 'Vary', Tests: 'the pike eat' },
  { Class: 'Mark a class', Assets: 'No assets yet' },
];

test('axe finds nothing serious in either theme', async ({ page }) => {
  test.slow();
  const editor = new Debugger(page);
  const switchTheme = () => editor.button('Switch theme').click();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto('/');
  await editor.select('bruce');
  await editor.step(1);
  for (const panel of ['Experiments', 'Tests', 'Class']) await editor.choose(editor.button('Panels'), panel);
  for (const screen of SCREENS) {
    for (const [panel, text] of Object.entries(screen)) await expect(await editor.show(panel)).toContainText(text);
    const panels = Object.keys(screen).join(', ');
    await expectAccessible(page, panels);
    await switchTheme();
    await expectAccessible(page, panels, COLOUR_RULES);
  }
  await editor.show('Viewport');
  await editor.showProjects();
  await expectAccessible(page, 'a dialog');
  await page.keyboard.press('Escape');
  await switchTheme();
  await editor.showProjects();
  await expectAccessible(page, 'a dialog', COLOUR_RULES);
});

/** Presses Tab until the control has the focus, which must then be seen. */
async function tabTo(page: Page, control: Locator) {
  await expect(control).toBeVisible();
  for (
    let presses = 0;
    presses < 80 && !(await control.evaluate((element) => element === document.activeElement));
    presses++
  )
    await page.keyboard.press('Tab');
  await expect(control).toBeFocused();
  const ring = await control.evaluate((element) =>
    [element, element.parentElement!]
      .map((each) => getComputedStyle(each))
      .some((style) => style.outlineStyle !== 'none' || style.boxShadow !== 'none'),
  );
  expect(ring, 'a focus ring').toBe(true);
}

test('a value is edited, played and traced from the keyboard alone', async ({ page, serveFolder }) => {
  const editor = new Debugger(page);
  const { keyboard } = page;
  await page.goto((await serveFolder(counterProject())).url);
  await editor.loaded('left');
  await keyboard.press('Control+K');
  await expect(editor.dialog.getByRole('combobox')).toBeFocused();
  await keyboard.type('left');
  await expect(page.getByRole('option', { selected: true })).toHaveText('left');
  await keyboard.press('Enter');
  await tabTo(page, editor.field('Count.value'));
  await keyboard.type('2*20');
  await keyboard.press('Enter');
  await keyboard.press('F10');
  await expect(editor.field('Count.value')).toHaveValue('41');
  await keyboard.press('ContextMenu');
  const who = page.getByRole('menuitem', { name: 'Who wrote this?' });
  await expect(who).toBeVisible();
  await keyboard.type('Who');
  await expect(who).toBeFocused();
  await keyboard.press('Enter');
  await expect(editor.tab('Why')).toBeFocused();
  await tabTo(page, editor.writes.getByRole('button', { name: /system tally/ }));
  await expect(editor.writes).toHaveText([/system tally.*40.*41/]);
  await keyboard.press('F9');
  await expect(editor.tick).toHaveText('0');
});
