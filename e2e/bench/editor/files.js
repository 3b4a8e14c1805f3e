// Opening, saving and importing, each at two sizes. Memory is what is in use as each ends, garbage included.
import { join } from 'node:path';
import { target } from '../report.js';
import { withEditor, withFolder } from './harness.js';
import { memoryOf } from './instruments.js';
import { authoredProject } from './projects.js';

const listOf = (count, item) => Array.from({ length: count }, (_, index) => item(index + 1)).join('\n');
const tableOf = (rows) => `name,Health.current,Loot.gold\n${listOf(rows, (at) => `Foe ${at},${at % 90},${at}`)}`;
const mapOf = (objects) => `<map tilewidth="16" tileheight="16"><objectgroup>
${listOf(objects, (at) => `<object id="${at}" type="Crate" x="${at % 300}" y="${at / 300}" width="8" height="8"/>`)}
</objectgroup></map>`;

/** Four square layers with about so many cells in all, in which no two neighbours are alike. */
function layersOf(cells) {
  const side = Math.round(Math.sqrt(cells / 4));
  const data = Array.from({ length: side * side }, (_, at) => 1 + ((at * 7) % 61)).join();
  const layer = (id) =>
    `<layer id="${id}" name="L${id}" width="${side}" height="${side}"><data encoding="csv">${data}</data></layer>`;
  return `<map width="${side}" height="${side}" tilewidth="16" tileheight="16">
<tileset firstgid="1" name="art" tilewidth="16" tileheight="16" tilecount="64" columns="8"><image source="art.png" width="128" height="128"/></tileset>
${listOf(4, layer)}</map>`;
}

const hasPreview = () => document.querySelector('[role=dialog] table') !== null;
const worldHasGrown = () => window.tap.answers.status.entities > 1;
const hasImported = () => document.querySelector('[role=dialog] [role=status]')?.textContent.includes('Made');

export async function filesTargets(browser) {
  const small = await costsAt(browser, 5000);
  const large = await costsAt(browser, 50_000);
  return Object.keys(large).flatMap((what) => [
    target(`${what}: time`, large[what].time, undefined, ' ms'),
    target('the same against a tenth of the size', large[what].time / small[what].time, 12),
    target('its memory against a tenth of the size', large[what].memory / small[what].memory, 12),
  ]);
}

async function costsAt(browser, size) {
  const costOf = async ({ page }, time) => ({ time, memory: await memoryOf(browser, page, { collect: false }) });
  const [opening, saving] = await withEditor(browser, authoredProject(size), async (editor) => {
    const opening = await costOf(editor, await editor.page.evaluate(() => performance.now()));
    await editor.row('e0').click();
    await memoryOf(browser, editor.page);
    // What is still being typed is saved too, and no earlier save can have taken it.
    await editor.input('Transform.x').fill('7');
    const time = await editor.time(() => editor.page.keyboard.press('ControlOrMeta+S'), savedAgain);
    return [opening, await costOf(editor, time)];
  });
  const importing = (name, text, isDone) =>
    withEditor(browser, authoredProject(1), async (editor) =>
      costOf(editor, await timeImport(editor, name, text, isDone)),
    );
  return {
    'opening 50,000 entities': opening,
    'saving 50,000 entities': saving,
    'importing a map of 50,000 objects': await importing('level.tmx', mapOf(size), worldHasGrown),
    'importing a map of 1,000,000 cells': await importing('cells.tmx', layersOf(size * 20), worldHasGrown),
    'importing a table of 10,000 rows': await importing('foes.csv', tableOf(size / 5), hasImported),
  };
}

function savedAgain() {
  const saved = document.querySelector('[aria-label="Saved state"]').textContent === 'Saved';
  window.wasSaving ||= !saved;
  return saved && window.wasSaving;
}

/** From the drop to the preview, and from Import until `isDone`. */
function timeImport(editor, name, text, isDone) {
  const { page } = editor;
  return withFolder({ [name]: text }, async (dir) => {
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [join(dir, name)], dragOperationsMask: 1 };
    const drop = async () => {
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, x: 640, y: 200, data });
    };
    const accept = () => page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
    return (await editor.time(drop, hasPreview)) + (await editor.time(accept, isDone));
  });
}
