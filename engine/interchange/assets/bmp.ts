import { dataViewOf } from '../../core/data-view.ts';
import { blankPixels, type Pixels } from './pixels.ts';
import type { Size } from '../../core/geometry.ts';

const FILE_HEADER = 14;

/** Undefined unless it is a BMP that is not compressed, with 24 bits to a pixel or a palette. */
export function readPlainBmp(bytes: Uint8Array, size: Size): Pixels | undefined {
  const view = dataViewOf(bytes);
  if (view.getUint16(0) !== 0x424d || view.getUint32(FILE_HEADER, true) < 40) return undefined;
  const bits = view.getUint16(28, true);
  if (view.getUint32(30, true) !== 0 || ![1, 4, 8, 24].includes(bits)) return undefined;
  const pixels = blankPixels(size);
  const { width, height, rgba } = pixels;
  const palette = FILE_HEADER + view.getUint32(FILE_HEADER, true);
  const isTopDown = view.getInt32(22, true) < 0;
  for (let row = 0; row < height; row++) {
    const start = view.getUint32(10, true) + (isTopDown ? row : height - 1 - row) * Math.ceil((width * bits) / 32) * 4;
    for (let column = 0; column < width; column++) {
      const at = start + ((column * bits) >> 3);
      const indexOf = () => (view.getUint8(at) >> (8 - bits - ((column * bits) & 7))) & ((1 << bits) - 1);
      const blue = bits === 24 ? at : palette + indexOf() * 4;
      rgba.set(
        [view.getUint8(blue + 2), view.getUint8(blue + 1), view.getUint8(blue), 255],
        (row * width + column) * 4,
      );
    }
  }
  return pixels;
}
