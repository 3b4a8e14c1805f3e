import { expect, test } from 'vitest';
import { sessionOf, sourcesOf } from '../session.fixture.ts';
import { openWayTo, treeOf } from './entity-tree.ts';
import { entityOf } from '../../debug/entities.ts';

test('the tree is kept while only values change, and follows every change of structure', () => {
  const { session, step, edit } = sessionOf(sourcesOf(''));
  const tree = () => treeOf(session, { filter: '', toggled: [] });
  const labels = () =>
    tree()
      .rows(0, 9)
      .map(({ depth, label }) => ' '.repeat(depth) + label);
  step();
  const first = tree();
  edit({ op: 'set', ref: 'hero', trait: 'Health', values: { current: 1 } });
  step();
  expect(tree()).toBe(first);

  edit({ op: 'add', ref: 'hero', trait: 'ChildOf' });
  edit({ op: 'set', ref: 'hero', trait: 'ChildOf', values: { target: 'other' } });
  expect(labels()).toEqual(['other', ' hero']);
  edit({ op: 'spawn' });
  expect(labels()).toEqual(['other', ' hero', '#3.0']);
  edit({ op: 'despawn', ref: '#3.0' });
  edit({ op: 'spawn' });
  expect(labels()).toEqual(['other', ' hero', '#3.1']);
  step();
  session.seek({ tick: 1 });
  expect(labels()).toEqual(['hero', 'other']);
});

test('the parts of a config in three dimensions are folded away until one is looked for', () => {
  const children = { leg: { children: { foot: {} } } };
  const configs = { Fox: { traits: { Transform3D: {} }, children }, Flat: { children } };
  const entities = [
    { id: 'fox', config: 'Fox' },
    { id: 'flat', config: 'Flat' },
  ];
  const { session } = sessionOf(sourcesOf('', { configs, entities }));
  const rows = (toggled) => treeOf(session, { filter: '', toggled }).rows(0, 9);
  expect(rows([]).map(({ key, open }) => `${key} ${open}`)).toEqual([
    'fox false',
    'flat true',
    'flat/leg true',
    'flat/leg/foot false',
  ]);
  const { storage } = session.world.state;
  const toggled = openWayTo(storage, entityOf(session.world, 'fox/leg/foot'), ['fox/leg']);
  expect(rows(toggled).map(({ key }) => key)).toContain('fox/leg/foot');
});
