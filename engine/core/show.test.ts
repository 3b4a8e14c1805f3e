import { expect, test } from 'vitest';
import type { Field, FieldSpec } from './field.ts';
import { showOf } from './show.ts';

const point: Field = { type: 'struct', fields: { x: 'f32', y: 'f32' } };
const cell: Field = { type: 'struct', fields: { cx: 'i32', cy: 'i32' } };

test('a kind by itself is short for the object form', () => {
  expect(showOf({ type: 'i32', show: 'radius' })).toEqual({ as: 'radius' });
  expect(showOf({ type: 'enum', values: ['a'], show: 'label' })).toEqual({ as: 'label' });
  expect(showOf({ ...point, show: 'point' })).toEqual({ as: 'point' });
  const show = { as: 'path', space: 'parent', closed: true, grid: 16 } as const;
  expect(showOf({ type: 'list', of: cell, show })).toEqual(show);
});

test.each([
  'f32',
  { type: 'f32', show: true },
  { type: 'f32', show: null },
  { type: 'f32', show: 'always' },
  { type: 'f32', show: { in: 'menu' } },
  { type: 'f32', show: { as: 'radius', grid: 0 } },
  { type: 'string', show: 'radius' },
  { type: 'list', of: 'f32', show: 'path' },
  { type: 'struct', fields: { x: 'f32', y: 'string' }, show: 'point' },
  { ...point, show: { as: 'point', space: 'screen' } },
  { ...point, show: 'label' },
])('passes over %j', (spec) => {
  expect(showOf(spec as FieldSpec)).toBeUndefined();
});
