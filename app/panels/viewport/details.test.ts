import { expect, test } from 'vitest';
import { Appearance, Camera, Shape, Sprite, Text, Transform } from '../../../engine/core/built-ins.ts';
import { sentFrame } from '../../../engine/frame/frame.fixture.ts';
import { World } from '../../../engine/index.ts';
import { Details } from '../../render/details/details.ts';
import { gizmoOf } from './gizmo.ts';
import { hitTest } from './hit-test.ts';

const VIEW = { x: 0, y: 0, zoom: 2, width: 800, height: 600 };
/** Each letter is half as wide as it is tall. */
const CONTEXT = { measureText: (text) => ({ width: text.length * 32 }) };

/** The first entity is selected. */
function shown(...entities) {
  const world = new World();
  const [first] = entities.map((parts) => world.spawn(...parts));
  const frame = sentFrame(world, { selected: [world.debug(first).handle] });
  const details = new Details(frame, CONTEXT);
  details.fitTo(VIEW);
  const hits = (x, y) => frame.handles[hitTest(frame, { x, y }, VIEW.zoom, details)] === first;
  return { hits, gizmo: gizmoOf(frame, VIEW, details) };
}

const CORNER = [{ x: 0 }, { x: 60 }, { x: 60, y: 60 }];

test.each([
  [{ kind: 'polygon' }, [true, true, true, false]],
  [{ kind: 'polygon', fill: 0 }, [true, false, true, false]],
  [{ kind: 'line' }, [true, false, false, false]],
])('%j is hit on a side, inside, where it closes, and outside: %j', (shape, expected) => {
  const { hits, gizmo } = shown([Transform({ x: 10 }), Shape({ ...shape, points: CORNER })]);
  expect([hits(40, 1), hits(55, 15), hits(40, 30), hits(20, 50)]).toEqual(expected);
  expect(gizmo).toMatchObject({ pivot: { x: 10, y: 0 }, x: 480, y: 360, half: { x: 63, y: 63 } });
});

test('a capsule has straight sides and round ends, where an ellipse is round throughout', () => {
  const hitsOf = (kind) => shown([Transform, Appearance({ width: 200, height: 60 }), Shape({ kind })]).hits;
  expect(['capsule', 'ellipse'].map(hitsOf).map((hits) => [hits(70, 28), hits(98, 28), hits(98, 0)])).toEqual([
    [true, false, true],
    [false, false, true],
  ]);
});

test('a text has the box that it is measured to have, and a label is hit beside its Appearance', () => {
  const text = Text({ value: 'four', size: 20, align: 'left' });
  expect(shown([Transform, text]).gizmo).toMatchObject({ pivot: { x: 0 }, x: 440, half: { x: 43, y: 27 } });
  const { hits, gizmo } = shown([Transform, Appearance, text]);
  expect([hits(38, 0), hits(42, 0), gizmo.half.x]).toEqual([true, false, 19]);
});

test("fixed text counts from the camera's frame in units, or else from the view in pixels", () => {
  const fixed = [Transform({ x: -10, y: 20 }), Text({ value: 'four', size: 20, anchor: 'top-right' })];
  expect(shown(fixed).gizmo).toMatchObject({ x: 770, y: 32, half: { x: 23 } });
  const { gizmo, hits } = shown(fixed, [Transform({ x: 7 }), Camera({ width: 200, height: 100 })]);
  expect([gizmo.pivot, gizmo.half.x, hits(80, -20), hits(-10, 20)]).toEqual([{ x: 97, y: -30 }, 43, true, false]);
});

test('a sprite turns and scales about its pivot, and has no handle there', () => {
  const look = Appearance({ width: 40, height: 40, sprite: 'a.png' });
  const { gizmo, hits } = shown([Transform({ y: 5 }), look, Sprite({ pivotY: 1 })]);
  expect([gizmo.pivot, hits(19, -34), hits(0, 15)]).toEqual([{ x: 0, y: 5 }, true, false]);
  const sides = gizmo.handles.filter(({ kind, side }) => kind === 'scale' && side.x === 0);
  expect(sides.map(({ side }) => side.y)).toEqual([-1]);
});
