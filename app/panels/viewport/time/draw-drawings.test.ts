import { expect, test } from 'vitest';
import { seenEnd } from './draw-drawings.ts';

const toScreen = ({ x, y, z }) => (z < 1 ? { x: NaN, y: NaN } : { x, y });

test('a line that passes behind the camera is drawn as far as it is seen', () => {
  const ahead = { x: 0, y: 0, z: 4 };
  const behind = { x: 80, y: 0, z: -4 };
  expect(seenEnd(toScreen, ahead, behind)).toEqual({ x: 0, y: 0 });
  expect(seenEnd(toScreen, behind, ahead).x).toBeCloseTo(30, 1);
  expect(seenEnd(toScreen, behind, { ...ahead, z: 0 }).x).toBeNaN();
});
