import { beforeEach, expect, it, vi } from 'vitest';
import { ZOO } from '../../../engine/project/edits/zoo.fixture.ts';
import { openForTest } from '../editor.fixture.ts';
import { entityEditor } from '../entities/editor.ts';
import { currentDocument, reasonOf, redo, undo, useProject } from './project.ts';
import { answerReviews, sentencesIn } from './refactors/refactor.fixture.ts';
import { createScene, currentScene, deleteScene, openScene, renameScene } from './scenes.ts';
import { ask, loaded } from '../world/world.ts';

const saved = () => useProject.getState().snapshot.document;

beforeEach(() => openForTest(ZOO));

it('edits and loads only the open scene, and undo goes to the scene that it changes', async () => {
  createScene('cave');
  entityEditor().create('Fish');
  await loaded();
  expect(await ask('rows', { filter: '', toggled: [], first: 0, count: 9 })).toMatchObject([{ key: 'fish' }]);
  expect(saved().entities).toEqual(ZOO.entities);
  expect(reasonOf(createScene('cave'))).toBe('There is already a scene named "cave".');

  renameScene('cave', 'den');
  openScene('');
  const visited = [undo, undo, undo, redo, redo, redo].map((step) => {
    step();
    return currentScene();
  });
  expect(visited).toEqual(['cave', 'cave', '', 'cave', 'cave', 'den']);
  await deleteScene('den');
  expect([currentScene(), saved().scenes]).toEqual(['', undefined]);
  undo();
  expect(currentDocument().entities).toEqual([{ id: 'fish', config: 'Fish' }]);
});

it('leaves what scenes share pointing at an id that another scene still has', async () => {
  const { resources, entities } = saved();
  createScene('copy', '');
  const reviews = answerReviews();
  entityEditor().rename('nemo', 'dory');
  await vi.waitFor(() => expect(currentDocument().entities![2]!.traits!.Hunts).toEqual({ target: 'dory' }));
  expect(sentencesIn(reviews[0])).toEqual(['Score gets nothing for Score.leader in place of "dory"']);
  expect([saved().resources, saved().entities]).toEqual([resources, entities]);
  undo();
  await entityEditor().delete(['nemo']);
  expect([saved().resources, saved().entities]).toEqual([resources, entities]);
  openScene('');
  entityEditor().rename('nemo', 'marlin');
  expect(JSON.stringify(saved().resources)).toContain('marlin');
});

it('renames a scene in scripts, and lists what else names it or would miss it', async () => {
  const script = (name) => `import { system } from 'orrery-ecs';
export default [system({ name: 'go', run: ({ world }) => world.scene() === '${name}' || world.defer.goTo('${name}') })];`;
  const document = {
    orrery: 1,
    traits: { Door: { fields: { to: 'string' } } },
    entities: [{ id: 'gate', traits: { Door: { to: 'cave' }, Name: { value: 'cave' } } }],
    scenes: { cave: {} },
    scripts: ['go.ts'],
  };
  await openForTest(document, { 'go.ts': script('cave') });
  const reviews = answerReviews();
  const lostIn = (index) => reviews[index].lost.map(({ message }) => message);
  renameScene('cave', 'den');
  await vi.waitFor(() => expect(useProject.getState().snapshot.files.get('go.ts')).toBe(script('den')), 10_000);
  expect(lostIn(0)).toEqual(['Door.to of gate, in the main scene, may name the scene "cave".']);
  await deleteScene('den');
  expect(lostIn(1)).toEqual(['The script names the scene "den".']);
});
