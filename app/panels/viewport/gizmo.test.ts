import { expect, test } from 'vitest';
import { LOCKED, MARKER, SELECTED } from '../../../engine/frame/frame.ts';
import { frameWith } from '../../render/frame.fixture.ts';
import { cursorFor, gizmoOf, handleAt } from './gizmo.ts';

const VIEW = { x: 0, y: 0, zoom: 2, width: 800, height: 600 };
const gizmoFor = (...items) => gizmoOf(frameWith(...items.map((item) => ({ state: SELECTED, ...item }))), VIEW);
const countOf = (gizmo, kind) => gizmo.handles.filter((handle) => handle.kind === kind).length;

test('there is none without a selection, or where any of it is locked or has no place', () => {
  expect(gizmoFor({ state: 0 })).toBeUndefined();
  expect(gizmoFor({}, { state: SELECTED | LOCKED })).toBeUndefined();
  expect(gizmoFor({ x: NaN })).toBeUndefined();
});

test('one entity has a box that turns with it, and side handles only where there is room', () => {
  const gizmo = gizmoFor({ x: 10, width: 40, height: 4, rotation: Math.PI / 2 });
  expect(gizmo).toMatchObject({ x: 420, y: 300, half: { x: 43, y: 13 } });
  expect([countOf(gizmo, 'scale'), countOf(gizmo, 'move')]).toEqual([6, 0]);
  const side = handleAt(gizmo, { x: 433, y: 300 });
  expect([side.side, cursorFor(side, gizmo)]).toEqual([{ x: 0, y: -1 }, 'ew-resize']);
  expect(handleAt(gizmo, { x: 420, y: 300 })).toBeUndefined();
});

test('several entities have an upright box that scales only by its corners, and a handle to move it', () => {
  const gizmo = gizmoFor({ x: -50, rotation: 1 }, { x: 50, y: 100, shape: MARKER });
  expect([gizmo.rotation, countOf(gizmo, 'scale'), handleAt(gizmo, gizmo).kind]).toEqual([0, 4, 'move']);
});

test('a backdrop has a handle to move it, since a drag on it draws a box', () => {
  expect(countOf(gizmoFor({ width: 300, height: 300 }), 'move')).toBe(1);
});
