import { expect, test } from 'vitest';
import { Camera3D, ChildOf, Light, Material, Mesh, Transform3D } from '../../core/built-ins.ts';
import { relation, World } from '../../index.ts';
import { fits } from '../../protocol/shapes.ts';
import { spaceFrame } from '../../protocol/space-shapes.ts';
import { SELECTED } from '../frame.ts';
import { spaceFrameOf } from './collect.ts';
import { BY_TRANSFORM_3D, worldMatrices } from './space-poses.ts';

function frameOf(world, request = {}) {
  const matrices = worldMatrices(world, BY_TRANSFORM_3D.localPoses(world));
  const frame = spaceFrameOf(world, { selected: [], ...request }, { placed: Transform3D, matrices });
  expect(fits(spaceFrame, frame)).toBe(true);
  return frame;
}
const matrixOf = (frame, entity) => [...frame.matrices.subarray(frame.handles.indexOf(entity) * 16)].slice(0, 16);

test('entities that differ only in size and colour are one batch, and those that mirror another', () => {
  const world = new World();
  const box = (values, material?, scaleX = 1) => world.spawn(Transform3D({ scaleX }), Mesh(values), Material(material));
  const empty = world.spawn(Transform3D);
  box({ width: 2 }, { color: 0xff0000ff });
  box({ shape: 'sphere' });
  box({ height: 3 }, { color: 0x808080ff });
  box({}, { metalness: 1 });
  box({}, {}, -1);
  const { batches, colors, handles } = frameOf(world);
  expect(batches.map(({ count, form, mirrored }) => `${count} ${form.shape} ${mirrored}`)).toEqual([
    '2 box false',
    '1 sphere false',
    '1 box false',
    '1 box true',
  ]);
  expect([...colors.subarray(0, 4)]).toEqual([1, 0, 0, expect.closeTo(0.216)]);
  expect(handles.at(-1)).toBe(empty);
});

test("a child takes its parents' pose, and not the size of their mesh", () => {
  const world = new World();
  const cart = world.spawn(Transform3D({ x: 10, rotationY: Math.PI / 2, scaleZ: 2 }), Mesh({ depth: 50 }));
  const group = world.spawn(ChildOf({ target: cart }));
  const lamp = world.spawn(Transform3D({ z: -1 }), Light({ shadows: true }), ChildOf({ target: group }));
  const frame = frameOf(world);
  expect(matrixOf(frame, lamp).slice(12)).toEqual([8, 0, expect.closeTo(0), 1]);
  expect(matrixOf(frame, cart)[8]).toBe(100);
  expect(frame.casters).toMatchObject({ x: 10, radius: expect.closeTo(50, 1) });
  expect(frame.handles[frame.lights[0].index]).toBe(lamp);
});

test('the first active camera is in use, what is hidden is left out, and the selection has its references', () => {
  const world = new World();
  const Aims = relation('Aims');
  const [idle, active] = [false, true].map((active) => world.spawn(Transform3D({ y: 2 }), Camera3D({ active })));
  const hidden = world.spawn(Transform3D({ z: 5 }), Mesh);
  world.add(idle, Aims({ target: hidden }));
  const [selected, family] = [idle, hidden].map((entity) => world.debug(entity).handle);
  const frame = frameOf(world, { selected: [selected], hidden: { families: [family] } });
  expect(frame.cameras.map(({ index }) => frame.handles[index])).toEqual([active, idle]);
  expect([frame.count, frame.state[frame.handles.indexOf(idle)]]).toEqual([2, SELECTED]);
  expect(frame.links).toEqual([{ from: { x: 0, y: 2, z: 0 }, to: { x: 0, y: 0, z: 5 }, trait: 'Aims', label: 'Aims' }]);
});
