import { expect, test } from 'vitest';
import type { ProjectDocument } from './document.ts';
import { type Heir, lineageOf, resolveConfig, resolveRecipe } from './inheritance.ts';
import { withDefaults } from './schema.ts';
import { type Item, writerOf } from './edits/apply.ts';
import { rootLayers } from './members.ts';

const Body = {
  fields: { mass: { type: 'f32', default: 1 }, size: { type: 'struct', fields: { w: 'f32', h: 'f32' } } },
} as const;

const project: ProjectDocument = {
  orrery: 1,
  flags: ['Wet'],
  traits: { Body },
  configs: {
    Base: { traits: { Body: { mass: 2, size: { w: 3 } } }, flags: { Wet: true } },
    Heavy: { extends: ['Base'], traits: { Body: { mass: 9 } } },
    Tall: { extends: ['Base'], traits: { Body: { size: { h: 4 } } } },
    Giant: { extends: ['Heavy', 'Tall'] },
    Ghost: { extends: ['Giant'], traits: { Body: null }, flags: { Wet: false } },
  },
};

const writer = (heir: Heir, item: Item) => writerOf(rootLayers(project, heir), item);

test('a shared ancestor counts once, and structs merge field by field', () => {
  expect(lineageOf(project, 'Giant')).toEqual(['Base', 'Heavy', 'Tall', 'Giant']);
  expect(resolveConfig(project, 'Giant').traits.get('Body')).toEqual({ mass: 9, size: { w: 3, h: 4 } });
});

test('a trait that was taken away comes back from its defaults', () => {
  expect(resolveConfig(project, 'Ghost').traits.has('Body')).toBe(false);
  const entity = { id: 'e', config: 'Ghost', traits: { Body: { size: { h: 7 } } } };
  const values = resolveRecipe(project, entity).traits.get('Body')!;
  expect(withDefaults(Body, values)).toEqual({ mass: 1, size: { w: 0, h: 7 } });
  expect(writer(entity, { path: ['Body', 'mass'] })).toBeUndefined();
  expect(writer(entity, { flag: 'Wet' })?.config).toBe('Ghost');
});

test('each value knows who wrote it, even where it equals what it overrides', () => {
  const entity = { id: 'e', config: 'Giant', traits: { Body: { mass: 9 } } };
  expect(writer(entity, { path: ['Body', 'mass'] })?.recipe).toBe(entity);
  expect(writer(entity, { path: ['Body', 'size', 'w'] })?.config).toBe('Base');
  expect(writer(entity, { path: ['Body', 'size', 'h'] })?.config).toBe('Tall');
});

test('a config is resolved once, until a config changes', () => {
  const giant = resolveConfig(project, 'Giant');
  expect(resolveConfig({ ...project, entities: [] }, 'Giant')).toBe(giant);
  const edited = { ...project, configs: { ...project.configs, Base: { traits: { Name: {} } } } };
  expect([...resolveConfig(edited, 'Giant').traits.keys()]).toEqual(['Name', 'Body']);
});
