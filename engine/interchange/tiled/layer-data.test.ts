import { gzipSync, zlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { importing } from '../import.fixture.ts';
import { layer, SHEET, tileset, tmx } from './map.fixture.ts';

const GIDS = [1, 0, 0xe0000002, 0x80000008];
const ROWS = ['0,0 :1', '0,1 :2hvd :8h'];
const BYTES = new Uint8Array(Uint32Array.from(GIDS).buffer);
const base64 = (bytes: ArrayLike<number>) => Buffer.from(Uint8Array.from(bytes)).toString('base64');
const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
/** What the zstd command makes of 64 cells of tile 1 and then 192 of tile 2. */
const ZSTD = 'KLUv/QRYfQAAKAEAAAACAgD8QCXyU44Ixrcr1g==';
/** One segment of a stated size, in one block that is stored as it is. */
const storedZstd = (bytes: Uint8Array) => [...MAGIC, 0x20, bytes.length, (bytes.length << 3) | 1, 0, 0, ...bytes];

const packed = (compression: string, bytes: ArrayLike<number>) =>
  `<data encoding="base64" compression="${compression}">\n  ${base64(bytes)}\n</data>`;
const mapOf = (data: string, size = 'width="2" height="2"') =>
  tmx(`${tileset()}<layer id="1" name="Ground" ${size}>${data}</layer>${layer('1,1,1,1', 'id="2" name="Over"')}`);

test.each([
  ['elements', `<data>${GIDS.map((gid) => (gid ? `<tile gid="${gid}"/>` : '<tile/>')).join('')}</data>`],
  ['CSV', `<data encoding="csv">\n${GIDS.join(',\n')}\n</data>`],
  ['base64', packed('', BYTES)],
  ['zlib', packed('zlib', zlibSync(BYTES))],
  ['gzip', packed('gzip', gzipSync(BYTES))],
  ['zstd', packed('zstd', storedZstd(BYTES))],
])('cells and their flips are read from %s', (_, data) => {
  const { rowsOf, report } = importing({ 'a.tmx': mapOf(data), ...SHEET });
  expect(rowsOf('a-layer-1')).toEqual(ROWS);
  expect(report.leftOut).toEqual([]);
});

test('zstd with repeats is unpacked', () => {
  const data = `<data encoding="base64" compression="zstd">${ZSTD}</data>`;
  const { rowsOf } = importing({ 'a.tmx': mapOf(data, 'width="128" height="2"'), ...SHEET });
  expect(rowsOf('a-layer-1')).toEqual(['0,0 64*:1 64*:2', '0,1 128*:2']);
});

test('JSON has its cells as a list or as text, and an infinite map has chunks', () => {
  const size = { width: 2, height: 2 };
  const chunks = [-16, 32].map((x) => ({ ...size, x, y: -2, data: base64(zlibSync(BYTES)) }));
  const layers = [
    { id: 1, data: GIDS },
    { id: 2, encoding: 'base64', compression: 'zlib', chunks },
  ].map((more) => ({ type: 'tilelayer', ...size, ...more }));
  const tilesets = [{ firstgid: 1, tilewidth: 8, tileheight: 8, image: 'sheet.png' }];
  const map = { tilewidth: 8, tileheight: 8, infinite: true, backgroundcolor: '#102030', tilesets, layers };
  const { rowsOf, traitsOf } = importing({ 'a.tmj': map, ...SHEET });
  expect(rowsOf('a-layer-1')).toEqual(ROWS);
  expect(rowsOf('a-layer-2')).toEqual(['-16,-2 :1 47*. :1', '-16,-1 :2hvd :8h 46*. :2hvd :8h']);
  expect(traitsOf('a-background').Appearance).toMatchObject({ color: '#102030', width: 400, height: 32 });
});

const changed = (bytes: Uint8Array, at: number) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
const HUGE_RUN = [0x02, 0x00, 0x10, 7];

test.each([
  ['<data encoding="csv">1,2,3</data>', 'it has data for 3 of its 4 cells'],
  ['<data encoding="csv">1,2,3,4,5</data>', 'it has data for more than its 4 cells'],
  ['<data encoding="csv">1,-2,3,4</data>', '"-2" is no tile\'s number'],
  ['<data encoding="base64">*</data>', 'its data is not base64'],
  ['<data encoding="morse">.</data>', 'its encoding, "morse", is unknown'],
  ['', 'it has no data'],
  [packed('lzma', BYTES), 'its compression, "lzma", is unknown'],
  [packed('zlib', zlibSync(BYTES).slice(0, -6)), 'its compressed data is damaged or cut short'],
  [packed('zlib', changed(zlibSync(BYTES, { level: 0 }), 9)), 'its compressed data is damaged or cut short'],
  [packed('gzip', changed(gzipSync(BYTES, { level: 0 }), 17)), 'its compressed data is damaged or cut short'],
  [packed('zstd', storedZstd(BYTES.slice(4))), 'its compressed data is damaged or cut short'],
  [packed('zlib', zlibSync(new Uint8Array(2 ** 22))), 'its compressed data holds more than it should'],
  [packed('zstd', [...MAGIC, 0, 0x38, ...HUGE_RUN, 1, 0, 0]), 'its compressed data holds more than it should'],
  [packed('zstd', [...MAGIC, 0, 0xa0, 1, 0, 0]), 'its compressed data holds more than it should'],
])('damaged layer %# is named with its file, and the rest comes in', (data, cause) => {
  const { document, report } = importing({ 'a.tmx': mapOf(data), ...SHEET });
  expect(report.leftOut).toEqual([`The layer "Ground" in a.tmx, as ${cause}.`]);
  expect(document.entities.map(({ id }) => id)).toEqual(['a-map', 'a-layer-2']);
});

test('a layer past the limit is refused by its size alone', () => {
  const { report, rowsOf } = importing({
    'a.tmx': mapOf(packed('zlib', []), 'width="100000" height="100000"'),
    ...SHEET,
  });
  expect(report.leftOut).toEqual([
    'The layer "Ground" in a.tmx, as it has 10,000,000,000 cells, and the limit is 16,777,216.',
  ]);
  expect(rowsOf('a-layer-2')).toHaveLength(2);
});
