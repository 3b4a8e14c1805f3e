import { expect, test } from 'vitest';
import { LOCKED, MARKER } from '../../../engine/frame/frame.ts';
import { hitTest, indexesIn } from './hit-test.ts';
import { frameWith } from '../../render/frame.fixture.ts';
import { RECTANGLE, TRIANGLE } from '../../render/shapes.ts';

test('the frontmost entity wins, wherever the centres are', () => {
  expect(hitTest(frameWith({}, { x: 30, width: 100, height: 100 }), { x: 0, y: 0 }, 1)).toBe(1);
});

test('a hit follows the shape and its rotation', () => {
  const bar = frameWith({ shape: RECTANGLE, width: 200, height: 20, rotation: Math.PI / 4 });
  expect(hitTest(bar, { x: 60, y: 60 }, 1)).toBe(0);
  expect(hitTest(bar, { x: 60, y: -60 }, 1)).toBeUndefined();
  const triangle = frameWith({ shape: TRIANGLE, width: 100, height: 100 });
  expect(hitTest(triangle, { x: -45, y: 40 }, 1)).toBe(0);
  expect(hitTest(triangle, { x: 45, y: 40 }, 1)).toBeUndefined();
  expect(hitTest(frameWith({ width: 100, height: 100 }), { x: 45, y: 45 }, 1)).toBeUndefined();
});

test('a speck or a marker on a backdrop is hit from a few pixels away, at any zoom', () => {
  const frame = frameWith({ width: 5000, height: 5000 }, { x: 500, width: 1, height: 1 }, { x: 900, shape: MARKER });
  expect(hitTest(frame, { x: 540, y: 0 }, 0.1)).toBe(1);
  expect(hitTest(frame, { x: 540, y: 0 }, 1)).toBe(0);
  expect(hitTest(frame, { x: 904, y: 0 }, 1)).toBe(2);
});

test('a box takes a backdrop only whole, and neither it nor a click takes what is locked', () => {
  const frame = frameWith({ width: 400, height: 400 }, { x: 30 }, { x: 60, state: LOCKED }, { x: 900 });
  const view = { x: 0, y: 0, zoom: 1, width: 700, height: 500 };
  const box = (reach: number) => ({ left: -reach, top: -reach, right: reach, bottom: reach });
  expect([indexesIn(frame, box(100), view), indexesIn(frame, box(201), view)]).toEqual([[1], [0, 1]]);
  expect(hitTest(frame, { x: 60, y: 0 }, 1)).toBe(0);
});
