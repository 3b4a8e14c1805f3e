import { afterEach, beforeEach, expect, test } from 'vitest';
import BUILT_INS, { Input } from '../core/built-ins.ts';
import { trait } from '../core/definitions.ts';
import { worldHash } from '../debug/world-view.ts';
import * as library from '../index.ts';
import { builtInSpecs, isBuiltIn } from './built-ins.ts';
import { checkDocument } from './check/check-document.ts';
import { nameProblem } from './names.ts';
import { open } from './project.fixture.ts';
import { traitsOf } from './schema.ts';
import { generateModule, genFingerprint } from './scripts/gen.ts';
import { loadProject } from './world/load-project.ts';

/** Stands for a built-in trait that a later version adds. */
const Glow = trait('Glow', { power: { type: 'f32', default: 3 } });
const addGlow = () => BUILT_INS.set('Glow', { definition: Glow, doc: 'Shines.' });
beforeEach(addGlow);
afterEach(() => BUILT_INS.delete('Glow'));

const lamp = (values) => ({ orrery: 1, entities: [{ id: 'lamp', traits: { Glow: values } }] });

test('a row gives a project the trait, in its files, its scripts and its world', () => {
  const script = `import { system } from 'orrery-ecs';
import { Glow } from './orrery.gen';
export default [system({ name: 'dim', updates: [Glow], run: ({ world }) => world.query(Glow).each((glow) => glow.power--) })];`;
  const { world, faults } = open(lamp({}), { 'main.ts': script });
  world.tick(1 / 60);
  expect([...checkDocument(lamp({})), ...faults]).toEqual([]);
  expect(world.get(world.find('lamp'), Glow)).toEqual({ power: 2 });
  expect(generateModule(lamp({}))).toContain('/** Shines. */\nexport const Glow = orrery.Glow;');
});

test.each([
  ['Glow', 'traits', { Glow: {} }],
  ['Glow', 'flags', ['Glow']],
  ['Glow', 'resources', { Glow: {} }],
  ['Glow', 'events', { Glow: {} }],
  ['Input', 'traits', { Input: {} }],
  ['Input', 'flags', ['Input']],
  ['Input', 'resources', { Input: {} }],
  ['Input', 'events', { Input: {} }],
])("%s gives way to one of a project's own %s", (name, section, own) => {
  const document = { orrery: 1, [section]: own };
  const definition = open(document).definitions.byName.get(name);
  expect([...checkDocument(document)]).toEqual([]);
  expect([Glow, Input]).not.toContain(definition);
  expect(`${definition.kind}s`).toBe(section);
  expect(builtInSpecs(document)).not.toHaveProperty(name);
  expect(isBuiltIn(name, traitsOf(document)[name])).toBe(false);
  expect(generateModule(document).match(new RegExp(`export const ${name} = orrery.\\w+`, 'g'))).toEqual([
    `export const ${name} = orrery.${definition.kind}`,
  ]);
});

test("it gives way to a script's own trait too", () => {
  const script = `import { system, trait } from 'orrery-ecs';
const Glow = trait('Glow', { hue: 'u8' });
export default [system({ name: 'make', phase: 'setup', run: ({ world }) => world.spawn(Glow({ hue: 7 })) })];`;
  const { world, views } = open({}, { 'main.ts': script });
  world.tick(1 / 60);
  expect(views()).toMatchObject([{ traits: { Glow: { hue: 7 } } }]);
});

test('a project that does not use it has the world that it had, and its orrery.gen.ts stays up to date', () => {
  const document = { orrery: 1, entities: [{ id: 'rock', traits: { Transform: {} } }] };
  const outputs = ({ world } = open(document)) => [worldHash(world), [...world.state.storage.registry.byName.keys()]];
  BUILT_INS.delete('Glow');
  const before = outputs();
  const generated = { Transform: library.Transform, configs: {}, default: genFingerprint(document) };
  addGlow();
  expect(outputs()).toEqual(before);
  expect(outputs({ world: loadProject(JSON.stringify(document), { 'orrery.gen.ts': generated }) })).toEqual(before);
});

test('nothing of the project can take the name while a config or an entity has the built-in', () => {
  expect(nameProblem('Glow', { orrery: 1 })).toBeUndefined();
  const inScene = {
    orrery: 1,
    scenes: { cave: { entities: [{ id: 'a', children: { b: { traits: { Glow: {} } } } }] } },
  };
  for (const document of [lamp({ power: 9 }), inScene]) {
    expect(nameProblem('Glow', document)).toBe(
      '"Glow" is a built-in trait that the project uses. Choose another name.',
    );
  }
});

test('only the first four names are reserved', () => {
  const refused = [...BUILT_INS.keys()].filter((name) => nameProblem(name));
  expect(refused).toEqual(['Transform', 'Appearance', 'Name', 'ChildOf']);
});
