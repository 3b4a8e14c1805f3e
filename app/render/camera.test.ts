import { expect, test } from 'vitest';
import { areaOf, framing, HOME, panned, toScreen, toWorld, zoomed } from './camera.ts';

const size = { width: 800, height: 400 };
const view = { x: 30, y: -10, zoom: 2, ...size };

test.each([0.25, 3, 1e9, 1e-9])('zooming by %d keeps the point under the cursor, even at the limits', (factor) => {
  const cursor = { x: 100, y: 350 };
  const after = toScreen({ ...zoomed(view, factor, cursor), ...size }, toWorld(view, cursor));
  expect(after).toEqual({ x: expect.closeTo(100), y: expect.closeTo(350) });
});

test('the world follows a pan pixel for pixel', () => {
  expect(toScreen({ ...panned(view, 15, -5), ...size }, view)).toEqual({ x: 415, y: 195 });
});

test('framing holds the whole rectangle, and does not blow up a point', () => {
  const area = areaOf({ ...framing({ left: 0, top: 0, right: 100, bottom: 4000 }, size), ...size });
  expect(area.top).toBeLessThan(0);
  expect(area.bottom).toBeGreaterThan(4000);
  expect(framing({ left: 5, top: 5, right: 5, bottom: 5 }, size)).toEqual({ x: 5, y: 5, zoom: 2 });
  expect(framing({ left: 0, top: NaN, right: Infinity, bottom: 1 }, size)).toEqual(HOME);
});
