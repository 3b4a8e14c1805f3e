// What following a value back costs, among 10,000 entities and 20 systems that have played for a minute.
import { target } from '../report.js';
import { medianOf, withEditor } from './harness.js';
import { PROJECT } from './tick.js';

const TICKS = 3600;
const TRIES = 7;

const showsTick = (tick) => document.querySelector('[role=timer]').textContent === String(tick);
const hasLinks = (count) => document.querySelectorAll('[aria-label=Causes] > [aria-busy=false]').length === count;

export function causesTargets(browser) {
  return withEditor(browser, PROJECT, async (editor) => {
    const { page } = editor;
    await editor.close('Viewport');
    await editor.call('setSpeed', { speed: 1000 });
    await editor.button('Play').click();
    await editor.reach(TICKS);
    await editor.button('Pause').click();
    await editor.row('second').click();
    await page.getByRole('button', { name: 'Who wrote Transform.x?' }).click();
    const listed = page.getByRole('status', { name: 'Writes found' }).getByText('newest first');

    // Each tick lies in a stretch of its own, which neither the seek nor the chain has been in before.
    const input = page.getByRole('textbox', { name: 'Go to tick' });
    const tries = [];
    for (let index = 0; index <= TRIES; index++) {
      const tick = 300 + index * 397;
      // A list that is still filling would slow the seek.
      await listed.waitFor({ timeout: 120_000 });
      // The list follows the playhead only while the pointer is off it.
      await input.hover();
      await input.fill(String(tick));
      const seek = await editor.time(() => input.press('Enter'), showsTick, tick);
      const row = page.getByRole('listitem').filter({ has: page.getByText(`tick ${tick}`, { exact: true }) });
      const open = await editor.time(() => row.getByRole('button', { name: 'Show its causes' }).click(), hasLinks, 1);
      const next = await editor.time(
        () => page.getByRole('button', { name: /second Velocity\.x/ }).click(),
        hasLinks,
        2,
      );
      await page.getByRole('button', { name: 'Back to all changes' }).click();
      tries.push({ open: open / seek, next: next / seek, time: open });
    }
    const [first, ...rest] = tries;
    const median = (key) => medianOf(TRIES, (index) => rest[index][key]);
    return [
      target('Causes: opening a change, against a seek to it', await median('open'), 1.5),
      target('Causes: opening the step behind it, against that seek', await median('next'), 1.5),
      target("Causes: a run's first, which compiles the scripts for tracing", first.time, undefined, ' ms'),
      target("Causes: the first rows of a line's log over the last minute", await firstRows(editor), 300, ' ms'),
    ];
  });
}

async function firstRows(editor) {
  const { page } = editor;
  await editor.tab('Code').click();
  await page.locator('.view-line', { hasText: "name: 'steer 0'" }).click();
  // Only the lines in view are in the page.
  await page.keyboard.press('PageDown');
  await page.locator('.view-line', { hasText: 'const pull' }).first().click();
  await page.keyboard.press('Alt+L');
  const input = page.getByRole('textbox', { name: 'Expression' });
  const starts = (text) => document.querySelector('[aria-label=Values] code')?.textContent.startsWith(text);
  return medianOf(5, async (index) => {
    await input.fill(`[${index}, x + y]`);
    const time = await editor.time(() => input.press('Enter'), starts, `[${index},`);
    await page.getByRole('status', { name: 'Values found' }).getByText('The latest').waitFor();
    return time;
  });
}
