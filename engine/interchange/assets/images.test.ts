import { gzipSync, zlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { damagedBytes, fuzz } from '../../fuzz.fixture.ts';
import { png } from './image.fixture.ts';
import { importing } from '../import.fixture.ts';
import { layer, tileset, tmx } from '../tiled/map.fixture.ts';
import { flattenAseprite } from './aseprite.ts';
import { readPlainBmp } from './bmp.ts';
import { sizeOfImage } from './image-size.ts';
import { causeOf } from './images.ts';
import { chunk, readPng } from './png.ts';
import { unpack } from './unpack.ts';

test.each([
  ['orc.big.png', 'assets/orc.big-2.png'],
  ['.png', 'assets/_png-2'],
])('%s gets a number where the project has another image of its name', (name, asset) => {
  let asked = 0;
  const assetAt = (path: string) => {
    if (++asked > 10) throw new Error('It never finds a free name.');
    return path.includes('-2') ? undefined : 'another';
  };
  expect([...importing({ [name]: png(1, 1) }, undefined, { assetAt }).assets.keys()]).toEqual([asset]);
});

const bytesOf = (...parts: (string | ArrayLike<number>)[]) =>
  Uint8Array.from(
    parts.flatMap((part) => [...(typeof part === 'string' ? Buffer.from(part, 'latin1') : Array.from(part))]),
  );
const zeros = (count: number) => new Uint8Array(count);
const words = (...values: number[]) => new Uint8Array(Uint16Array.from(values).buffer);

/** `head` is its width, height, depth, colour type and interlacing. */
function pngOf(
  [width = 0, height = 0, depth = 0, type = 0, interlaced = 0]: number[],
  rows: number[],
  ...more: Uint8Array[]
) {
  const head = bytesOf([0, 0, width >> 8, width, 0, 0, height >> 8, height, depth, type, 0, 0, interlaced]);
  const data = chunk('IDAT', zlibSync(Uint8Array.from(rows)));
  return bytesOf(png(1, 1).slice(0, 8), chunk('IHDR', head), ...more, data, chunk('IEND', zeros(0)));
}

const HEADERS = [
  ['PNG', png(3, 2)],
  ['GIF', bytesOf('GIF89a', words(3, 2))],
  ['BMP', bytesOf('BM', zeros(12), words(40, 0, 3, 0, -2, -1))],
  ['JPEG', bytesOf([0xff, 0xd8, 0xff, 0xe0, 0, 3, 0, 0xff, 0xc0, 0, 8, 8, 0, 2, 0, 3, 0xff, 0xd9])],
  ['WebP', bytesOf('RIFF', words(22, 0), 'WEBPVP8X', zeros(8), [2, 0, 0, 1, 0, 0])],
  ['AVIF', bytesOf(zeros(4), 'ftypavifispe', zeros(7), [3, 0, 0, 0, 2])],
  ['SVG', bytesOf('<?xml version="1.0"?><svg stroke-width="9" width="3px" height="2"/>')],
];

test.each(HEADERS)('the size of a %s is read from its header', (_, bytes) => {
  expect(sizeOfImage(bytes)).toEqual({ width: 3, height: 2 });
});

test('PNGs are read through their filters, palettes and interlacing', () => {
  const reds = (bytes: Uint8Array) => [...readPng(bytes).rgba].filter((_, index) => index % 4 === 0);
  expect(reds(pngOf([2, 4, 8, 0], [1, 10, 5, 2, 1, 1, 3, 1, 1, 4, 1, 1]))).toEqual([10, 15, 11, 16, 6, 12, 7, 13]);
  expect(reds(pngOf([2, 2, 8, 0, 1], [0, 1, 0, 2, 0, 3, 4]))).toEqual([1, 2, 3, 4]);
  const indexed = pngOf(
    [2, 1, 1, 3],
    [0, 0x40],
    chunk('PLTE', bytesOf([1, 2, 3, 4, 5, 6])),
    chunk('tRNS', bytesOf([9])),
  );
  expect([...readPng(indexed).rgba]).toEqual([1, 2, 3, 9, 4, 5, 6, 255]);
});

const BMP = bytesOf(
  'BM',
  words(62, 0, 0, 0, 54, 0, 40, 0, 2, 0, 1, 0, 1, 24),
  zeros(24),
  [255, 0, 255, 254, 0, 255, 0, 0],
);

const mapWith = (image: string) =>
  tmx(tileset().replace('"sheet.png"', image).replaceAll('"8"', '"1"') + layer('1,0,0,0'));

test.each([
  ['sheet.png', pngOf([2, 1, 8, 2], [0, 255, 0, 255, 255, 0, 254])],
  ['sheet.bmp', BMP],
  [
    'index.bmp',
    bytesOf(
      'BM',
      words(66, 0, 0, 0, 62, 0, 40, 0, 2, 0, 1, 0, 1, 4),
      zeros(24),
      [254, 0, 255, 0, 255, 0, 255, 0, 0x10],
      zeros(3),
    ),
  ],
])("a tileset's transparent colour is made so in %s", (name, sheet) => {
  const { assets } = importing({ 'a.tmx': mapWith(`"${name}" trans="ff00ff"`), [name]: sheet });
  expect([...readPng(assets.get(`assets/${name.slice(0, -3)}png`)).rgba]).toEqual([0, 0, 0, 0, 255, 0, 254, 255]);
});

function aseprite(blend: number): Uint8Array {
  const part = (type: number, data: Uint8Array) => bytesOf(words(data.length + 6, 0, type), data);
  const sheet = (flags: number, opacity: number) => part(0x2004, words(flags, 0, 0, 0, 0, blend, opacity, 0, 0));
  const cel = (index: number, x: number, color: number[]) =>
    part(0x2005, bytesOf(words(index, x, 0), [255], words(2), zeros(7), words(1, 1), zlibSync(Uint8Array.from(color))));
  const cels = [cel(0, 1, [200, 0, 0, 255]), cel(1, 1, [0, 0, 200, 255]), cel(2, 0, [9, 9, 9, 255])];
  const chunks = bytesOf(sheet(1, 255), sheet(1, 51), sheet(0, 255), ...cels);
  return bytesOf(words(0, 0, 0xa5e0, 1, 2, 1, 32, 1), zeros(112), words(chunks.length + 16, 0), zeros(12), chunks);
}

test('an Aseprite file comes in as a PNG of its visible layers', () => {
  const { assets, report } = importing({ 'a.tmx': mapWith('"art.aseprite"'), 'art.aseprite': aseprite(0) });
  expect([...readPng(assets.get('assets/art.png')).rgba]).toEqual([0, 0, 0, 0, 160, 0, 40, 255]);
  expect(report.notes.join()).toContain('art.aseprite');
});

test.each([
  ['a.tga', zeros(20), 'Images of a kind that a browser cannot show: a.tga.'],
  ['a.png', bytesOf('text'), 'The image a.png, as it is damaged, or is no image.'],
  ['a.png', png(4, 4).with(45, 1), 'The image a.png, as it is damaged.'],
  ['a.gif', bytesOf('GIF89a'), 'The image a.gif, as it is damaged or cut short.'],
  ['a.ase', aseprite(1), 'The image a.ase, as it has a blend mode or a tilemap layer, so export it as a PNG.'],
  [
    'a.png',
    pngOf([60_000, 60_000, 8, 6], []),
    'The image a.png, as it has 60,000 by 60,000 pixels, and the limit is 16,384 to a side and 67,108,864 in all.',
  ],
])('a bad %s is named, and not as unused, and its cells still come in', (name, bytes, line) => {
  const { report, rowsOf } = importing({ [name]: bytes, 'a.tmx': mapWith(`"${name}" trans="ff00ff"`), 'notes.md': '' });
  expect(report.leftOut).toEqual([line, 'Files that nothing uses: notes.md.']);
  expect(report.images.made).toEqual([]);
  expect(rowsOf('a-layer-1')).toEqual(['0,0 :1']);
});

/** Gives the damage a checksum that matches it, so that it reaches what lies behind. */
const pngWithHead = (head: Uint8Array) => bytesOf(png(2, 2).slice(0, 8), chunk('IHDR', head), png(2, 2).slice(33));
const ZSTD = bytesOf([0x28, 0xb5, 0x2f, 0xfd, 0x20, 4, 0x21, 0, 0, 1, 2, 3, 4]);

test.each([
  ...HEADERS.map(([kind, bytes]) => [`${kind}'s header`, bytes, sizeOfImage]),
  ['PNG', png(2, 2).slice(16, 29), (head) => readPng(pngWithHead(head))],
  ['BMP', BMP, (bytes) => readPlainBmp(bytes, sizeOfImage(bytes) ?? { width: 2, height: 1 })],
  ['Aseprite file', aseprite(0), flattenAseprite],
  ['gzip stream', gzipSync(zeros(4), { mtime: 0 }), (bytes) => unpack('gzip', bytes, 4)],
  ['zstd stream', ZSTD, (bytes) => unpack('zstd', bytes, 4)],
])('a damaged %s is read, or refused with a cause', (_, sample, read) => {
  expect(read(sample)).toBeDefined();
  fuzz(
    damagedBytes(sample),
    (bytes) => {
      try {
        read(bytes);
      } catch (error) {
        expect(causeOf(error)).not.toBe('');
      }
    },
    200,
  );
});
