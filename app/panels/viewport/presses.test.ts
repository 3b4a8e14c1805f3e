import { expect, test, vi } from 'vitest';
import { toScreen } from '../../render/camera.ts';
import { authored, openForTest, startRunning, undoLabels } from '../../state/editor.fixture.ts';
import { pickInViewport } from '../../state/ui/navigation.ts';
import { useNotices } from '../../state/ui/notices.ts';
import { currentDocument } from '../../state/project/project.ts';
import { select, selectedNames, selectEntities } from '../../state/entities/selection.ts';
import { ask, connection, loaded } from '../../state/world/world.ts';
import { currentView, madeBySelection, useCamera } from './camera-store.ts';
import { gizmoOf } from './gizmo.ts';
import { press } from './presses.ts';

const box = (x, y, size = 20) => ({
  Transform: { x, y },
  Appearance: { shape: 'rectangle', width: size, height: size },
});

async function open() {
  await openForTest({
    orrery: 1,
    configs: { Barrel: { traits: box(0, 0) } },
    entities: [
      {
        id: 'ground',
        traits: { ...box(0, 0), Appearance: { shape: 'rectangle', width: 400, height: 300, layer: -1 } },
      },
      { id: 'a', traits: box(-50, 0) },
      { id: 'b', traits: box(50, 0) },
      { id: 'rider', traits: { ...box(0, -40), ChildOf: { target: 'b' } } },
    ],
    spawners: [{ id: 'pile', count: 1, configs: { Barrel: 1 }, placement: { shape: 'point', y: 100 } }],
  });
  useCamera.setState({ camera: { x: 0, y: 0, zoom: 2 }, size: { width: 800, height: 600 } });
}

const onScreen = ([x, y]) => toScreen(currentView(), { x, y });
const poseOf = async (ref) => (await ask('placements', { refs: [ref] }))[0].world;
const eventually = (read) => expect.poll(read, { interval: 5, timeout: 5000 });

/** Presses at a point of the world, on what the world now draws. `meanwhile` runs once that is drawn. */
async function pressAt(point, keys = {}, meanwhile = () => {}) {
  await loaded();
  const area = { left: -999, top: -999, right: 999, bottom: 999 };
  const frame = await new Promise((resolve) => {
    const subscription = connection().watch(
      'scene',
      { area, selected: selectedNames('entity'), marked: madeBySelection() },
      (frame) => {
        subscription.close();
        resolve(frame);
      },
    );
  });
  meanwhile();
  const gesture = press({ frame, gizmo: gizmoOf(frame, currentView()), sketch() {} }, onScreen(point), keys);
  return { ...gesture, to: (next, held = {}) => gesture.drag(onScreen(next), held) };
}

async function drag(from, to, keys) {
  const gesture = await pressAt(from, keys);
  gesture.to(to, keys);
  await gesture.drop?.();
}

test('a box on a backdrop selects what is in it, and with Shift adds to the selection', async () => {
  await open();
  await drag([-100, -20], [-20, 20]);
  expect(selectedNames('entity')).toEqual(['a']);
  await drag([100, -20], [20, 20], { shiftKey: true });
  expect(selectedNames('entity')).toEqual(['a', 'b']);
});

test('a finger on bare ground pans', async () => {
  await open();
  await drag([-100, -100], [-90, -100], { pointerType: 'touch' });
  expect(useCamera.getState().camera).toEqual({ x: -10, y: 0, zoom: 2 });
});

test('a drag selects and moves in one undo step, along one axis with Shift and by the grid with Ctrl', async () => {
  await open();
  const gesture = await pressAt([-48, 2]);
  gesture.to([-18, 12], { shiftKey: true });
  await eventually(() => authored('a').traits.Transform).toEqual({ x: -20, y: 0 });
  gesture.to([-28, 32], { ctrlKey: true });
  await eventually(() => authored('a').traits.Transform).toEqual({ x: -32, y: 32 });
  gesture.drop();
  expect([selectedNames('entity'), undoLabels()]).toEqual([['a'], ['Move a']]);
});

test('a child that moves with its parent is not moved twice', async () => {
  await open();
  selectEntities(['b', 'rider']);
  await drag([45, 5], [55, 5]);
  await eventually(() => poseOf('rider')).toMatchObject({ x: 60, y: -40 });
  expect(authored('rider').traits.Transform).toEqual({ x: 0, y: -40 });
});

test('handles turn several entities about their middle, and stretch one along a side', async () => {
  await open();
  selectEntities(['a', 'b']);
  await drag([0, -21.5], [40, 0]);
  await eventually(() => authored('a').traits.Transform).toEqual({ x: 0, y: -50, rotation: 1.570796 });
  await open();
  selectEntities(['a']);
  await drag([-38.5, 0], [-27, 0]);
  await eventually(() => authored('a').traits.Transform).toEqual({ x: -50, y: 0, scaleX: 2 });
});

test.each(['stopped', 'running'])('a drag that is cancelled while %s leaves no trace', async (mode) => {
  await open();
  if (mode === 'running') await startRunning();
  const before = currentDocument();
  const gesture = await pressAt([-50, 0]);
  gesture.to([-10, 30]);
  await eventually(() => poseOf('a')).toMatchObject({ x: -10, y: 30 });
  expect(currentDocument() === before).toBe(mode === 'running');
  gesture.cancel();
  await eventually(() => poseOf('a')).toMatchObject({ x: -50, y: 0 });
  expect([currentDocument(), undoLabels()]).toEqual([before, []]);
});

test('what a spawner makes stays put while stopped, unless the spawner is selected, which then moves', async () => {
  await open();
  await drag([0, 100], [30, 100]);
  await eventually(() => useNotices.getState().notices.at(-1)?.text).toMatch(/^What a spawner makes can be moved only/);
  expect(undoLabels()).toEqual([]);
  select({ kind: 'spawner', name: 'pile' });
  await drag([0, 100], [-80, 110]);
  expect(currentDocument().spawners[0].placement).toEqual({ shape: 'point', x: -80, y: 110 });
});

test('a click gives its entity to a pick that is waiting, and leaves the selection alone', async () => {
  await open();
  selectEntities(['a']);
  const take = vi.fn();
  pickInViewport('Likes.target', take);
  (await pressAt([50, 0])).click();
  await eventually(() => take.mock.calls).toEqual([['b']]);
  expect(selectedNames('entity')).toEqual(['a']);
});

test('a drag moves what was pressed, though the frame still shows an older selection', async () => {
  await open();
  selectEntities(['a', 'b']);
  const gesture = await pressAt([-50, 0], {}, () => selectEntities(['b']));
  gesture.to([-50, 30]);
  gesture.drop();
  await eventually(async () => (await poseOf('a')).y).toBe(30);
  expect(await poseOf('b')).toMatchObject({ x: 50, y: 0 });
});
