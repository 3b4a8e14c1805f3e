import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { worldMatrixOf } from '../../../../engine/frame/space/reparenting.ts';
import { flaggedIn } from '../../../render/space/bodies.ts';
import { Lens } from '../../../render/space/lens.ts';
import { eyeOfOrbit } from '../../../render/space/orbit.ts';
import { HOME } from '../../../render/space/viewpoints.ts';
import { authored, openForTest, startRunning, undoLabels } from '../../../state/editor.fixture.ts';
import { clipFor } from '../../../state/entities/clips.ts';
import { entityEditor } from '../../../state/entities/editor.ts';
import { selectedNames, selectEntities } from '../../../state/entities/selection.ts';
import { moveEntities } from '../../../state/entities/tree-moves.ts';
import { ask, connection, loaded } from '../../../state/world/world.ts';
import { FieldHandles } from '../fields/field-handles.ts';
import { currentMarks } from '../on-show.ts';
import { dragHandle } from './drag-handle.ts';
import { handleAt, handlesOf } from './handles.ts';
import { indexAt, indexesIn } from './hits.ts';
import { spaceLayout } from './space-layout.ts';

const SIZE = { width: 800, height: 600 };
const lens = new Lens(eyeOfOrbit(HOME, SIZE), SIZE);
const onScreen = (point) => lens.toScreen(new Vector3(...point));
const eventually = (read) => expect.poll(read, { interval: 5, timeout: 5000 });
const placeOf = async (ref) => (await ask('placements', { refs: [ref] }))[0].space;
const near = (numbers) => [...numbers].map((each) => expect.closeTo(each, 3));
const post = { type: 'struct', fields: { x: 'f32', y: 'f32', z: 'f32' }, show: 'point' };

const open = () =>
  openForTest({
    orrery: 1,
    traits: { Guard: { fields: { post } } },
    configs: { Crate: { traits: { Transform3D: { scaleY: 2 }, Mesh: {} } } },
    entities: [
      { id: 'floor', traits: { Transform3D: {}, Mesh: { shape: 'plane', width: 20, depth: 20 } } },
      { id: 'crate', config: 'Crate', traits: { Guard: { post: { x: 2 } } } },
      { id: 'arm', traits: { Transform3D: { x: 3, rotationY: Math.PI / 2, scaleX: 2, scaleY: 2, scaleZ: 2 } } },
      { id: 'hand', traits: { Transform3D: { y: 1 }, Mesh: {}, ChildOf: { target: 'arm' } } },
    ],
  });

async function frameWith(...selected) {
  selectEntities(selected);
  await loaded();
  return new Promise((resolve) => {
    const subscription = connection().watch('space', currentMarks(), (frame) => {
      subscription.close();
      resolve(frame);
    });
  });
}

/** Presses the handle at the first point of the world, and drags through the others. */
async function drag(refs, kind, [from, ...others], keys = {}) {
  const frame = await frameWith(...refs);
  const handles = handlesOf(frame, flaggedIn(frame).selected, lens, kind, false);
  const gesture = dragHandle({ sketch() {} }, lens, handles, handleAt(handles, onScreen(from)), onScreen(from));
  for (const point of others) {
    gesture.drag(onScreen(point), keys);
    await new Promise((resolve) => setTimeout(resolve));
    await loaded();
  }
  return gesture;
}

test('an arrow moves along its axis alone, snaps with Ctrl, and is one undo step', async () => {
  await open();
  (
    await drag(
      ['crate'],
      'move',
      [
        [1, 0, 0],
        [1.5, 0, 0],
        [3.1, 0, 0],
      ],
      { ctrlKey: true },
    )
  ).drop();
  await eventually(() => authored('crate').traits.Transform3D).toEqual({ x: 2 });
  expect(undoLabels()).toEqual(['Move crate']);
});

test('a child moves in the world, and only once when its parent moves too', async () => {
  await open();
  (
    await drag(['hand'], 'move', [
      [3.8, 2, 0],
      [4.8, 2, 0],
    ])
  ).drop();
  await eventually(() => authored('hand').traits.Transform3D).toEqual({ y: 1, z: 0.5 });
  (
    await drag(['arm', 'hand'], 'move', [
      [3.5, 1.8, 0],
      [3.5, 2.8, 0],
    ])
  ).drop();
  await eventually(() => authored('arm').traits.Transform3D.y).toBeCloseTo(1, 1);
  expect(authored('hand').traits.Transform3D).toEqual({ y: 1, z: 0.5 });
});

test('a ring turns past a half turn without a jump', async () => {
  await open();
  const radius = 80 / lens.zoomAt(HOME.target);
  const around = [10, 70, 130, 190, 250, 280].map((degrees) => (degrees * Math.PI) / 180);
  const points = around.map((angle) => [0, radius * Math.cos(angle + 0.5), radius * Math.sin(angle + 0.5)]);
  (await drag(['crate'], 'rotate', points)).drop();
  await eventually(() => authored('crate').traits.Transform3D).toEqual({ rotationX: expect.closeTo(1.5 * Math.PI, 4) });
});

test('a running world is changed in place of the project, and a cancelled drag puts it back', async () => {
  await open();
  await startRunning();
  const gesture = await drag(['crate'], 'scale', [
    [0, 1, 0],
    [0, 1.5, 0],
  ]);
  await eventually(async () => (await placeOf('crate')).local.scaleY).toBe(3);
  gesture.cancel();
  await eventually(async () => (await placeOf('crate')).local.scaleY).toBe(2);
  expect(undoLabels()).toEqual([]);
});

test.each(['stopped', 'running'])('a new parent leaves an entity where it stands, while %s', async (mode) => {
  await open();
  if (mode === 'running') await startRunning();
  for (const [ref, parent] of [
    ['crate', 'arm'],
    ['hand', undefined],
  ]) {
    await loaded();
    const before = worldMatrixOf(await placeOf(ref));
    await moveEntities([ref], 'inside', parent);
    await loaded();
    expect((await ask('placements', { refs: [ref] }))[0].parent).toBe(parent);
    expect([...worldMatrixOf(await placeOf(ref))]).toEqual(near(before));
  }
});

test.each(['stopped', 'running'])('what is created or pasted stands on its place, while %s', async (mode) => {
  await open();
  if (mode === 'running') await startRunning();
  const made = async () => {
    await loaded();
    return (await ask('placements', { refs: selectedNames('entity') }))[0];
  };
  await entityEditor().create('Crate', { x: 1, y: 2, z: 3 });
  expect((await made()).space.local).toMatchObject({ x: 1, y: 3, z: 3 });
  await entityEditor().paste(await clipFor(selectedNames('entity'), mode === 'stopped'), { x: 5, y: 0, z: 6 });
  expect((await made()).space.local).toMatchObject({ x: 5, y: 1, z: 6 });
  await entityEditor().create(undefined, { x: 7, y: 8, z: 9 });
  expect((await made()).local).toBeUndefined();
  expect((await made()).space.local).toMatchObject({ x: 7, y: 8, z: 9 });
});

test('a click finds the nearest mesh or an icon, and a box leaves out a floor that it does not hold', async () => {
  await open();
  const sight = { frame: await frameWith(), lens, hasIcons: true };
  const refsOf = (indexes) => ask('identify', { handles: indexes.map((index) => sight.frame.handles[index]) });
  const clicked = [
    [0, 0.7, 0],
    [3, 0, 0],
    [-3, 0, 2],
  ].map((point) => indexAt(sight, onScreen(point)));
  expect(await refsOf(clicked)).toEqual(['crate', 'arm', 'floor']);
  const boxed = await refsOf(indexesIn(sight, { left: 0, top: 0, right: 800, bottom: 600 }));
  expect(boxed.toSorted()).toEqual(['arm', 'crate', 'hand']);
});

test('a point with a z is dragged level, and up with Shift', async () => {
  await open();
  async function dragPoint(from, to, keys) {
    const stage = { frame: await frameWith('crate'), lens, isEditing: true, sketch() {} };
    const gesture = new FieldHandles(stage, spaceLayout(stage)).press(onScreen(from), false);
    gesture.drag(onScreen(to), keys);
    gesture.drop();
  }
  await dragPoint([2, 0, 0], [1, 0, 3], {});
  await eventually(() => authored('crate').traits.Guard.post).toEqual({ x: 1, y: 0, z: 3 });
  await dragPoint([1, 0, 3], [1, 2, 3], { shiftKey: true });
  await eventually(() => authored('crate').traits.Guard.post).toEqual({ x: 1, y: expect.closeTo(1, 0), z: 3 });
});
