import { expect, test } from 'vitest';
import { spanAround, stretchOf, tickAt } from './trail.ts';

const pathThrough = (xs, first = 10) => ({ ref: 'a', first, points: xs.flatMap((x) => [x, 0, 0]) });
const tickOn = (xs, x, y, now) => tickAt([pathThrough(xs)], (place) => place, { x, y }, now);

test('a point on the line gives the nearer end, and one beside it gives nothing', () => {
  expect(tickOn([0, 100, 200], 40, 3, 12)).toBe(10);
  expect(tickOn([0, 100, 200], 60, -3, 12)).toBe(11);
  expect(tickOn([0, 100, 200], 60, 6, 12)).toBeUndefined();
  expect(tickOn([0, 100, 200], -6, 0, 12)).toBeUndefined();
});

test('of several visits to one spot, the nearest in time is taken, and the present is no link', () => {
  const thereAndBack = [0, 50, 100, 150, 100, 50, 0];
  expect(tickOn(thereAndBack, 50, 0, 10)).toBe(11);
  expect(tickOn(thereAndBack, 50, 0, 16)).toBe(15);
  expect(tickOn([0, 0, 0], 0, 0, 11)).toBeUndefined();
});

test('no line crosses the ticks in which the entity had no place', () => {
  expect(tickOn([0, 10, NaN, 90, 100], 50, 0, 10)).toBeUndefined();
  expect(tickOn([0, 10, NaN, 90, 100], 91, 0, 10)).toBe(13);
});

test('a stretch keeps to what the path has', () => {
  const path = pathThrough([0, 1, 2, 3]);
  expect(stretchOf(path, 11, 12)).toEqual(pathThrough([1, 2], 11));
  expect(stretchOf(path, -590, 600)).toEqual(path);
  expect(stretchOf(path, 0, 5).points).toEqual([]);
  expect(stretchOf(path, 20, 30).points).toEqual([]);
});

test('what is asked for covers ten seconds each way, and changes once a second', () => {
  expect(spanAround(1200)).toEqual(spanAround(1259));
  expect(spanAround(1200).from).toBeLessThanOrEqual(600);
  expect(spanAround(1259).to).toBeGreaterThanOrEqual(1859);
});
