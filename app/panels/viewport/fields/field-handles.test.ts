import { expect, test } from 'vitest';
import { MOST_LABELS } from '../../../../engine/frame/shown.ts';
import { toScreen } from '../../../render/camera.ts';
import { authored, openForTest, startRunning, undoLabels } from '../../../state/editor.fixture.ts';
import { selectedNames, selectEntities } from '../../../state/entities/selection.ts';
import { currentDocument } from '../../../state/project/project.ts';
import { connection, loaded } from '../../../state/world/world.ts';
import { currentView, useCamera } from '../camera-store.ts';
import { press } from '../presses.ts';
import { flatFields } from './flat-layout.ts';

const point = (more = {}) => ({ type: 'struct', fields: { x: 'f32', y: 'f32', ...more } });
const traits = {
  Gun: { fields: { range: { type: 'u8', default: 50, min: 20, max: 100, show: 'radius' }, damage: 'f32' } },
  Aim: { fields: { at: { ...point({ weight: 'f32' }), default: { x: 10 }, show: 'point' } } },
  Route: { fields: { stops: { type: 'list', of: point({ wait: 'f32' }), show: { as: 'path', space: 'world' } } } },
  Cell: {
    fields: {
      at: { type: 'struct', fields: { cx: 'i32', cy: 'i32' }, show: { as: 'point', space: 'corner', grid: 16 } },
    },
  },
  Sign: { fields: { words: { type: 'string', show: 'label' }, gold: { type: 'i64', show: 'label' } } },
};
const stop = (x, y, wait = 0) => ({ x, y, wait });
const TURNED = { x: 100, y: 0, rotation: Math.PI / 2, scaleX: 2, scaleY: 2 };

async function open(entities, selected = entities.at(-1).id, more = {}) {
  const configs = {
    Tower: { traits: { Transform: {}, Gun: { damage: 3 } } },
    Tank: { traits: { Transform: TURNED }, children: { turret: { traits: { Transform: { x: 10 }, Aim: {} } } } },
  };
  await openForTest({ orrery: 1, traits, configs, entities, ...more });
  useCamera.setState({ camera: { x: 0, y: 0, zoom: 2 }, size: { width: 800, height: 600 } });
  selectEntities([selected]);
}

async function frameNow(area = { left: -999, top: -999, right: 999, bottom: 999 }) {
  await loaded();
  return new Promise((resolve) => {
    const subscription = connection().watch('scene', { area, selected: selectedNames('entity') }, (frame) => {
      subscription.close();
      resolve(frame);
    });
  });
}

const onScreen = ([x, y]) => toScreen(currentView(), { x, y });
const eventually = (read) => expect.poll(read, { interval: 5, timeout: 5000 });
const shownValue = async () => (await frameNow()).shown[0].value;

async function stageNow() {
  const stage = { frame: await frameNow(), isEditing: true, sketch() {} };
  return Object.assign(stage, { fields: flatFields(stage) });
}

async function pressAt(point) {
  const gesture = press(await stageNow(), onScreen(point), {});
  return { ...gesture, to: (next, keys = {}) => gesture.drag(onScreen(next), keys) };
}

async function drag(from, to, keys) {
  const gesture = await pressAt(from);
  gesture.to(to, keys);
  gesture.drop();
}

test('a circle is dragged in one undo step, overrides only its field, and keeps within its bounds', async () => {
  await open([{ id: 'tower', config: 'Tower' }]);
  const gesture = await pressAt([0, 50]);
  gesture.to([0, 70.4]);
  await eventually(shownValue).toBe(70);
  gesture.to([0, 1]);
  await eventually(shownValue).toBe(20);
  gesture.to([300, 0]);
  gesture.drop();
  await eventually(() => authored('tower').traits).toEqual({ Gun: { range: 100 } });
  expect(undoLabels()).toEqual(['Set Gun.range of tower']);
});

test('a cancelled drag leaves the project, or the running world, as it was', async () => {
  await open([{ id: 'tower', config: 'Tower' }]);
  const before = currentDocument();
  for (const prepare of [loaded, startRunning]) {
    await prepare();
    const gesture = await pressAt([-50, 0]);
    gesture.to([-80, 0]);
    await eventually(shownValue).toBe(80);
    gesture.cancel();
    await eventually(shownValue).toBe(50);
    expect([currentDocument(), undoLabels()]).toEqual([before, []]);
  }
});

test('the point of a config’s child follows the pointer under a turned and scaled parent', async () => {
  await open([{ id: 'tank', config: 'Tank' }], 'tank/turret');
  await drag([100, 40], [80, 60]);
  await eventually(() => authored('tank').children).toEqual({ turret: { traits: { Aim: { at: { x: 20, y: 10 } } } } });
});

test('a path’s points are moved with snapping, added and removed', async () => {
  await open([{ id: 'guard', traits: { Transform: TURNED, Route: { stops: [stop(0, 0, 1), stop(0, 60, 2)] } } }]);
  const stops = () => authored('guard').traits.Route.stops;
  await drag([0, 60], [30, 67], { ctrlKey: true });
  await eventually(stops).toEqual([stop(0, 0, 1), stop(32, 64, 2)]);
  await drag([16, 32], [-20, 30]);
  await eventually(stops).toEqual([stop(0, 0, 1), stop(-20, 30, 1), stop(32, 64, 2)]);
  const first = await pressAt([0, 0]);
  first.click();
  first.click();
  await eventually(stops).toEqual([stop(-20, 30, 1), stop(32, 64, 2)]);
  expect(undoLabels()).toEqual(
    ['Move', 'Add a point to', 'Remove a point of'].map((verb) => `${verb} Route.stops of guard`),
  );
});

test('an empty path offers its first point', async () => {
  await open([{ id: 'guard', traits: { Transform: {}, Route: {} } }]);
  (await pressAt([22, 22])).click();
  await eventually(shownValue).toEqual([stop(22, 22)]);
});

test('a cell is counted from the corner of its level', async () => {
  await open([
    { id: 'level', traits: { Transform: { x: 32, y: 32 }, Appearance: { width: 64, height: 64 } } },
    { id: 'door', traits: { Transform: {}, ChildOf: { target: 'level' }, Cell: { at: { cx: 1, cy: 0 } } } },
  ]);
  await drag([24, 8], [-1, 47]);
  await eventually(shownValue).toEqual({ cx: -1, cy: 2 });
});

test('a polygon’s corners are dragged, and its closing side takes a point, but an ellipse has none', async () => {
  const points = [
    [0, 0],
    [60, 0],
    [0, 60],
  ].map(([x, y]) => ({ x, y }));
  await open([
    { id: 'egg', traits: { Transform: {}, Shape: { kind: 'ellipse', points } } },
    { id: 'sail', traits: { Transform: {}, Shape: { points } } },
  ]);
  await drag([0, 30], [-25, 30]);
  await eventually(shownValue).toEqual([...points, { x: -25, y: 30 }]);
  selectEntities(['egg']);
  expect((await frameNow()).shown).toBeUndefined();
});

test('what a spawner made shows its circle, which cannot be dragged while the world is stopped', async () => {
  await open([], '#1.0', { spawners: [{ id: 'towers', count: 1, configs: { Tower: 1 } }] });
  const stage = await stageNow();
  expect(stage.frame.shown).toHaveLength(1);
  expect(stage.fields.knobAt(onScreen([0, 50]), true)).toBeUndefined();
});

test('labels are of what is in view, the selection’s first, up to a limit', async () => {
  const sign = (id, x) => ({ id, traits: { Transform: { x }, Sign: { words: id, gold: '7' } } });
  await open(
    Array.from({ length: 300 }, (_, index) => sign(`s${index}`, index * 3)),
    's0',
  );
  const texts = async (area) => (await frameNow(area)).labels.map(({ text }) => text);
  expect(await texts({ left: -99, top: -9, right: -90, bottom: 9 })).toEqual(['s0', 'gold 7']);
  expect((await texts()).slice(0, 3)).toEqual(['s0', 'gold 7', 's299']);
  expect(await texts()).toHaveLength(MOST_LABELS);
});
