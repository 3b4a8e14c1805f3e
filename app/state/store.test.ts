import { expect, test } from 'vitest';
import { createStore, endLifetime } from './store.ts';

test('each store starts afresh when its lifetime ends, but for its lasting members', () => {
  const stores = ['app', 'project', 'world'].map((lifetime) => createStore(lifetime, { text: '', size: 1 }, ['size']));
  const texts = () => stores.map((store) => store.getState().text);
  for (const store of stores) store.setState({ text: 'typed', size: 2, extra: true });
  endLifetime('world');
  expect(texts()).toEqual(['typed', 'typed', '']);
  stores[2].setState({ text: 'again' });
  endLifetime('project');
  expect(texts()).toEqual(['typed', '', '']);
  expect(stores[1].getState()).toEqual({ text: '', size: 2 });
});
