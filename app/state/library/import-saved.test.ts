import { expect, it, vi } from 'vitest';
import { png } from '../../../engine/interchange/assets/image.fixture.ts';
import { importing } from '../../../engine/interchange/import.fixture.ts';
import { layer, tileset, tmx } from '../../../engine/interchange/tiled/map.fixture.ts';
import { memoryProject } from '../../storage/memory.fixture.ts';
import { undoLabels } from '../editor.fixture.ts';
import { currentDocument, replaceProject, undo, useProject } from '../project/project.ts';
import { snapshotOf } from '../project/snapshot.ts';
import { useNotices } from '../ui/notices.ts';
import './import-saved.ts';
import { save, saveTo } from './saving.ts';

const bytes = (text: string) => new TextEncoder().encode(text);
const mapOf = (gids: string, source = '../art/t.tsx') =>
  bytes(tmx(`<tileset firstgid="1" source="${source}"/>${layer(gids)}`));
const SOURCES = {
  'maps/a.tmx': mapOf('1,1,1,1'),
  'maps/at0_0.tmx': mapOf('2,2,2,2'),
  'maps/land.world': bytes(JSON.stringify({ patterns: [{ regexp: 'at(\\d)_(\\d)', multiplierX: 16 }] })),
  'art/t.tsx': bytes(tileset()),
  'art/sheet.png': png(32, 16),
  'foes.csv': bytes('name,life\nOrc,3'),
};
const GROUND = 'assets/a/Ground.tiles.json';
const held = (path: string) => useProject.getState().snapshot.files.get(path);
const notices = () => useNotices.getState().notices.map(({ text }) => text);

/** Opens a folder that holds the sources and their import. `saved` changes a file in it, and waits for a notice. */
async function open() {
  const { document, held } = importing(SOURCES);
  const folder = memoryProject([['orrery.json', JSON.stringify(document)], ...held, ...Object.entries(SOURCES)]);
  const store = folder.openPage();
  const snapshot = snapshotOf(await store.read());
  replaceProject(snapshot);
  saveTo(store, snapshot);
  async function saved(path: string, content: Uint8Array) {
    useNotices.setState({ notices: [] });
    folder.files.set(path, content);
    await folder.look();
    await vi.waitFor(() => expect(notices()).not.toEqual([]));
    await save();
  }
  return { folder, saved };
}

it('imports a saved map again as one undo step, which leaves the map itself alone', async () => {
  const { folder, saved } = await open();
  const before = held(GROUND);
  await saved('maps/a.tmx', mapOf('1,1,1,3'));
  expect(folder.files.get(GROUND)).toContain('0,1 :1 :3');
  expect(notices()).toEqual(['Imported maps/a.tmx again. Updated 1 tile map.']);
  expect(undoLabels()).toEqual(['Import maps/a.tmx again']);
  undo();
  expect([held(GROUND), held('maps/a.tmx')]).toEqual([before, mapOf('1,1,1,3')]);
});

it('follows a tileset, an image, a table, and a new map of a world, and leaves no copies behind', async () => {
  const { folder, saved } = await open();
  await saved('art/t.tsx', bytes(tileset('margin="1"')));
  expect(notices()).toEqual(['Imported maps/at0_0.tmx, maps/a.tmx again. Updated 2 tile maps.']);
  await saved('art/sheet.png', png(32, 24));
  expect(held('assets/sheet.png')).toEqual(png(32, 24));
  await saved('foes.csv', bytes('name,life\nOrc,4'));
  expect(currentDocument().configs.Orc.traits.Foes.life).toBe(4);
  await saved('maps/at1_0.tmx', mapOf('3,3,3,3'));
  expect(currentDocument().entities.find(({ id }) => id === 'at1_0-map').traits.Transform.x).toBe(16);
  expect(undoLabels()).toHaveLength(4);
  expect(folder.copies).toEqual([]);
});

it('changes nothing for a file that is broken, or that needs one outside the folder', async () => {
  const { saved } = await open();
  await saved('maps/a.tmx', bytes('<map'));
  expect(notices()).toEqual([expect.stringContaining('maps/a.tmx was not imported again. a.tmx:1: The XML is broken')]);
  await saved('maps/a.tmx', mapOf('1,1,1,3', '../../far.tsx'));
  expect(notices()).toEqual([
    "maps/a.tmx was not imported again. It needs far.tsx, which cannot be read in the project's folder.",
  ]);
  expect(undoLabels()).toEqual([]);
});
