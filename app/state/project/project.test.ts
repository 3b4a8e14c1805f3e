import { beforeEach, expect, it } from 'vitest';
import { setAt } from '../../../engine/project/edits/paths.ts';
import { addScript, deleteScript, freeScriptPath, renameScript, setFileText } from './scripts/files.ts';
import {
  currentDocument,
  editDocument,
  endGesture,
  reasonOf,
  redo,
  replaceProject,
  undo,
  useProject,
} from './project.ts';
import { select, useSelection } from '../entities/selection.ts';
import { filesOf, fileText, snapshotOf } from './snapshot.ts';
import { entityEditor } from '../entities/editor.ts';

const moveTo = (x, squash) =>
  entityEditor().edit([{ kind: 'entity', name: 'a' }], { op: 'set', trait: 'Transform', values: { x } }, squash);

const TEXT = '{ "orrery":1, // mine\r\n\t"entities": [ {"id":"a", "traits":{"Transform":{"x":1.50}}} ], "x-key": 1 }';
const text = () => fileText(useProject.getState().snapshot, 'orrery.json');
const labels = () => useProject.getState().past.map(({ label }) => label);

beforeEach(() => replaceProject(snapshotOf(new Map([['orrery.json', TEXT]]))));

it('changes only what was edited, and undo gives back the same bytes', () => {
  moveTo(2);
  expect(text()).toBe(TEXT.replace('1.50', '2'));
  undo();
  expect(text()).toBe(TEXT);
  redo();
  expect(text()).toBe(TEXT.replace('1.50', '2'));
});

it('makes one step of a gesture, and none of an edit that changes nothing', () => {
  for (const x of [2, 3, 4]) moveTo(x, 'drag');
  endGesture();
  moveTo(5, 'drag');
  moveTo(5);
  expect(labels()).toEqual(['Set Transform.x', 'Set Transform.x']);
  undo();
  undo();
  expect(text()).toBe(TEXT);
});

it('refuses an edit that would make the document malformed', () => {
  const refusal = editDocument('Break', (document) => setAt(document, ['entities', 0, 'traits', 'Transfrom'], {}));
  expect(reasonOf(refusal)).toBe('"Transfrom" is not a trait. Did you mean "Transform"?');
  expect(setFileText('orrery.json', '{\n"orrery": 1,,}')?.[0]?.place).toMatchObject({ file: 'orrery.json', line: 2 });
  expect([text(), labels()]).toEqual([TEXT, []]);
});

it('keeps the selection on a renamed entity through undo and redo', () => {
  const selected = () => useSelection.getState().subjects[0]?.name;
  select({ kind: 'entity', name: 'a' });
  entityEditor().rename('a', 'b');
  expect(selected()).toBe('b');
  undo();
  expect(selected()).toBe('a');
  redo();
  expect(selected()).toBe('b');
});

it('adds, renames and deletes a script together with its entry in orrery.json', async () => {
  const files = () => [...filesOf(useProject.getState().snapshot).keys()];
  addScript('scripts/a.ts', 'one');
  expect(freeScriptPath('A')).toBe('scripts/A-2.ts');
  expect(reasonOf(addScript('scripts/A.ts', ''))).toBe('There is already a file named scripts/a.ts.');
  expect(reasonOf(renameScript('scripts/a.ts', '../a.ts'))).toContain('leaves the project');
  await new Promise((done) => renameScript('scripts/a.ts', 'scripts/b.ts', { done }));
  expect([files(), currentDocument().scripts]).toEqual([['orrery.json', 'scripts/b.ts'], ['scripts/b.ts']]);
  await deleteScript('scripts/b.ts');
  expect([files(), currentDocument().scripts]).toEqual([['orrery.json'], []]);
  undo();
  expect(fileText(useProject.getState().snapshot, 'scripts/b.ts')).toBe('one');
});
