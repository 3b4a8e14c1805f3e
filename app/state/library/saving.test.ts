import { expect, it } from 'vitest';
import { memoryProject } from '../../storage/memory.fixture.ts';
import { addScript, setFileText } from '../project/scripts/files.ts';
import { useNotices } from '../ui/notices.ts';
import { useOutside } from './outside-changes.ts';
import { replaceProject, undo, useProject } from '../project/project.ts';
import { save, saveTo, useSaving } from './saving.ts';
import { fileText, snapshotOf } from '../project/snapshot.ts';

const DOCUMENT = '{ "orrery": 1, "scripts": ["a.ts"] }';
const shown = (path: string) => fileText(useProject.getState().snapshot, path);

async function open(beforeWrite?: () => Promise<void>) {
  const project = memoryProject(Object.entries({ 'orrery.json': DOCUMENT, 'a.ts': 'one' }));
  const store = project.openPage(beforeWrite);
  const snapshot = snapshotOf(await store.read());
  replaceProject(snapshot);
  saveTo(store, snapshot);
  return project;
}

it('writes only what changed, says when that fails, and then writes again all that is in doubt', async () => {
  let full = false;
  const { files, written } = await open(async () => {
    if (full) throw new Error('The disk is full.');
  });
  setFileText('a.ts', 'two');
  await save();
  expect(written).toEqual([['a.ts']]);

  full = true;
  addScript('b.ts', '');
  await save();
  expect(useSaving.getState()).toEqual({ state: 'failed', error: 'The disk is full.' });

  full = false;
  undo();
  await save();
  expect(written.at(-1)).toEqual(['b.ts', 'orrery.json']);
  expect(Object.fromEntries(files)).toEqual({ 'orrery.json': DOCUMENT, 'a.ts': 'two' });
  expect(useSaving.getState().state).toBe('saved');
});

it('is saved once a write has stored what an overlapping one failed to', async () => {
  let failures = 1;
  const { files } = await open(async () => {
    if (failures-- > 0) throw new Error('The disk is busy.');
  });
  await Promise.all(
    ['two', 'three'].map((text) => {
      setFileText('a.ts', text);
      return save();
    }),
  );
  expect([files.get('a.ts'), useSaving.getState().state]).toEqual(['three', 'saved']);
});

it("takes others' changes as one undo step, and does not write them back", async () => {
  const { files, written, look } = await open();
  files.set('orrery.json', '{ "orrery": 1 } // New.').delete('a.ts');
  await look();
  await save();
  expect([shown('orrery.json'), shown('a.ts'), written]).toEqual(['{ "orrery": 1 } // New.', undefined, []]);
  undo();
  await save();
  expect(Object.fromEntries(files)).toEqual({ 'orrery.json': DOCUMENT, 'a.ts': 'one' });
});

it('keeps unsaved edits against such a change, and then offers the other version', async () => {
  const { files, look } = await open();
  setFileText('a.ts', 'mine');
  files.set('a.ts', 'theirs').set('b.ts', 'new');
  await look();
  await save();
  expect([files.get('a.ts'), shown('b.ts')]).toEqual(['mine', 'new']);
  useNotices.getState().notices.at(-1)!.action!.run();
  expect(shown('a.ts')).toBe('theirs');
});

it('waits for a malformed project to be mended', async () => {
  const { files, look } = await open();
  files.set('orrery.json', '{\n<<<<<<< HEAD').set('a.ts', 'two');
  await look();
  expect([useOutside.getState().fault?.place?.line, shown('a.ts')]).toEqual([2, 'one']);
  files.set('orrery.json', DOCUMENT);
  await look();
  expect([useOutside.getState().fault, shown('a.ts')]).toEqual([undefined, 'two']);
});
