import { expect, test } from 'vitest';
import { mapOf } from '../../core/tiles/tiles.fixture.ts';
import { blankMap, editMap, withCells, withKind, withNewKind, withoutKind } from './paint.ts';

const edited = (text, change) => JSON.parse(editMap(text, change));

test('painting and erasing leave the other cells as they are', () => {
  expect(edited(mapOf(['##c']), (map) => withCells(map, '0,0 .;-1,1 2')).rows).toEqual(['1,0 1 :7', '-1,1 2']);
  expect(() => edited(blankMap(16), (map) => withCells(map, '0,0 9'))).toThrow('has kind 9, which the map lacks');
});

test('each kind has a name of its own', () => {
  const { kinds } = edited(blankMap(16), (map) => withNewKind(withNewKind(map).map).map);
  expect(Object.values(kinds).map(({ name }) => name)).toEqual(['wall', 'kind', 'kind-2']);
  const rename = (name) => edited(mapOf([]), (map) => withKind(map, 2, { name }));
  expect(() => rename('wall')).toThrow('This layer already has a kind named "wall".');
  expect(() => rename(' ')).toThrow('A kind needs a name');
});

test('a deleted kind leaves its cells their tiles', () => {
  const { rows, kinds } = edited(mapOf(['#H#']), (map) => withoutKind(withCells(map, '2,0 1:8'), 1));
  expect([rows, Object.keys(kinds)]).toEqual([['1,0 2 :8'], ['2']]);
});
