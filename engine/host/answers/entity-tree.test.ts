import { expect, test } from 'vitest';
import { sessionOf, sourcesOf } from '../session.fixture.ts';
import { treeOf } from './entity-tree.ts';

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
