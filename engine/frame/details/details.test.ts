import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Appearance, Shape, Text, Transform } from '../../core/built-ins.ts';
import { literalText } from '../../core/text-names.ts';
import { resource, trait, World } from '../../index.ts';
import { frame as frameShape } from '../../protocol/frame-shapes.ts';
import { fits } from '../../protocol/shapes.ts';
import { boundsOf } from '../collect.ts';
import { sentFrame } from '../frame.fixture.ts';
import { BLANK } from '../frame.ts';
import { BY_TRANSFORM } from '../placing.ts';

const Score = resource('Score', { value: 'i32', left: 'f32', best: { type: 'struct', fields: { name: 'string' } } });
const Größe = trait('Größe', { mood: { type: 'enum', values: ['calm', 'wild'] } });
const Other = trait('Other', { count: 'u8' });

function textShown(value) {
  const world = new World();
  world.set(Score, { value: 12, left: 1 / 3, best: { name: '{Score.value}' } });
  world.spawn(Other);
  world.spawn(Transform, Größe({ mood: 'wild' }), Text({ value }));
  return sentFrame(world).details[0].text;
}

test.each([
  ['Score {Score.value}', 'Score 12'],
  ['{Score.left} {Score.left:1} {Score.value:2}', '0.33 0.3 12.00'],
  ['{Größe.mood}', 'wild'],
  ['{Score.best.name}', '{Score.value}'],
  ['{{Score.value} {Score} {a b}', '{Score.value} {Score} {a b}'],
  ['{Scor.value} {Score.constructor} {Other.count}', '{Scor.value} {Score.constructor} {Other.count}'],
])('the text %s reads %s', (value, text) => expect(textShown(value)).toBe(text));

test('any words can be shown just as they are', () => {
  const words = fc.array(fc.constantFrom('{', '}', 'Score.value', '{Score.value}', ' ')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(words, (text) => textShown(literalText(text)) === text),
    { seed: 1 },
  );
});

test('details are in layer order among the rest, and what is fixed to the screen is on top and always in view', () => {
  const world = new World();
  const fixed = world.spawn(Transform({ x: 5000 }), Text({ value: 'hud', anchor: 'top-right', layer: -9 }));
  const labelled = world.spawn(Transform, Appearance({ layer: 3 }), Text({ value: 'label' }));
  const plain = world.spawn(Transform, Appearance({ layer: 2 }));
  const words = world.spawn(Transform, Text({ value: 'words', layer: 1 }));
  const both = world.spawn(Transform, Shape({ kind: 'ellipse' }), Text({ value: 'both' }));
  world.spawn(Transform({ x: 5000 }), Text({ value: 'far' }));
  const { handles, shape, details } = sentFrame(world);
  expect([...handles]).toEqual([both, words, plain, labelled, fixed]);
  expect([...shape]).toEqual([BLANK, BLANK, 0, 0, BLANK]);
  expect(details.map(({ index, kind }) => `${index} ${kind}`)).toEqual([
    '0 shape',
    '0 text',
    '1 text',
    '3 text',
    '4 text',
  ]);
  expect(details.at(-1)).toMatchObject({ anchor: { x: 1, y: 0 }, align: { x: 1, y: 0 } });
  expect(boundsOf(world, BY_TRANSFORM, { of: { families: [world.debug(fixed).handle] } })).toBeNull();
});

test('a polygon is where its points are, however far its entity is', () => {
  const world = new World();
  const points = [{ x: -500 }, { x: -480 }, { x: -480, y: 30 }];
  world.spawn(Transform({ x: 1000, scaleX: 2 }), Appearance({ color: 0xff0000ff }), Shape({ points }));
  const { x, y, width, height, details } = sentFrame(world);
  expect([x[0], y[0], width[0], height[0]]).toEqual([20, 15, 40, 30]);
  expect(details[0]).toMatchObject({ pose: { x: 1000 }, color: 0xff0000ff, strokeColor: 0xff0000ff });
  expect(boundsOf(world, BY_TRANSFORM, {})).toEqual({ left: 0, top: 0, right: 40, bottom: 30 });
});

test('a polygon that has no points yet goes round its Appearance', () => {
  const world = new World();
  world.spawn(Transform, Appearance({ width: 40 }), Shape);
  expect(sentFrame(world).details[0].points).toContainEqual({ x: 20, y: -8 });
});

test('the protocol refuses a damaged detail, and lets one of a later kind through', () => {
  const world = new World();
  world.spawn(Transform, Text);
  const frame = sentFrame(world);
  const fitsWith = (change) => fits(frameShape, { ...frame, details: [{ ...frame.details[0], ...change }] });
  expect([{ text: 1 }, { index: 1 }, { box: null }, { kind: 'mesh' }].map(fitsWith)).toEqual([
    false,
    false,
    false,
    true,
  ]);
});
