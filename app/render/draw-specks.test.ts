import { expect, test } from 'vitest';
import { plotSpecks } from './draw-specks.ts';
import { frameWith } from './frame.fixture.ts';

test('specks are written in RGBA order, and never wrap round an edge', () => {
  const dot = { width: 1, height: 1, color: 0x11223344 };
  const frame = frameWith({ ...dot, x: -1, y: 0.5 }, { ...dot, x: 2 }, { ...dot, x: -2 }, { ...dot, x: NaN });
  const pixels = new Uint32Array(6);
  plotSpecks(pixels, frame, [0, 1, 2, 3], { x: 0, y: 0, zoom: 1, width: 3, height: 2 });
  expect([...pixels].map(Boolean)).toEqual([false, false, false, true, false, false]);
  expect([...new Uint8Array(pixels.buffer, 12, 4)]).toEqual([0x11, 0x22, 0x33, 0x44]);
});
