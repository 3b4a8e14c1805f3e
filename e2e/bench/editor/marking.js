// How marking a class grows with its size.
import { strToU8, zipSync } from 'fflate';
import { target } from '../report.js';
import { medianOf, withEditor } from './harness.js';

const SCRIPT = `import { system, Transform } from 'orrery-ecs';
export default [system({ name: 'fall', updates: [Transform], run({ world }) {
  world.query(Transform).each((at) => { at.y = Math.min(10, at.y + 1); });
} })];`;
const STEP = { title: 'Land', text: ['Land.'], checks: [{ on: 'tests', say: 'Pass' }], done: ['Landed.'] };
const WORK = {
  'fall.ts': SCRIPT,
  'orrery.json': JSON.stringify({
    orrery: 1,
    entities: [{ id: 'stone', traits: { Transform: {} } }],
    scripts: ['fall.ts'],
    tests: [{ name: 'it lands', ticks: 600, seeds: 5, never: 'Transform.y > 10', finally: 'Transform.y == 10' }],
  }),
};

function fileOf(number) {
  const handIn = { orreryHandIn: 1, learner: `${number}`, title: 'Fall', steps: [{ title: 'Land', mark: 'alone' }] };
  const files = Object.entries({ ...WORK, 'hand-in.json': JSON.stringify(handIn) });
  const buffer = Buffer.from(zipSync(Object.fromEntries(files.map(([path, text]) => [path, strToU8(text)]))));
  return { name: `${number}.zip`, mimeType: 'application/zip', buffer };
}

export function markingTargets(browser) {
  const lesson = JSON.stringify({ orreryLesson: 1, title: 'Fall', summary: 'Fall.', steps: [STEP] });
  return withEditor(browser, { ...WORK, 'lesson.json': lesson }, async ({ page }) => {
    const button = (name) => page.getByRole('button', { name, exact: true });
    await button('Help').click();
    await page.getByRole('menuitem', { name: 'Lessons' }).click();
    await button('Mark a class').click();
    async function timeOf(count) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Add files…').click()]);
      const started = performance.now();
      await chooser.setFiles(Array.from({ length: count }, (_, number) => fileOf(number)));
      const arePassed = (count) => document.querySelectorAll('td [aria-label=Passed]').length === count;
      await page.waitForFunction(arePassed, count, { polling: 10 });
      const time = performance.now() - started;
      await button('Clear the table').click();
      return time;
    }
    await timeOf(1);
    const one = await medianOf(5, () => timeOf(1));
    const thirty = await medianOf(3, () => timeOf(30));
    return [target('marking 30 hand-ins', thirty, undefined, ' ms'), target('the same against one', thirty / one, 35)];
  });
}
