import { Raycaster, Vector3 } from 'three';
import { expect, test } from 'vitest';
import {
  Animation,
  ChildOf,
  Clips,
  Material,
  Mesh,
  Model,
  ModelNode,
  Transform3D,
} from '../../../../engine/core/built-ins.ts';
import { spaceFrameOf } from '../../../../engine/frame/space/collect.ts';
import { riggingOf } from '../../../../engine/frame/space/rigging.ts';
import { BY_TRANSFORM_3D, worldMatrices } from '../../../../engine/frame/space/space-poses.ts';
import { World } from '../../../../engine/index.ts';
import { ModelMaker } from '../../../../engine/interchange/gltf/model.fixture.ts';
import { fits } from '../../../../engine/protocol/shapes.ts';
import { spaceFrame } from '../../../../engine/protocol/space-shapes.ts';
import { Sprites } from '../../sprites.ts';
import { Instances } from '../instances.ts';
import { Textures } from '../textures.ts';
import { valueAt } from './clips.ts';
import { ModelMeshes } from './model-meshes.ts';

const asset = 'assets/m.glb';
const tile = (more = {}) => Mesh({ model: { asset, mesh: 'Tile' }, ...more });

/** A world, and what would be drawn of it at a time once the model has been loaded. */
function stage(files: Record<string, string | Uint8Array>) {
  const world = new World();
  let onLoaded = () => {};
  const sprites = new Sprites(
    (path) => files[path],
    () => onLoaded(),
  );
  const textures = new Textures(sprites);
  const models = new ModelMeshes(sprites, textures);
  const instances = new Instances(textures, models);
  function at(time = 0) {
    const poses = BY_TRANSFORM_3D.localPoses(world);
    const matrices = worldMatrices(world, poses);
    const plain = { ...spaceFrameOf(world, { selected: [] }, { placed: Transform3D, matrices }), time };
    const frame = { ...plain, rigging: riggingOf(world.state.storage, plain, poses, matrices) };
    const problems = new Set();
    expect(fits(spaceFrame, frame)).toBe(true);
    models.pose(frame, (problem) => problems.add(problem));
    instances.update(frame, false, (problem) => problems.add(problem));
    const matrixOf = (entity) => [...frame.matrices.subarray(frame.handles.indexOf(entity) * 16)].slice(0, 16);
    const boxAt = models.measureOf(frame)(frame.batches[0]);
    return { drawn: instances.drawn, singles: models.singles.drawn, problems: [...problems], matrixOf, boxAt };
  }
  async function load() {
    at();
    await new Promise<void>((resolve) => (onLoaded = resolve));
    return at();
  }
  return { world, at, load };
}

const vertexOf = ({ mesh }, index: number) => mesh.localToWorld(mesh.getVertexPosition(index, new Vector3())).toArray();

test("equal meshes are instances with the model's material, a Material overrides it, and a new file is loaded", async () => {
  const files = { [asset]: new ModelMaker().glb() };
  const { world, load } = stage(files);
  for (const x of [0, 1, 2]) world.spawn(Transform3D({ x }), tile());
  world.spawn(Transform3D, tile(), Material({ metalness: 1 }));
  const [own, overridden] = (await load()).drawn.map(({ mesh }) => mesh);
  expect([own.count, own.material.color.getHex(), own.geometry.attributes.position.count]).toEqual([3, 0xff0000, 4]);
  expect([overridden.geometry === own.geometry, overridden.material.metalness]).toEqual([true, 1]);
  files[asset] = new ModelMaker().glb({ materials: [{ pbrMetallicRoughness: { baseColorFactor: [0, 1, 0, 1] } }] });
  expect((await load()).drawn[0].mesh.material.color.getHex()).toBe(0x00ff00);
});

test("a clip moves its node and what hangs from that by the world's time alone", async () => {
  const maker = new ModelMaker();
  const animations = [
    maker.clip('Slide', 0, 'translation', [
      [0, 0, 0],
      [4, 0, 0],
    ]),
  ];
  const { world, at, load } = stage({ [asset]: maker.glb({ animations }) });
  const root = world.spawn(Transform3D({ z: 1 }), Model({ asset }), Animation({ clip: 'Slide', start: 1, speed: 0.5 }));
  const node = world.spawn(Transform3D({ x: 9, scaleY: 2 }), ModelNode({ name: 'Tile' }), ChildOf({ target: root }));
  const hat = world.spawn(Transform3D({ y: 1 }), Mesh({ width: 3 }), ChildOf({ target: node }));
  await load();
  expect(at(2).matrixOf(hat)).toEqual([3, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0, 2, 2, 1, 1]);
  const xAt = (time: number) => at(time).matrixOf(node)[12];
  expect([1.5, 3.5, 1, 1.5].map(xAt)).toEqual([1, 1, 0, 1]);
  world.add(root, Clips({ list: [{ name: 'Slide', loop: false, frames: [] }] }));
  expect([3.5, 0].map(xAt)).toEqual([4, 0]);
  world.set(root, Animation, { clip: 'Slid' });
  expect([xAt(2), at().problems]).toEqual([9, [expect.stringMatching(/^assets\/m.glb has no clip "Slid"\..*Slide/)]]);
});

test('a skin follows the entities of its joints, and the model where a joint has none', async () => {
  const maker = new ModelMaker({
    nodes: [{ name: 'Tile', mesh: 0, skin: 0 }, { name: 'Hip', children: [2] }, { name: 'Neck' }],
  });
  const animations = [
    maker.clip('Nod', 2, 'translation', [
      [0, 0, 0],
      [0, 2, 0],
    ]),
  ];
  const { world, at, load } = stage({ [asset]: maker.glb({ skins: [maker.skin([1, 2])], animations }) });
  const target = world.spawn(Transform3D({ z: 5 }), Model({ asset }), Animation({ clip: 'Nod' }));
  world.spawn(Transform3D({ x: 100 }), tile(), ModelNode({ name: 'Tile' }), ChildOf({ target }));
  world.spawn(Transform3D({ x: 10 }), ModelNode({ name: 'Hip' }), ChildOf({ target }));
  await load();
  const {
    singles: [single],
    boxAt,
  } = at(0.5);
  expect([vertexOf(single, 0), vertexOf(single, 2)]).toEqual([
    [9, -1, 5],
    [11, 2, 5],
  ]);
  expect(boxAt(single.start).max.toArray()).toEqual([11, 2, 5]);
  const ray = new Raycaster(new Vector3(10, 1.8, 9), new Vector3(0, 0, -1));
  expect([0, 0.5].map((time) => ray.intersectObject(at(time).singles[0].mesh).length)).toEqual([0, 1]);
});

test("morph targets take a clip's weights, or else the node's", async () => {
  const maker = new ModelMaker({ nodes: [{ name: 'Tile', mesh: 0, weights: [0.25] }] });
  const POSITION = maker.accessor('VEC3', Array(4).fill([0, 0, 8]).flat());
  Object.assign(maker.json.accessors[POSITION], { min: [0, 0, 8], max: [0, 0, 8] });
  maker.json.meshes[0].primitives[0].targets = [{ POSITION }];
  const { world, at, load } = stage({
    [asset]: maker.glb({ animations: [maker.clip('Puff', 0, 'weights', [[0], [1]])] }),
  });
  for (const clip of ['Puff', '']) {
    const target = world.spawn(Model({ asset }), Animation({ clip }));
    world.spawn(Transform3D, tile(), ModelNode({ name: 'Tile' }), ChildOf({ target }));
  }
  await load();
  expect(at(0.5).singles.map((single) => vertexOf(single, 0)[2])).toEqual([4, 2]);
});

test('keys are stepped, turned between at an even pace, or joined by a spline', () => {
  const track = (interpolation, values) => ({
    interpolation,
    times: new Float32Array([1, 3]),
    values: new Float32Array(values),
  });
  expect([0, 2.9, 3].map((time) => valueAt(track('STEP', [5, 6]), time)[0])).toEqual([5, 5, 6]);
  expect(valueAt(track('LINEAR', [0, 0, 0, 1, 0, 1, 0, 0]), 1.5, true)[1]).toBeCloseTo(Math.sin(Math.PI / 8));
  // From 0 to 8 as (time - 1) cubed.
  expect(valueAt(track('CUBICSPLINE', [99, 0, 0, 12, 8, 99]), 2.5)).toEqual([3.375]);
});

test.each([
  [
    '../../a.bin',
    `m.gltf: buffers[0] names "../../a.bin", which leads out of the model's folder and is not in the project.`,
  ],
  ['https://models.invalid/a.bin', expect.stringContaining('which is no relative path')],
  ['b.bin', 'm.gltf: buffers[0] names "b.bin", which is missing.'],
  ['../a.bin', undefined],
])("a model that was never imported reads only the project's files, or is a box: %s", async (uri, problem) => {
  const maker = new ModelMaker();
  const { world, load } = stage({ 'assets/m.gltf': JSON.stringify(maker.gltf(uri)), 'a.bin': maker.buffer });
  world.spawn(Transform3D, Mesh({ model: { asset: 'assets/m.gltf', mesh: '' } }));
  const { drawn, problems } = await load();
  expect([problems[0], drawn[0].mesh.geometry.type]).toEqual([problem, problem ? 'BoxGeometry' : 'BufferGeometry']);
});
