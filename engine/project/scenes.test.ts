import { expect, test } from 'vitest';
import { checkDocument } from './check/check-document.ts';
import { findAllProblems } from './check/problems.ts';
import type { ProjectDocument } from './document.ts';
import { MAIN_SCENE, mergeScene, viewScene } from './scenes.ts';
import { openWorld } from './world/open-world.ts';

const PROJECT: ProjectDocument = {
  orrery: 1,
  traits: { Hunts: { relation: {} } },
  configs: { Guard: { traits: { Hunts: { target: 'hero' } } } },
  entities: [{ id: 'hero' }],
  scenes: {
    cave: { entities: [{ id: 'bat', config: 'Guard' }], spawners: [{ id: 'guards', count: 2, configs: { Guard: 1 } }] },
    ['__proto__']: { entities: [{ id: 'bat', traits: { Hunts: { target: 'hero' } } }] },
  },
};

test('an edit of a view goes back to its scene, and what it did not touch keeps its identity and its place', () => {
  const view = viewScene(PROJECT, 'cave');
  expect(view.scenes![MAIN_SCENE]).toEqual({ entities: PROJECT.entities });
  expect(mergeScene(PROJECT, 'cave', view)).toBe(PROJECT);

  const merged = mergeScene(PROJECT, 'cave', { ...view, name: 'Caves', entities: [] });
  expect(merged.scenes!.cave).toEqual({ ...PROJECT.scenes!.cave, entities: [] });
  expect(Object.keys(merged)).toEqual([...Object.keys(PROJECT), 'name']);
  expect(Object.keys(merged.scenes!)).toEqual(['cave', '__proto__']);
  expect(merged.entities).toBe(PROJECT.entities);
  expect(merged.scenes!['__proto__']).toBe(PROJECT.scenes!['__proto__']);
});

test('faults in a scene have paths that lead to it, and each scene has its own ids', () => {
  expect(checkDocument(PROJECT)).toEqual([]);
  const pathsOf = (cave: unknown) => checkDocument({ ...PROJECT, scenes: { cave } }).map(({ path }) => path!.join('.'));
  expect(pathsOf({ entities: [{ id: 'hero' }, { id: 'hero' }] })).toEqual(['scenes.cave.entities.1.id']);
  expect(pathsOf({ entities: [{ id: 5 }] })).toEqual(['scenes.cave.entities.0.id']);
  expect(pathsOf({ spawners: [{ id: 's', count: 1, configs: { Bat: 1 } }] })).toEqual([
    'scenes.cave.spawners.0.configs.Bat',
  ]);
  expect(pathsOf([])).toEqual(['scenes.cave']);
  expect(checkDocument({ orrery: 1, scenes: { '': {} } })[0]!.message).toBe("A scene's name cannot be empty.");
});

test('an entity may name only one of its own scene, but a config one of any', () => {
  expect(findAllProblems(PROJECT).map(({ path }) => path!.join('.'))).toEqual([
    'scenes.__proto__.entities.0.traits.Hunts.target',
  ]);
  const { world, problems } = openWorld(PROJECT, () => [], { scene: 'cave' });
  expect(problems).toEqual([]);
  expect([world.state.storage.count, world.find('hero')]).toEqual([3, 0]);
  expect(world.debug(world.find('bat'))!.traits).toEqual({ Hunts: { target: null } });
  expect(() => openWorld(PROJECT, () => [], { scene: 'cav' })).toThrow('no scene "cav". Did you mean "cave"?');
});
