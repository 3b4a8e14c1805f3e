// A game whose positions have three axes is drawn in three dimensions.
import fc from 'fast-check';
import * as miniplex from 'miniplex';
import { Euler, Matrix4, Object3D, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { serve } from '../../engine/adapters/flecs/game.fixture.ts';
import { standIn } from '../../engine/adapters/flecs/stand-in.fixture.ts';
import { fromMiniplex } from '../../engine/adapters/miniplex.ts';
import { trait, World } from '../../engine/index.ts';
import { lookAt } from './flecs.fixture.ts';
import { attached } from './game.fixture.ts';

const AT = new Vector3(1, 2, 3);
const SCALE = new Vector3(2, 3, 4);
const ANGLES = new Euler(0.3, -1.1, 2);
const TURN = new Quaternion().setFromEuler(ANGLES);
const near = (matrix) => matrix.elements.map((number) => expect.closeTo(number, 3));
const drawn = async (ask) => [...(await ask('space', { selected: [] })).matrices];

function miniplexWith(entity) {
  const world = new miniplex.World();
  world.add(entity);
  return attached(fromMiniplex(world));
}

function sceneNode() {
  const node = new Object3D();
  node.position.copy(AT);
  node.rotation.copy(ANGLES);
  node.scale.copy(SCALE);
  return node;
}

test.each([
  ['an object of three.js', { node: sceneNode() }],
  ['vectors and a quaternion', { velocity: new Vector3(9, 9, 9), position: AT, rotation: TURN, scale: SCALE }],
  ['lists', { body: { pos: AT.toArray(), quat: TURN.toArray(), scale: SCALE.toArray() } }],
  ['a list of angles', { body: { pos: AT.toArray(), rotation: [0.3, -1.1, 2], scale: SCALE.toArray() } }],
])('a marker is placed, turned and scaled by %s', async (_kind, entity) => {
  const { ask } = await miniplexWith(entity);
  expect((await ask('status')).spatial).toBe(true);
  expect(await drawn(ask)).toEqual(near(new Matrix4().compose(AT, TURN, SCALE)));
});

test.each([[{ position: { x: 1, y: 2 } }], [{ body: { position: [1, 2] } }]])('%j is flat', async (entity) => {
  const { ask } = await miniplexWith(entity);
  expect((await ask('status')).spatial).toBeUndefined();
});

const Position = trait('Position', { x: 'f32', y: 'f32', z: 'f32' });
const Rotation = trait('Rotation', { x: 'f64', y: 'f64', z: 'f64' });

test.each([[[0]], [[0, 0, 0]], [[5, 5]]])('a game whose z is %j is flat, until one differs', async (depths) => {
  const world = new World();
  for (const [x, z] of depths.entries()) world.spawn(Position({ x, z }));
  const { ask } = await attached(world);
  expect((await ask('status')).spatial).toBeUndefined();
  const raised = world.spawn(Position({ z: 9 }));
  expect((await ask('status')).spatial).toBe(true);
  world.despawn(raised);
  expect((await ask('status')).spatial).toBe(true);
});

test('Flecs: a game whose z is always 0 is flat', async () => {
  const backend = standIn('4.1.6', { types: { Position: { x: ['float'], y: ['float'], z: ['float'] } } });
  backend('PUT', '/entity/ship');
  backend('PUT', `/component/ship?component=Position&value=${encodeURIComponent('{"x":1,"y":2,"z":0}')}`);
  const { ask } = await lookAt(await serve(backend));
  const { axes, spatial } = await ask('status');
  expect([axes.x, spatial]).toEqual(['Position.x', undefined]);
});

test('any angles turn a marker as they turn an object of three.js, and those without any stand straight', async () => {
  const angle = fc.oneof(fc.double({ min: -7, max: 7, noNaN: true }), fc.constantFrom(0, Math.PI / 2, -Math.PI / 2));
  const turns = fc.sample(fc.record({ x: angle, y: angle, z: angle }), { seed: 1, numRuns: 200 });
  const world = new World();
  for (const turn of turns) world.spawn(Position, Rotation(turn));
  world.spawn(Position);
  const { ask } = await attached(world);
  const wanted = turns.map(({ x, y, z }) => new Matrix4().makeRotationFromEuler(new Euler(x, y, z)));
  expect(await drawn(ask)).toEqual([...wanted, new Matrix4()].flatMap(near));
});

test('markers grow with a wide world, so that they can be seen', async () => {
  const world = new World();
  for (let at = 0; at < 100; at++) world.spawn(Position({ z: at * 1000 }));
  const { ask } = await attached(world);
  expect((await drawn(ask))[0]).toBeGreaterThan(400);
});

test('Flecs: markers are placed, turned and scaled by components of their own', async () => {
  const vector = { x: ['float'], y: ['float'], z: ['float'] };
  const backend = standIn('4.1.6', { types: { Position: vector, Rotation3: vector, Scale3: vector } });
  backend('PUT', '/toggle/Drift?enable=false');
  backend('PUT', '/entity/ship');
  for (const [name, { x, y, z }] of Object.entries({ Position: AT, Rotation3: ANGLES, Scale3: SCALE }))
    backend('PUT', `/component/ship?component=${name}&value=${encodeURIComponent(JSON.stringify({ x, y, z }))}`);
  const { ask, call } = await lookAt(await serve(backend));
  expect((await ask('status')).spatial).toBe(true);
  const { state, handles, matrices } = await ask('space', { selected: ['ship'] });
  const at = state.findIndex((bits) => bits & 1);
  expect(await call('identify', { handles: [handles[at]] })).toEqual(['ship']);
  expect([...matrices.subarray(at * 16, at * 16 + 16)]).toEqual(near(new Matrix4().compose(AT, TURN, SCALE)));
  await call('setTransforms', { changes: [['ship', { y: 8, z: 9 }]], spatial: true });
  const placeOf = async () => (await call('placements', { refs: ['ship'] }))[0].space.local;
  await expect.poll(placeOf).toMatchObject({ x: 1, y: 8, z: 9 });
});

test.each([
  [{ position: { x: 1, y: 2, z: 3 } }, { position: { x: 1, y: 8, z: 9 } }],
  [{ body: { pos: [1, 2, 3] } }, { body: { pos: [1, 8, 9] } }],
])('a handle moves %j along all three axes', async (entity, moved) => {
  const { ask, call } = await miniplexWith(entity);
  const [ref] = await call('identify', { handles: [...(await ask('space', { selected: [] })).handles] });
  expect((await call('placements', { refs: [ref] }))[0].space.local).toMatchObject({ x: 1, y: 2, z: 3 });
  await call('setTransforms', { changes: [[ref, { y: 8, z: 9 }]], spatial: true });
  expect(entity).toMatchObject(moved);
});
