// Edits of a stopped project, until both the page and the world show them. The panels are those that open by default.
import { target } from '../report.js';
import { medianOf, withEditor } from './harness.js';
import { authoredProject } from './projects.js';

const TIMES = 9;

function showsX(x) {
  const { scene } = window.tap.answers;
  const input = document.querySelector('input[aria-label="Transform.x"]');
  return input.value === String(x) && scene.x[scene.state.indexOf(1)] === x;
}

const inspects = (id) => document.querySelector('input[aria-label="Entity id"]')?.value === id;
const holds = (count) => window.tap.answers.tree.total === count && window.tap.answers.status.entities === count;

export async function editingTargets(browser) {
  const small = await timesAt(browser, 2000);
  const large = await timesAt(browser, 20_000);
  return Object.keys(large).flatMap((what) => [
    target(`${what}, among 20,000 authored entities, viewport open`, large[what], 50, ' ms'),
    target('the same against 2,000', large[what] / small[what], 2),
  ]);
}

function timesAt(browser, count) {
  return withEditor(browser, authoredProject(count), async (editor) => {
    const { page } = editor;
    const undo = () => editor.button('Undo').click();
    const create = () => page.getByRole('button', { name: 'New entity', exact: true }).click();
    const select = async (id) => {
      await page.getByRole('tree', { name: 'Entities' }).evaluate((tree) => (tree.scrollTop = 0));
      await editor.row(id).click();
      await page.waitForFunction(inspects, id);
    };
    await select('e0');
    return {
      'editing a value': await medianOf(TIMES, async (index) => {
        await editor.input('Transform.x').fill(String(index + 1));
        return editor.time(() => page.keyboard.press('Enter'), showsX, index + 1);
      }),
      'undoing that': await medianOf(TIMES, (index) => editor.time(undo, showsX, TIMES - index - 1)),
      'creating an entity': await medianOf(TIMES, (index) => editor.time(create, holds, count + index + 1)),
      // The first rows cost the most, since all that follow them get other handles.
      'duplicating an entity': await medianOf(TIMES, async (index) => {
        await select('e0');
        return editor.time(() => page.keyboard.press('ControlOrMeta+d'), holds, count + TIMES + index + 1);
      }),
      'deleting an entity': await medianOf(TIMES, async (index) => {
        await select(`e${index}`);
        return editor.time(() => page.keyboard.press('Delete'), holds, count + 2 * TIMES - index - 1);
      }),
    };
  });
}
