import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, fuzz } from '../../fuzz.fixture.ts';
import { cellText, parseCell } from './cell.ts';
import { CellGrid } from './cells.ts';
import { addressAt, cornerOf, rangeOver } from './grid.ts';
import { readTileMap } from './read-tile-map.ts';
import { GRIDS, mapOf, SQUARES, worldOf } from './tiles.fixture.ts';
import { writeTileMap } from './write-tile-map.ts';

const listed = (cells) => {
  const all = [];
  cells.each((...cell) => all.push(cell));
  return all;
};
const edited = (change) => JSON.stringify({ ...JSON.parse(mapOf(['#'])), ...change });

test('a row is one line of runs, so that one changed cell is one changed line', () => {
  const before = mapOf(['  ###  H', '', 'cg']).split('\n');
  expect(before).toContain('    "2,0 3*1 2*. 2",');
  const after = mapOf(['  ###  H', '', 'c#']).split('\n');
  expect(after.filter((line) => !before.includes(line))).toEqual(['    "0,2 :7 1"']);
});

test('any cells come back from their text, however far apart', () => {
  const place = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.integer({ min: -1e6, max: 1e6 }));
  const words = fc.constantFrom('1', '2', '1:7hv+8d@-3,2.5%40^2', ':8');
  const map = readTileMap(mapOf([]));
  const roundTrip = (entries) => {
    const cells = new CellGrid();
    for (const entry of entries) cells.set(...entry);
    expect(listed(readTileMap(writeTileMap({ ...map, cells })).cells)).toEqual(listed(cells));
    for (const [, , word] of entries) expect(cellText(parseCell(word))).toBe(word);
  };
  fc.assert(fc.property(fc.array(fc.tuple(place, place, words), { maxLength: 60 }), roundTrip), { seed: 1 });
});

test('a member that it does not know is kept', () => {
  expect(JSON.parse(writeTileMap(readTileMap(edited({ note: 'mine' })))).note).toBe('mine');
});

test.each([
  ['{', 'It is not whole JSON.'],
  ['[]', 'It is not a tile map'],
  [edited({ orreryTiles: 2 }), 'It has format 2, and this Orrery reads up to 1.'],
  [edited({ grid: { ...SQUARES, width: 0 } }), 'grid.width must be a number above 0, not 0.'],
  [edited({ kinds: { 1: { name: 'wall', color: 'red' } } }), 'kinds.1.color must be a colour'],
  [edited({ rows: ['1 1'] }), 'rows[0]: "1 1" does not start with a column and a row'],
  [edited({ rows: ['0,0 9'] }), 'The cell "9" has kind 9, which the map lacks.'],
  [edited({ rows: ['0,0 :7x'] }), '":7x" is not a cell'],
  [edited({ rows: ['0,0 99999999999*1'] }), 'more than 1,000,000 cells from the origin'],
  [edited({ rows: ['0,0 999999*1', '0,16 999999*1'] }), 'A layer has room for 16,777,216 cells'],
])('a damaged map is refused with its cause: %#', (text, message) => {
  expect(() => readTileMap(text)).toThrow(message);
});

test('a map with any one character changed is read or refused, and never trips the reader', () => {
  const text = mapOf(['#H', 'cg'], GRIDS[4]);
  const marks = fc.constantFrom(...'09-*:"{}[],. x', '');
  const changed = fc
    .tuple(fc.nat(text.length), marks)
    .map(([at, mark]) => text.slice(0, at) + mark + text.slice(at + 1));
  fuzz(changed, readTileMap, 1000);
  fuzz(damaged(text), readTileMap);
});

test.each(GRIDS)('the middle of a cell lies in that cell, and in any range over it: $shape', (grid) => {
  const index = fc.integer({ min: -50, max: 50 });
  const holds = (column, row) => {
    const corner = cornerOf(grid, column, row);
    const x = corner.x + grid.width / 2;
    const y = corner.y + grid.height / 2;
    expect(addressAt(grid, { x, y })).toEqual({ column, row });
    const range = rangeOver(grid, { left: x - 33, top: y, right: x, bottom: y + 47 });
    expect(range.left <= column && column <= range.right && range.top <= row && row <= range.bottom).toBe(true);
  };
  fc.assert(fc.property(index, index, holds), { seed: 1 });
});

test('a stored map of version 1 is read whole, and written as it was', () => {
  const text = readFileSync(new URL('../../../e2e/frozen/level-1.tiles.json', import.meta.url), 'utf8');
  expect(writeTileMap(readTileMap(text))).toBe(text);
  const { tiles } = worldOf({ level: text });
  expect(tiles.at({ x: -7, y: 6 })).toMatchObject({ name: 'wall', solid: true, properties: { hard: 3 } });
  expect(tiles.at({ x: 35, y: 6 })).toMatchObject({ name: 'ladder', class: 'coin', solid: false });
  expect(tiles.at({ x: 14, y: 15 })).toMatchObject({ name: 'coin', solid: true, column: 0, row: 1 });
});
