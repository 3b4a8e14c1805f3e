import fc from 'fast-check';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { matrixOf, ORIGIN_3D } from '../../core/space/matrix.ts';
import { setAt } from '../../project/edits/paths.ts';
import { png } from '../assets/image.fixture.ts';
import { importing } from '../import.fixture.ts';
import { summaryOf } from '../report.ts';
import { importsDue } from '../saved-sources.ts';
import { ModelMaker } from './model.fixture.ts';
import { isPacked } from './pack.ts';
import { readModel } from './read-model.ts';

const glbOf = (nodes: object[], more = {}) => new ModelMaker({ nodes, ...more }).glb();
const childrenOf = (nodes: object[], more = {}) =>
  importing({ 'cart.glb': glbOf(nodes, more) }).document.configs.cart.children;
const CART = [
  { name: 'Body', mesh: 0, children: [1] },
  { name: 'Wheel', mesh: 0, translation: [1, 2, 3] },
];

test('a model becomes an asset, a config with a child for each node, and one entity', () => {
  const glb = glbOf(CART);
  const { document, assets, report } = importing({ 'cart.glb': glb });
  const Mesh = { model: { asset: 'assets/cart.glb', mesh: 'Tile' } };
  const Wheel = { traits: { Transform3D: { x: 1, y: 2, z: 3 }, Mesh } };
  expect(document.configs).toEqual({
    cart: {
      traits: { Transform3D: {} },
      children: { Body: { traits: { Transform3D: {}, Mesh }, children: { Wheel } } },
    },
  });
  expect(document.entities).toEqual([{ id: 'cart', config: 'cart', traits: {} }]);
  expect([...assets]).toEqual([['assets/cart.glb', glb]]);
  expect(summaryOf(report)).toBe('Made 1 config, 1 entity and 1 model.');
});

test('every node gets a name of its own, and those outside the main scene are reported', () => {
  const nodes = [
    { name: 'Leg' },
    { name: 'Leg' },
    { name: 'Leg 2' },
    {},
    { mesh: 0 },
    { name: 'a/b' },
    { name: '__proto__' },
    { name: 'Spare' },
  ];
  const { document, report } = importing({ 'cart.glb': glbOf(nodes, { scenes: [{ nodes: [0, 1, 2, 3, 4, 5, 6] }] }) });
  expect(Object.keys(document.configs.cart.children)).toEqual([
    'Leg',
    'Leg 3',
    'Leg 2',
    'Node 3',
    'Tile',
    'a_b',
    '__proto__',
  ]);
  expect(report.notes[0]).toContain('Leg is Leg 3, a/b is a_b');
  expect(report.leftOut).toEqual([expect.stringMatching(/not in the model's main scene.*: Spare\.$/)]);
});

test('a node stands as its matrix or its parts say, also mirrored, flattened or turned straight up', () => {
  const part = fc.constantFrom(0, 1, -1, 0.3, -2.5);
  const parts = (length: number) => fc.array(part, { minLength: length, maxLength: length });
  const turns = parts(4).filter((turn) => turn.some(Boolean));
  const property = fc.property(parts(3), turns, parts(3), (translation, turn, scale) => {
    const rotation = new Quaternion(...turn).normalize();
    const { elements } = new Matrix4().compose(new Vector3(...translation), rotation, new Vector3(...scale));
    const nodes = [
      { translation, rotation: rotation.toArray().map(Math.fround), scale },
      ...(scale.includes(0) ? [] : [{ matrix: elements }]),
    ];
    for (const { traits } of Object.values(childrenOf(nodes))) {
      expect([...matrixOf({ ...ORIGIN_3D, ...traits.Transform3D })]).toEqual(
        elements.map((value) => expect.closeTo(value, 4)),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('lights and cameras become the built-ins', () => {
  const spot = {
    type: 'spot',
    color: [1, 0.2159, 0],
    intensity: 9,
    range: 4,
    spot: { innerConeAngle: 0.1, outerConeAngle: 0.4 },
  };
  const cameras = [
    { type: 'perspective', perspective: { yfov: Math.PI / 3, znear: 0.5, zfar: 50 } },
    { type: 'orthographic', orthographic: { xmag: 1, ymag: 2, znear: 0, zfar: 9 } },
  ];
  const nodes = [
    { name: 'a', camera: 0, extensions: { KHR_lights_punctual: { light: 0 } } },
    { name: 'b', camera: 1 },
  ];
  const { a, b } = childrenOf(nodes, { cameras, extensions: { KHR_lights_punctual: { lights: [spot] } } });
  expect(a.traits.Light).toEqual({
    kind: 'spot',
    color: '#ff8000',
    intensity: 9,
    range: 4,
    cone: 45.83662,
    softness: 0.75,
  });
  expect(a.traits.Camera3D).toEqual({ fieldOfView: 60, near: 0.5, far: 50 });
  expect(b.traits.Camera3D).toEqual({ projection: 'orthographic', height: 4, near: 0, far: 9 });
});

test('the clips are listed, the first plays, and the nodes that they move are marked', () => {
  const maker = new ModelMaker({ nodes: CART });
  const animations = [
    maker.clip('Grow', 1, 'scale', [
      [1, 1, 1],
      [2, 2, 2],
      [1, 1, 1],
    ]),
    maker.clip('', 1, 'scale', [[1, 1, 1]]),
  ];
  const { document, traitsOf } = importing({ 'cart.glb': maker.glb({ animations }) });
  const list = [
    { name: 'Grow', frames: [{ seconds: 2 }] },
    { name: 'Clip 1', frames: [{ seconds: 0 }] },
  ];
  expect(traitsOf('cart')).toMatchObject({
    Model: { asset: 'assets/cart.glb' },
    Animation: { clip: 'Grow' },
    Clips: { list },
  });
  const { Body } = document.configs.cart.children;
  expect([Body.traits.ModelNode, Body.children.Wheel.traits.ModelNode]).toEqual([undefined, { name: 'Wheel' }]);
});

test('a .gltf is packed with its buffers and images, and is due again when one of those is saved', () => {
  const maker = new ModelMaker();
  const image = png(2, 2);
  const gltf = maker.gltf('my%20cart.bin', { images: [{ uri: 'skins/a.png' }] });
  const files = {
    'art/cart.gltf': Buffer.from(JSON.stringify(gltf)),
    'art/my cart.bin': maker.buffer,
    'art/skins/a.png': image,
  };
  const { assets, report, document, held } = importing({ ...files, 'art/license.txt': 'Free, to all.' });
  expect([[...assets.keys()], report.leftOut]).toEqual([
    ['assets/cart.glb'],
    ['Files that nothing uses: license.txt.'],
  ]);
  const model = readModel('cart.glb', assets.get('assets/cart.glb'), { read: () => undefined, allows: () => false });
  expect([isPacked(model), [...model.images[0]]]).toEqual([true, [...image]]);
  expect([...model.views[0], ...model.views[1]]).toEqual([...maker.buffer]);
  const due = importsDue(document, new Map([...held, ...Object.entries(files)]), ['art/skins/a.png']);
  expect(due.map(({ path }) => path)).toEqual(['art/cart.gltf']);
});

test("a second import keeps the project's changes, takes the file's, and does nothing for the same file", () => {
  const first = importing({ 'old/cart.glb': glbOf([...CART, { name: 'Flag' }, { name: 'Seat' }]) });
  const again = importing({ 'old/cart.glb': glbOf([...CART, { name: 'Flag' }, { name: 'Seat' }]) }, first.document);
  expect([again.document === first.document, again.assets.size, again.records.size]).toEqual([true, 0, 0]);

  const wheel = ['configs', 'cart', 'children', 'Body', 'children', 'Wheel', 'traits'];
  const edited = setAt(first.document, [...wheel, 'Transform3D', 'x'], 7);
  const next = glbOf([CART[0], { ...CART[1], translation: [1, 5, 3] }, { name: 'Horn' }, { name: 'Seat' }]);
  const { document, assets, report } = importing({ 'new/cart.glb': next }, edited, { files: first.held });
  const { children } = document.configs.cart;
  expect(Object.keys(children)).toEqual(['Body', 'Seat', 'Horn']);
  expect(children.Body.children.Wheel.traits.Transform3D).toEqual({ x: 7, y: 5, z: 3 });
  expect([[...assets], summaryOf(report)]).toEqual([[['assets/cart.glb', next]], 'Updated 1 config and 1 model.']);
});

test('another model of the same name is kept apart', () => {
  const first = importing({ 'a/scene.glb': glbOf(CART) });
  const { document, assets } = importing({ 'b/scene.glb': glbOf([{ name: 'Tree', mesh: 0 }]) }, first.document);
  expect([Object.keys(document.configs), [...assets.keys()]]).toEqual([['scene', 'scene 2'], ['assets/scene 2.glb']]);
});

test("a trait of the project's own is not given, and the report says so", () => {
  const { document, report } = importing({ 'cart.glb': glbOf(CART) }, { orrery: 1, traits: { Mesh: {} } });
  expect(document.configs.cart.children.Body.traits).toEqual({ Transform3D: {} });
  expect(report.leftOut[0]).toContain("Meshes, as the project's own Mesh hides the built-in one");
});
