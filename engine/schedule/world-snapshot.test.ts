import { expect, test } from 'vitest';
import { ChildOf, Halted } from '../core/built-ins.ts';
import { worldHash } from '../debug/world-view.ts';
import { changed, config, event, flag, opaque, system, trait, World } from '../index.ts';
import { Enemy, Frozen, Health, Hunts, Position, Score, STEP, worldWith } from '../kit.fixture.ts';
import { restoreSnapshot, takeSnapshot } from './world-snapshot.ts';

const Ping = event('Ping', { from: 'entity' });
const Exact = trait('Exact', { big: 'i64', odd: { type: 'list', of: 'f64' }, friend: 'entity' });
const Skin = trait('Skin', { name: 'string' }, { shared: true });
const Mob = config('Mob', Position, Health, Skin({ name: 'fur' }));
const KNOWN = [Position, Health, Skin, Exact, Enemy, Hunts, ChildOf, Frozen, Score, Ping];

/** Leans on every kind of state that a world has. */
const churn = system({
  name: 'churn',
  exclusive: true,
  state: { seen: new Map(), total: 0n },
  run({ world, random, state, tick }) {
    const all = world.query(Position).entities();
    const pick = () => all[Math.floor(random() * all.length)] ?? 0;
    for (const { from } of world.read(Ping)) state.seen.set(tick, from);
    state.total += BigInt(world.query(changed(Health)).count() + state.seen.size);
    world.set(Score, { value: Number(state.total) });
    world.emit(Ping, { from: pick() }, 'next');
    world.spawn(Mob, Hunts({ target: pick() }), Exact({ big: state.total << 50n, odd: [NaN, -0], friend: pick() }));
    if (all.length > 0) world.add(pick(), Frozen, random() < 0.5 ? Enemy : ChildOf);
    if (all.length > 5) world.despawn(pick());
  },
});
const hurt = system({
  name: 'hurt',
  updates: [Health],
  run: ({ world, random }) => world.query(Health).each((health) => (health.current -= random() < 0.3 ? 1 : 0)),
});

function run(world, ticks) {
  for (let tick = 0; tick < ticks; tick++) world.tick(STEP * 0.7);
  return worldHash(world);
}

test('a loaded world goes on exactly as the saved one does, recycled slots and pending changes included', () => {
  const world = worldWith(KNOWN, churn, hurt);
  run(world, 41);
  world.defer.spawn(Mob, Halted);
  const other = worldWith(KNOWN, churn, hurt);
  other.spawnMany(500, [Enemy]);
  other.load(world.save());
  expect(worldHash(other)).toBe(worldHash(world));
  expect(run(other, 40)).toBe(run(world, 40));
});

test('a snapshot can be restored again and again', () => {
  const world = worldWith(KNOWN, churn, hurt);
  run(world, 3);
  const snapshot = takeSnapshot(world);
  const future = run(world, 60);
  for (let round = 0; round < 2; round++) {
    restoreSnapshot(world, snapshot);
    expect(run(world, 60)).toBe(future);
  }
});

test('load goes by name, so fields and flags may be added and reordered', () => {
  const world = new World();
  const A = flag('A');
  const B = flag('B');
  const Old = trait('Body', { mass: 'u8', mood: { type: 'enum', values: ['calm', 'angry'] } });
  world.spawn(A);
  const entity = world.spawn(Old({ mass: 3, mood: 'angry' }), B);
  const New = trait('Body', {
    mood: { type: 'enum', values: ['angry', 'glad'] },
    age: { type: 'i32', default: 7 },
    mass: 'f32',
  });
  const other = new World();
  other.load(world.save(), [B, New, A]);
  expect(other.debug(entity)).toMatchObject({ flags: ['B'], traits: { Body: { mood: 'angry', age: 7, mass: 3 } } });
});

test.each([
  [(text) => text, 'no place for what was saved of Frozen, Position'],
  [(text) => text.slice(0, -9), 'it was cut off'],
  [(text) => text.replace('Position', 'Positron'), 'does not match its checksum'],
  [(text) => text.replace('"orreryWorld":1', '"orreryWorld":2'), 'has format 2, and this Orrery reads up to 1'],
  [() => '{"orrery":1}', 'This is not a saved world.'],
])('bad save %# is refused, and the world stays as it was', (spoil, message) => {
  const saved = new World();
  saved.spawn(Position, Frozen);
  const world = new World();
  const entity = world.spawn(Health);
  expect(() => world.load(spoil(saved.save()))).toThrow(message);
  expect(world.query(Health).entities()).toEqual([entity]);
});

test('state that is not plain data is named when saving', () => {
  const world = worldWith(system({ name: 'cache', state: { lookup: { find() {} } }, run() {} }));
  expect(() => world.save()).toThrow('System "cache" cannot be saved: its state.lookup.find is a function');
});

test('object fields are neither saved nor rewound', () => {
  const Mesh = trait('Mesh', { node: opaque(), size: 'u8' });
  const world = new World();
  const entity = world.spawn(Mesh({ node: 'the first mesh', size: 1 }));
  const saved = world.save();
  const node = {};
  world.set(entity, Mesh, { node, size: 2 });
  world.load(saved);
  expect(saved).not.toContain('the first mesh');
  expect(world.get(entity, Mesh).node).toBe(node);
  expect(world.get(entity, Mesh).size).toBe(1);
});

test('reset empties the world, keeps its memory and systems, and kills every handle', () => {
  const world = worldWith(
    system({ name: 'start', phase: 'setup', run: ({ world, tick }) => world.spawn(Health({ current: tick })) }),
  );
  world.makeRoom(1000, Health);
  const { bytes, tables } = world.statistics();
  expect(tables).toEqual([{ traits: ['Health'], rows: 0, capacity: 1000, bytes: 12_000 }]);
  const old = world.spawnMany(999, [Health]);
  world.set(Score, { value: 4 });
  world.tick(STEP);
  world.reset();
  world.tick(STEP);
  expect([old.some((entity) => world.alive(entity)), world.get(Score).value]).toEqual([false, 0]);
  expect(
    world
      .query(Health)
      .entities()
      .map((entity) => world.get(entity, Health).current),
  ).toEqual([1]);
  expect(world.statistics().bytes).toBe(bytes);
});
