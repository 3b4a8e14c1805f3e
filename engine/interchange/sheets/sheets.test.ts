import { expect, test } from 'vitest';
import { damaged, fuzz } from '../../fuzz.fixture.ts';
import { readAsepriteJson } from './aseprite-json.ts';
import { cellsOf, guessGrid } from './grid.ts';

const SHEET = { width: 40, height: 10 };
const frameAt = (index, more) => ({
  frame: { x: index * 10, y: 0, w: 10, h: 10 },
  spriteSourceSize: { x: 0, y: 0, w: 10, h: 10 },
  sourceSize: { w: 10, h: 10 },
  duration: 100 + index,
  ...more,
});
const FRAMES = [0, 1, 2, 3].map((index) => frameAt(index));
const read = (meta, frames = FRAMES) => readAsepriteJson('hero.json', JSON.stringify({ frames, meta }), SHEET);
const orderOf = ({ frames }) => frames.map(({ x }) => x / 10).join('');

test('a grid has the whole cells that fit, and is told again from those in use', () => {
  const grid = { width: 8, height: 6, margin: 2, spacing: 1 };
  const sheet = { width: 28, height: 20 };
  const cells = cellsOf(grid, sheet);
  expect(cells.map(({ x, y }) => `${x},${y}`)).toEqual(['2,2', '11,2', '20,2', '2,9', '11,9', '20,9']);
  expect(guessGrid(cells.slice(3), sheet)).toEqual(grid);
  expect(guessGrid([], { width: 96, height: 24 })).toMatchObject({ width: 24, height: 24 });
  expect(cellsOf({ ...grid, margin: 50 }, sheet)).toEqual([]);
});

test('the hash form reads as the array form does, and without tags all frames are one clip', () => {
  const sheet = read({});
  expect(read({}, Object.fromEntries(FRAMES.map((frame, at) => [`hero ${at}.aseprite`, frame])))).toEqual(sheet);
  expect(sheet.clips).toEqual([{ name: 'default', loop: true, frames: sheet.frames }]);
  expect(sheet.frames[1]).toEqual({ x: 10, y: 0, width: 10, height: 10, seconds: 0.101 });
});

test.each([
  ['forward', undefined, '123'],
  ['reverse', '2', '321321'],
  ['pingpong', undefined, '1232'],
  ['pingpong', '3', '1232123'],
  ['pingpong_reverse', undefined, '3212'],
  ['pingpong_reverse', '1', '321'],
])('a tag that goes %s with the repeat %s shows %s', (direction, repeat, order) => {
  const [clip] = read({ frameTags: [{ name: 'run', from: 1, to: 3, direction, repeat }] }).clips;
  expect([orderOf(clip), clip.loop]).toEqual([order, repeat === undefined]);
});

test('a trimmed frame keeps its place, and a pivot that moves stays at the Transform', () => {
  const trimmed = frameAt(1, { frame: { x: 10, y: 0, w: 4, h: 5 }, spriteSourceSize: { x: 1, y: 2, w: 4, h: 5 } });
  const key = (frame, x) => ({ frame, bounds: { x, y: 2, w: 2, h: 8 }, pivot: { x: 1, y: 8 } });
  const slices = [
    { name: 'hit', keys: [{ frame: 0, bounds: { x: 0, y: 0 } }] },
    { name: 'feet', keys: [key(0, 4), key(2, 6)] },
  ];
  const { frames, pivot, notes } = read({ slices }, FRAMES.with(1, trimmed));
  expect(pivot).toEqual({ x: 0.5, y: 1 });
  expect(frames[1].trim).toEqual({ left: 1, top: 2, right: 5, bottom: 3 });
  expect(frames[3].trim).toEqual({ left: -2, top: 0, right: 2, bottom: 0 });
  expect(notes).toEqual(['Slices are read only for one pivot. Left out: "hit".']);
});

test("in a sheet of several sprites, tags are found by their frames' names", () => {
  const names = ['cat_sit:0', 'cat_run:0', 'dog_run:0', 'dog_run:1'];
  const frameTags = [
    { name: 'cat_sit', from: 0, to: 0 },
    { name: 'cat_run', from: 1, to: 1 },
    { name: 'dog_run', from: 0, to: 1 },
  ];
  const named = names.map((filename, at) => frameAt(at, { filename }));
  expect(read({ frameTags }, named).clips.map(orderOf)).toEqual(['0', '1', '23']);
  expect(read({ frameTags }).notes).toEqual([expect.stringContaining('several sprites')]);
});

test('a tag that cannot be a clip as it is, is named', () => {
  const frameTags = [0, 1, 9].map((to) => ({ name: 'run', from: 0, to }));
  const { clips, notes } = read({ frameTags });
  expect(new Set(clips.map(({ name }) => name)).size).toBe(2);
  expect(notes).toEqual([expect.stringContaining('became the clip'), expect.stringContaining('no frames 0 to 9')]);
});

test.each([
  [{ image: 'a.png', size: { w: 8, h: 8 } }, FRAMES, 'it is for a.png of 8 by 8 pixels, and the image is 40 by 10'],
  [{}, [frameAt(4)], 'frame 0 lies outside the sheet: the image is 40 by 10'],
  [{}, [frameAt(0, { rotated: true })], 'frame 0 is rotated in the sheet. Pack it without rotation'],
  [{}, [frameAt(0, { duration: 'long' })], 'frames[0].duration is not as Aseprite writes it'],
  [{}, null, 'it has no frames, so Aseprite did not export it'],
  [
    { frameTags: [{ name: 'a', from: 0, to: 1, repeat: '999999999' }] },
    FRAMES,
    'its tags hold more than 10,000 frames',
  ],
])('a file that does not fit is refused: %#', (meta, frames, why) => {
  expect(() => read(meta, frames)).toThrow(`Cannot read hero.json: ${why}.`);
});

test("damage to Aseprite's JSON is refused in words", () => {
  const frameTags = [{ name: 'walk', from: 1, to: 3, direction: 'pingpong', repeat: '2' }];
  const slices = [{ name: 'feet', keys: [{ frame: 0, bounds: { x: 0, y: 0 }, pivot: { x: 5, y: 10 } }] }];
  const sample = JSON.stringify({ frames: FRAMES, meta: { size: { w: 40, h: 10 }, frameTags, slices } });
  fuzz(damaged(sample), (text) => readAsepriteJson('hero.json', text, SHEET));
});
