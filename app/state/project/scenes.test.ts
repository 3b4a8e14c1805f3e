import { beforeEach, expect, it, vi } from 'vitest';
import { blankMap } from '../../../engine/project/edits/paint.ts';
import { ZOO } from '../../../engine/project/edits/zoo.fixture.ts';
import { openForTest } from '../editor.fixture.ts';
import { entityEditor } from '../entities/editor.ts';
import { ask, loaded } from '../world/world.ts';
import { currentDocument, currentScene, editProject, reasonOf, redo, undo, useProject } from './project.ts';
import { answerReviews, sentencesIn } from './refactors/refactor.fixture.ts';
import { createScene, deleteScene, openScene, renameScene } from './scenes.ts';
import { withFile } from './snapshot.ts';
import { paintAuthored } from './tile-maps.ts';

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

it('renames a scene in scripts and doors, and lists what else names it or would miss it', async () => {
  const script = (name) => `import { system } from 'orrery-ecs';
export default [system({ name: 'go', run: ({ world }) => world.scene() === '${name}' || world.defer.goTo('${name}') })];`;
  const document = {
    orrery: 1,
    traits: { Door: { fields: { to: 'string', looks: { type: 'list', of: 'string' } } } },
    entities: [{ id: 'gate', traits: { Door: { to: 'cave', looks: ['cave', 'moss'] }, Name: { value: 'cave' } } }],
    scenes: { cave: { entities: [{ id: 'loop', traits: { Door: { to: 'cave' } } }] } },
    scripts: ['go.ts'],
  };
  await openForTest(document, { 'go.ts': script('cave') });
  const reviews = answerReviews();
  const lostIn = (index) => reviews[index].lost.map(({ message }) => message);
  renameScene('cave', 'den');
  await vi.waitFor(() => expect(useProject.getState().snapshot.files.get('go.ts')).toBe(script('den')), 10_000);
  expect(lostIn(0)).toEqual(['Door.looks[0] of gate, in the main scene, may name the scene "cave".']);
  expect(saved().entities[0].traits).toEqual({ Door: { to: 'den', looks: ['cave', 'moss'] }, Name: { value: 'cave' } });
  expect(saved().scenes.den.entities[0].traits).toEqual({ Door: { to: 'den' } });
  expect(sentencesIn(reviews[0])).toEqual(
    ['gate', 'loop in cave'].map((who) => `${who} gets "den" for Door.to in place of "cave"`),
  );
  await deleteScene('den');
  expect(lostIn(1)).toEqual([
    'The script names the scene "den".',
    'Door.to of gate, in the main scene, may name the scene "den".',
    'Door.to of loop, in the scene "den", may name the scene "den".',
  ]);
});

it('paints a duplicated scene without painting the one that it came from', async () => {
  const level = { id: 'level', traits: { Transform: {}, TileLayer: { asset: 'level.tiles.json' } } };
  await openForTest({ orrery: 1, entities: [level] });
  editProject('Add a map', (snapshot) => withFile(snapshot, 'level.tiles.json', blankMap(16)));
  const rows = () => [...useProject.getState().snapshot.files].map(([path, text]) => [path, JSON.parse(text).rows]);
  paintAuthored('Paint', 'level', '0,0 1');
  createScene('cave', '');
  paintAuthored('Paint', 'level', '0,1 1');
  paintAuthored('Paint', 'level', '0,2 1');
  expect(rows()).toEqual([
    ['level.tiles.json', ['0,0 1']],
    ['level-2.tiles.json', ['0,0 1', '0,1 1', '0,2 1']],
  ]);
  expect(saved().entities).toEqual([level]);
  undo();
  undo();
  expect(rows()).toEqual([['level.tiles.json', ['0,0 1']]]);
  expect(currentDocument().entities).toEqual([level]);
});
