import { expect, test } from 'vitest';
import { editsFor, problemOf, slicingOf, withAseprite, withCells } from './slicing.ts';

const SHEET = { width: 32, height: 8 };
const cell = (x) => ({ x, y: 0, width: 8, height: 8 });
const HERO = {
  Appearance: { width: 24, height: 24 },
  Sprite: { x: 24 },
  Clips: { list: [{ name: 'idle', frames: [{ x: 8, width: 8 }, { image: 'b.png' }] }, { name: 'run' }] },
  Animation: { clip: 'run' },
};

test('what is opened and applied as it is changes nothing', () => {
  expect(editsFor(HERO, SHEET, slicingOf(HERO, SHEET), false)).toEqual([]);
  expect(editsFor({}, SHEET, slicingOf({}, SHEET), true)).toEqual([]);
});

test('a still picture needs only a Sprite', () => {
  const traits = { Appearance: { width: 32, height: 8 } };
  expect(editsFor(traits, SHEET, withCells(slicingOf(traits, SHEET), [cell(16)]), true)).toEqual([
    { op: 'add', trait: 'Sprite' },
    { op: 'set', trait: 'Sprite', values: cell(16) },
    { op: 'set', trait: 'Appearance', values: { width: 8 } },
  ]);
});

test('cells join the clip that plays, and frames of other images are kept', () => {
  const [edit, ...others] = editsFor(HERO, SHEET, withCells(slicingOf(HERO, SHEET), [cell(0), cell(8)]), false);
  expect(others).toEqual([]);
  expect(edit.values.list).toMatchObject([
    { name: 'idle', frames: [cell(8), { image: 'b.png', width: 0 }] },
    { name: 'run', frames: [{ ...cell(0), seconds: 0.1 }, cell(8)] },
  ]);
});

test("Aseprite's clips replace their namesakes only, and the same one plays on", () => {
  const frames = [{ ...cell(16), seconds: 1 }];
  const clips = ['jump', 'run'].map((name) => ({ name, loop: true, frames }));
  const slicing = withAseprite(slicingOf(HERO, SHEET), { frames, clips });
  expect(slicing).toMatchObject({ playing: 1, clips: [{ name: 'jump' }, { name: 'run', frames }, { name: 'idle' }] });
  expect(problemOf(slicing)).toBeUndefined();
  expect(problemOf({ clips: [...clips, clips[0]] })).toBe('Two clips are named "jump".');
});
