import { expect, it } from 'vitest';
import { touchKeysIn } from './touch-keys.ts';

it.each([
  [`['ArrowLeft', 'KeyA', "KeyD", 'Space']`, ['ArrowLeft', 'Space']],
  [`['KeyW', 'KeyA', 'KeyS', 'KeyD', 'Enter']`, ['KeyA', 'KeyW', 'KeyS', 'KeyD', 'Enter']],
  [`'KeyS'`, []],
])('gives a script that names %s the buttons %j', (script, keys) => {
  expect(touchKeysIn([script])).toEqual(keys);
});
