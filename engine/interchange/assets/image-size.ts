import { dataViewOf } from '../../core/data-view.ts';
import { UsageError } from '../../core/errors.ts';
import { chunksOf, isPng } from './png.ts';
import type { Size } from '../../core/geometry.ts';

const textOf = (bytes: Uint8Array) => new TextDecoder('latin1').decode(bytes);

/**
 * The size of an image that browsers show, told from its first bytes whatever its name. Undefined for an SVG that states
 * none. A header that is cut short throws a RangeError.
 */
export function sizeOfImage(bytes: Uint8Array): Size | undefined {
  const view = dataViewOf(bytes);
  const start = textOf(bytes.subarray(0, 4096));
  const checkLength = (length: number) => {
    if (length > bytes.length) throw new UsageError('it is cut short');
  };
  if (isPng(bytes)) {
    const head = dataViewOf(chunksOf(bytes).get('IHDR')![0]!);
    return { width: head.getUint32(0), height: head.getUint32(4) };
  }
  if (bytes[0] === 0xff && bytes[1] === 0xd8) return sizeOfJpeg(bytes);
  if (start.startsWith('GIF8')) return { width: view.getUint16(6, true), height: view.getUint16(8, true) };
  if (start.startsWith('BM')) {
    checkLength(view.getUint32(2, true));
    if (view.getUint32(14, true) === 12) return { width: view.getUint16(18, true), height: view.getUint16(20, true) };
    return { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
  }
  if (start.startsWith('RIFF') && start.startsWith('WEBPVP8', 8)) {
    checkLength(view.getUint32(4, true) + 8);
    return sizeOfWebp(view, start[15]);
  }
  if (start.startsWith('ftyp', 4) && start.includes('ispe')) {
    const at = start.indexOf('ispe');
    return { width: view.getUint32(at + 8), height: view.getUint32(at + 12) };
  }
  const tag = /<svg\b[^>]*/.exec(textOf(bytes))?.[0];
  if (tag === undefined) throw new UsageError('it is damaged, or is no image');
  const lengthOf = (name: string) => Number(new RegExp(`\\s${name}=["']([\\d.]+)(px)?["']`).exec(tag)?.[1]);
  const size = { width: lengthOf('width'), height: lengthOf('height') };
  return size.width > 0 && size.height > 0 ? size : undefined;
}

function sizeOfJpeg(bytes: Uint8Array): Size {
  const view = dataViewOf(bytes);
  for (let at = 2; view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    const isFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (isFrame) {
      const end = bytes.findLastIndex((byte, index) => byte === 0xd9 && bytes[index - 1] === 0xff);
      if (end < at) throw new UsageError('it is cut short');
      return { width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
    }
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  throw new UsageError('it is damaged');
}

function sizeOfWebp(view: DataView, form: string | undefined): Size {
  const bitsAt = (at: number, skipped: number, count: number) =>
    (view.getUint32(at, true) >>> skipped) & ((1 << count) - 1);
  if (form === 'X') return { width: bitsAt(24, 0, 24) + 1, height: bitsAt(26, 8, 24) + 1 };
  if (form === 'L') return { width: bitsAt(21, 0, 14) + 1, height: bitsAt(21, 14, 14) + 1 };
  return { width: bitsAt(26, 0, 14), height: bitsAt(26, 16, 14) };
}
