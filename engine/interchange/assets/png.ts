import { zlibSync } from 'fflate';
import { dataViewOf } from '../../core/data-view.ts';
import { UsageError } from '../../core/errors.ts';
import { joinBytes } from '../../core/join-bytes.ts';
import { crc32 } from '../crc32.ts';
import { blankPixels, type Pixels } from './pixels.ts';
import { unpack } from './unpack.ts';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** By colour type: grey, RGB, palette, grey with alpha, RGB with alpha. */
const CHANNELS: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
type Pass = readonly [left: number, top: number, stepX: number, stepY: number];
const INTERLACED: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export const isPng = (bytes: Uint8Array) => SIGNATURE.every((byte, at) => bytes[at] === byte);

/** The data of each kind of chunk. Refuses a file that is cut short, or that is damaged in a chunk that its picture needs. */
export function chunksOf(bytes: Uint8Array): Map<string, Uint8Array[]> {
  const view = dataViewOf(bytes);
  const chunks = new Map<string, Uint8Array[]>();
  for (let at = SIGNATURE.length; !chunks.has('IEND');) {
    const end = at + 12 > bytes.length ? Infinity : at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) throw new UsageError('it is cut short');
    const kind = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const isNeeded = kind === 'IHDR' || kind === 'PLTE' || kind === 'IDAT';
    if (isNeeded && crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) throw new UsageError('it is damaged');
    if (!chunks.has(kind)) chunks.set(kind, []);
    chunks.get(kind)!.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  if (chunks.get('IHDR')?.[0]!.length !== 13 || !chunks.has('IDAT')) throw new UsageError('it is damaged');
  return chunks;
}

export function readPng(bytes: Uint8Array): Pixels {
  const chunks = chunksOf(bytes);
  const head = dataViewOf(chunks.get('IHDR')![0]!);
  const pixels = blankPixels({ width: head.getUint32(0), height: head.getUint32(4) });
  const depth = head.getUint8(8);
  const type = head.getUint8(9);
  const bits = depth * (CHANNELS[type] ?? 0);
  if (!bits || ![1, 2, 4, 8, 16].includes(depth)) throw new UsageError('it is damaged');
  const colorAt = colorReader(type, depth, chunks);
  const passes = (head.getUint8(12) ? INTERLACED : [[0, 0, 1, 1] as const]).map(([left, top, stepX, stepY]) => {
    const columns = Math.ceil((pixels.width - left) / stepX);
    const rows = columns > 0 ? Math.ceil((pixels.height - top) / stepY) : 0;
    return { left, top, stepX, stepY, columns, rows, length: Math.ceil((columns * bits) / 8) };
  });
  const size = passes.reduce((sum, { rows, length }) => sum + rows * (length + 1), 0);
  const data = unpack('zlib', joinBytes(chunks.get('IDAT')!), size);
  let at = 0;
  for (const { left, top, stepX, stepY, columns, rows, length } of passes) {
    let above: Uint8Array = new Uint8Array(length);
    for (let row = 0; row < rows; row++, at += length + 1) {
      const line = data.subarray(at + 1, at + 1 + length);
      unfilter(data[at]!, line, above, Math.ceil(bits / 8));
      const start = (top + row * stepY) * pixels.width + left;
      for (let column = 0; column < columns; column++)
        pixels.rgba.set(colorAt(line, column), (start + column * stepX) * 4);
      above = line;
    }
  }
  return pixels;
}

function unfilter(filter: number, line: Uint8Array, above: Uint8Array, step: number): void {
  for (let at = 0; filter > 0 && at < line.length; at++) {
    const left = at < step ? 0 : line[at - step]!;
    const up = above[at]!;
    const corner = at < step ? 0 : above[at - step]!;
    line[at]! += filter === 1 ? left : filter === 2 ? up : filter === 3 ? (left + up) >> 1 : paeth(left, up, corner);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

function colorReader(type: number, depth: number, chunks: ReadonlyMap<string, Uint8Array[]>) {
  const channels = CHANNELS[type]!;
  const most = (1 << depth) - 1;
  const palette = chunks.get('PLTE')?.[0] ?? new Uint8Array();
  const clear = chunks.get('tRNS')?.[0] ?? new Uint8Array();
  const sampleAt = (line: Uint8Array, index: number, depth: number) =>
    depth === 16
      ? (line[index * 2]! << 8) | line[index * 2 + 1]!
      : (line[(index * depth) >> 3]! >> (8 - depth - ((index * depth) & 7))) & most;
  const samples = new Uint16Array(channels);
  const isClear = (sample: number, channel: number) => sample === sampleAt(clear, channel, 16);
  const color = new Uint8ClampedArray(4);
  return (line: Uint8Array, column: number) => {
    for (let channel = 0; channel < channels; channel++)
      samples[channel] = sampleAt(line, column * channels + channel, depth);
    const first = samples[0]!;
    for (let channel = 0; channel < 3; channel++) {
      color[channel] =
        type === 3 ? (palette[first * 3 + channel] ?? 0) : (samples[channels > 2 ? channel : 0]! * 255) / most;
    }
    if (type === 3) color[3] = clear[first] ?? 255;
    else if (type >= 4) color[3] = (samples[channels - 1]! * 255) / most;
    else color[3] = clear.length > 0 && samples.every(isClear) ? 0 : 255;
    return color;
  };
}

export function writePng({ width, height, rgba }: Pixels): Uint8Array {
  const length = width * 4;
  const rows = new Uint8Array((length + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(rgba.subarray(row * length, (row + 1) * length), row * (length + 1) + 1);
  const head = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0);
  dataViewOf(head).setUint32(0, width);
  dataViewOf(head).setUint32(4, height);
  const chunks = [chunk('IHDR', head), chunk('IDAT', zlibSync(rows)), chunk('IEND', new Uint8Array())];
  return joinBytes([Uint8Array.from(SIGNATURE), ...chunks]);
}

export function chunk(kind: string, data: Uint8Array): Uint8Array {
  const bytes = joinBytes([new Uint8Array(4), new TextEncoder().encode(kind), data, new Uint8Array(4)]);
  dataViewOf(bytes).setUint32(0, data.length);
  dataViewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}
