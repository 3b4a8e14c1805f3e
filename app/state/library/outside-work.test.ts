import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { FileContent } from '../../storage/backend.ts';
import { memoryProject } from '../../storage/memory.fixture.ts';
import { addScript, deleteScript, renameScript, setFileText } from '../project/scripts/files.ts';
import { renameProject } from './library.ts';
import { useNotices } from '../ui/notices.ts';
import { editProject, endGesture, replaceProject, useProject } from '../project/project.ts';
import { answerReviews } from '../project/refactors/refactor.fixture.ts';
import { save, saveTo } from './saving.ts';
import { contentAt, filesOf, snapshotOf, withFile } from '../project/snapshot.ts';
import { redoAndSay, undoAndSay } from '../project/undo-notice.ts';

const documentOf = (mark: string) =>
  `{"orrery":1,"scripts":["a.ts"],"configs":{"C":{"traits":{"Appearance":{"sprite":"used.png"}}}},"mark":"${mark}"}`;
const bytes = (text: string) => new TextEncoder().encode(text);
const textOf = (content: FileContent = '') =>
  typeof content === 'string' ? content : new TextDecoder().decode(content);
const notices = () => useNotices.getState().notices;
const labels = () => useProject.getState().past.map(({ label }) => label);
const held = (path: string) => contentAt(useProject.getState().snapshot, path);

/** Waits until the script is renamed, or that is refused. */
function renamed(from: string, to: string): Promise<void> {
  return new Promise((done) => (from === to || renameScript(from, to, { done })) && done());
}

async function open(beforeWrite?: () => Promise<void>) {
  const project = memoryProject(
    Object.entries({
      'orrery.json': documentOf(''),
      'a.ts': "import './lib/b';",
      'lib/b.ts': '',
      'used.png': bytes(''),
    }),
  );
  const store = project.openPage(beforeWrite);
  const snapshot = snapshotOf(await store.read());
  replaceProject(snapshot);
  saveTo(store, snapshot);
  useNotices.setState({ notices: [] });
  return project;
}

it('leaves new files, and those that the project does not use, out of the history', async () => {
  const { files, look } = await open();
  renameProject('Yard');
  for (const text of ['one', 'two']) {
    files.set('notes.md', bytes(text)).set('sketch.png', bytes(text)).set('build.js', text);
    await look();
  }
  expect(labels()).toEqual(['Rename the project']);
  undoAndSay();
  await save();
  expect(notices().map(({ text }) => text)).toEqual(['Undid: Rename the project']);
  expect(['notes.md', 'sketch.png', 'build.js'].map((path) => textOf(files.get(path)))).toEqual(['two', 'two', 'two']);
  expect(filesOf(useProject.getState().snapshot)).toEqual(files);
});

it.each(['a.ts', 'lib/b.ts', 'used.png'])(
  'makes a step of a change to %s, and says where undo kept it',
  async (path) => {
    const { files, copies, look } = await open();
    files.set(path, path.endsWith('.ts') ? 'theirs' : bytes('theirs'));
    await look();
    undoAndSay();
    await save();
    expect(copies.map(textOf)).toEqual(['theirs']);
    expect(notices().map(({ text }) => text)).toEqual([
      `Undid: Change ${path} on disk`,
      `What was done to ${path} on disk is kept as a copy.`,
    ]);
  },
);

it('makes no copy for editing or renaming what came from outside, nor for undoing and redoing that', async () => {
  const { files, copies, look } = await open();
  files.set('a.ts', 'theirs').set('orrery.json', documentOf('theirs'));
  await look();
  await renamed('a.ts', 'c.ts');
  setFileText('c.ts', 'theirs, edited');
  for (const travel of [undoAndSay, undoAndSay, redoAndSay, redoAndSay]) travel();
  await save();
  expect([copies, files.get('c.ts')]).toEqual([[], 'theirs, edited']);
});

it('does not write over outside work until its copy is stored', async () => {
  let failures = 1;
  const { files, copies, look } = await open(async () => {
    if (failures-- > 0) throw new Error('The disk is full.');
  });
  files.set('a.ts', 'theirs');
  await look();
  undoAndSay();
  await save();
  expect(files.get('a.ts')).toBe('theirs');
  await save();
  expect([files.get('a.ts'), copies]).toEqual(["import './lib/b';", ['theirs']]);
});

const SCRIPTS = ['a.ts', 'lib/b.ts', 'c.ts'];
const IMAGES = ['used.png', 'other.png'];
const action = fc.record({
  kind: fc.constantFrom(
    ...(['outside', 'outside', 'note', 'undo', 'undo', 'redo', 'notice'] as const),
    ...(['type', 'add', 'rename', 'delete', 'import', 'form'] as const),
  ),
  path: fc.constantFrom('orrery.json', ...SCRIPTS, ...IMAGES),
  script: fc.constantFrom(...SCRIPTS),
  image: fc.constantFrom(...IMAGES),
  settles: fc.constantFrom('look', 'save', 'both', 'both', 'neither'),
});

it('whatever is done in the editor, work from outside stays in a file or a copy', async () => {
  answerReviews();
  const property = fc.asyncProperty(fc.array(action, { minLength: 10, maxLength: 40 }), async (actions) => {
    const { files, copies, look } = await open();
    /** Each outside version bears a mark of its own, which edits carry on. */
    const marks = new Set<string>();
    const isStored = (mark: string) => [...files.values(), ...copies].some((content) => textOf(content).includes(mark));
    let note: FileContent | undefined;
    for (const [turn, { kind, path, script, image, settles }] of actions.entries()) {
      const mark = `<${turn}>`;
      endGesture();
      if (kind === 'outside') {
        files.set(path, path === 'orrery.json' ? documentOf(mark) : IMAGES.includes(path) ? bytes(mark) : mark);
        // What others write over is not the editor's doing.
        for (const old of marks) if (!isStored(old)) marks.delete(old);
        marks.add(mark);
      }
      if (kind === 'note') files.set('notes.md', (note = bytes(mark)));
      if (kind === 'undo') undoAndSay();
      if (kind === 'redo') redoAndSay();
      if (kind === 'notice')
        notices()
          .findLast(({ action }) => action)
          ?.action?.run();
      if (kind === 'type' && held(script) !== undefined) setFileText(script, `${textOf(held(script))} more`);
      if (kind === 'add') addScript(script, 'new');
      if (kind === 'rename' && SCRIPTS.includes(path) && held(path) !== undefined) await renamed(path, script);
      if (kind === 'delete') await deleteScript(script);
      if (kind === 'import') editProject('Import', (snapshot) => withFile(snapshot, image, bytes('imported')));
      if (kind === 'form') renameProject(`Name ${turn}`);
      if (settles === 'save' || settles === 'both') await save();
      if (settles === 'look' || settles === 'both') await look();
      expect([...marks].filter((mark) => !isStored(mark))).toEqual([]);
      expect(files.get('notes.md')).toBe(note);
      expect(labels().join()).not.toContain('notes.md');
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
