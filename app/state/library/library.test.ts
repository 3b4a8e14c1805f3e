import { expect, onTestFinished, test } from 'vitest';
import { memoryProject } from '../../storage/memory.fixture.ts';
import { setFileText } from '../project/scripts/files.ts';
import { openStore } from './library.ts';
import { useNotices } from '../ui/notices.ts';
import { reasonOf, useProject } from '../project/project.ts';
import { save, useSaving } from './saving.ts';
import { fileText } from '../project/snapshot.ts';
import { renameStored } from './stored-projects.ts';

const projectOf = (name: string) =>
  memoryProject(Object.entries({ 'orrery.json': JSON.stringify({ orrery: 1, name }), 'a.ts': 'one' }));
const open = (project = projectOf('Other'), beforeWrite?: () => Promise<void>) =>
  openStore('The project', async () => project.openPage(beforeWrite));
const full = () => Promise.reject(new Error('The disk is full.'));
/** By the next turn of the event loop, a store in memory has done all that it can. */
const nextTurn = () => new Promise<void>((resolve) => setImmediate(resolve));

test('edits that are made while a project is being closed are stored in it', async () => {
  const project = projectOf('Mine');
  const typed = ['three', 'four'];
  await open(project, async () => {
    await nextTurn();
    if (typed.length > 0) setFileText('a.ts', typed.shift()!);
  });
  setFileText('a.ts', 'two');
  await open();
  expect(project.files.get('a.ts')).toBe('four');
});

test('a write that fails as its project is closed is offered back, and counts as unsaved where nothing stores it', async () => {
  await open(projectOf('Mine'), () => nextTurn().then(full));
  setFileText('a.ts', 'two');
  void save();
  await open();
  const notice = useNotices.getState().notices.at(-1);
  expect(notice?.text).toBe('The last changes to Mine were not saved.');

  notice!.action!.run();
  await nextTurn();
  expect([fileText(useProject.getState().snapshot, 'a.ts'), useSaving.getState().state]).toEqual(['two', 'failed']);
});

test('what an earlier page left, and still cannot be stored, is not called saved', async () => {
  const project = projectOf('Mine');
  await expect(project.openPage(full).write(new Map([['b.ts', 'left']]))).rejects.toThrow();
  await open(project, full);
  await nextTurn();
  expect(useSaving.getState()).toEqual({ state: 'failed', error: 'The disk is full.' });
});

test('a rename of the open project that is refused says why', async () => {
  await open();
  useProject.setState({ standIn: { orrery: 1 } });
  onTestFinished(() => useProject.setState({ standIn: undefined }));
  expect(reasonOf(await renameStored('p', 'New'))).toBe('The project cannot be edited while a game is attached.');
});

test('a project that is slow to open does not replace one that was asked for later', async () => {
  let arrive = () => {};
  const arrived = new Promise<void>((resolve) => (arrive = resolve));
  const slow = openStore('The project', () => arrived.then(() => projectOf('Slow').openPage()));
  await open(projectOf('Quick'));
  arrive();
  expect([await slow, useProject.getState().snapshot.document.name]).toEqual([false, 'Quick']);
});
