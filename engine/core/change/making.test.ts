import { describe, expect, test } from 'vitest';
import { flag, not, observer, system, trait, World } from '../../index.ts';
import { Enemy, Frozen, Health, Hunts, Position, runAs, sorted, STEP, Velocity, worldWith } from '../../kit.fixture.ts';
import { ChildOf, Halted } from '../built-ins.ts';

describe('a builder', () => {
  test('adds, adds if, gets or creates, and gives its handle before the commit', () => {
    const world = new World();
    const builder = world
      .build(Position({ x: 1 }))
      .addIf(true, Frozen)
      .addIf(false, Enemy);
    const position = builder.get(Position);
    position.y = position.x + 1;
    builder.get(Health).current *= 2;
    builder.add(Position({ x: 5 }));
    const child = world.spawn(ChildOf({ target: builder.entity }));
    expect(world.alive(builder.entity)).toBe(false);
    expect(builder.commit()).toBe(world.get(child, ChildOf).target);
    expect(world.debug(builder.entity)).toMatchObject({
      flags: ['Frozen'],
      traits: { Position: { x: 5, y: 2 }, Health: { current: 20 } },
    });
    expect(world.has(builder.entity, Enemy)).toBe(false);
  });

  test('commits once, and a copy makes a new entity', () => {
    const world = new World();
    const builder = world.build(Health);
    const first = builder.commit();
    expect(() => builder.commit()).toThrow('Call copy()');
    const copy = builder.copy();
    copy.get(Health).current = 1;
    expect([first, copy.commit()].map((entity) => world.get(entity, Health).current)).toEqual([10, 1]);
  });

  test('of world.defer commits at the end of the stage', () => {
    const world = new World();
    runAs(world, {}, () => expect(world.alive(world.defer.build(Enemy).commit())).toBe(false));
    expect(world.query(Enemy).count()).toBe(1);
  });
});

test('reserved handles can be created once, or given up', () => {
  const world = new World();
  const [made, dropped] = world.reserve(2);
  world.create(made, Hunts({ target: dropped }));
  expect(() => world.create(made)).toThrow('#1.0 exists already');
  expect(() => world.add(dropped, Enemy)).toThrow('#2.0 has not been created yet');
  world.despawn(dropped);
  expect(world.has(made, Hunts)).toBe(false);
  expect(() => world.create(dropped)).toThrow('#2.0 is dead');
});

describe('a batch', () => {
  test('is initialised over its columns before observers hear of it', () => {
    const heard = [];
    const run = ({ world, entity }) => heard.push([world.get(entity, Position).x, world.query(Position).count()]);
    const world = worldWith(observer({ name: 'note', on: 'add', trait: Position, run }));
    const parent = world.spawn();
    const entities = world.spawnMany(2, [Position({ x: 1 }), Frozen, ChildOf], (start, end, position, childOf) => {
      for (let row = start; row < end; row++) {
        position.x[row] = position.x[row] + row;
        childOf.target[row] = parent;
      }
    });
    expect(heard).toEqual([
      [1, 2],
      [2, 2],
    ]);
    expect(world.query(ChildOf.to(parent), Frozen).entities()).toEqual([...entities]);
  });

  test('is not made at all if its initialiser fails', () => {
    const world = new World();
    const parent = world.spawn();
    const attempt = (init) => () => world.spawnMany(3, [ChildOf({ target: parent })], init);
    expect(attempt(() => null.x)).toThrow(TypeError);
    expect(attempt((_start, _end, { target }) => (target[2] = 77))).toThrow('ChildOf cannot point at #77.0');
    expect(attempt(() => world.spawn())).toThrow('world.defer.spawn');
    expect([world.query().entities(), world.query(ChildOf.to(parent)).count()]).toEqual([[parent], 0]);
  });

  test('adds, removes, exchanges, retargets and despawns all that match', () => {
    const world = new World();
    const [prey, other] = world.spawnMany(2, []);
    const hunters = [
      ...world.spawnMany(3, [Position({ x: 4 }), Hunts({ target: prey })]),
      world.spawn(Position, Velocity),
    ];
    world.add(hunters[1], Frozen);
    world.add(world.query(Position, not(Frozen)), Velocity({ y: 2 }));
    expect(hunters.map((entity) => world.get(entity, Velocity)?.y)).toEqual([2, undefined, 2, 2]);
    world.set(world.query(Hunts.to(prey)), Hunts, { target: other });
    expect(world.query(Hunts.to(other)).count()).toBe(3);
    world.exchange(world.query(Hunts), [Hunts, Velocity], [Enemy]);
    world.remove(world.query(Frozen), Enemy);
    expect(world.debug(hunters[0]).traits).toEqual({ Position: { x: 4, y: 0 }, Enemy: {} });
    world.despawn(world.query(Enemy));
    expect(sorted(world.query().entities())).toEqual([prey, other, hunters[1], hunters[3]]);
  });

  test('that sets a trait which one of them lacks changes none', () => {
    const world = new World();
    const entity = world.spawn(Health);
    world.spawn();
    expect(() => world.set(world.query(), Health, { current: 1 })).toThrow('#2.0 has no Health');
    expect(world.get(entity, Health).current).toBe(10);
  });
});

test('records are spawned with their references remapped and their flags masked, here or in another world', () => {
  const Squad = trait('Squad', { members: { type: 'list', of: 'entity' } });
  const Wet = flag('Wet');
  const world = new World();
  const outsider = world.spawn();
  const leader = world.spawn(Enemy, Frozen, Wet, Hunts({ target: outsider }));
  const follower = world.spawn(Enemy, ChildOf({ target: leader }));
  world.add(leader, Squad({ members: [follower, outsider] }));
  const records = world.capture([leader, follower], { flags: [Wet] });
  expect(world.capture(world.query(Enemy))).toHaveLength(2);

  const [head, tail] = world.spawnRecords(records);
  expect([world.get(head, Squad).members, world.get(tail, ChildOf).target]).toEqual([[tail, outsider], head]);
  expect([world.debug(head).flags, world.get(head, Hunts).target]).toEqual([['Wet'], outsider]);

  const abroad = new World();
  abroad.spawn();
  const [farHead, farTail] = abroad.spawnRecords(records);
  expect([abroad.get(farHead, Squad).members, abroad.has(farHead, Hunts)]).toEqual([[farTail, 0], false]);
});

test('only boot systems see a halted entity, until it is booted', () => {
  const seen = [];
  const look = (name, extra) =>
    system({ name, ...extra, run: ({ world }) => seen.push([name, world.query(Enemy).entities()]) });
  const world = worldWith(look('ordinary'), look('boot', { boot: true }));
  const awake = world.spawn(Enemy);
  const asleep = world.spawn(Enemy, Halted);
  expect(world.debug(asleep)).toMatchObject({ flags: [], systemFlags: ['Halted'] });
  expect([world.query(Enemy).entities(), world.query(Halted).entities()]).toEqual([[awake], [asleep]]);
  expect(() => world.remove(asleep, Halted)).toThrow('Halted is read-only');
  world.tick(STEP);
  world.boot(asleep);
  world.tick(STEP);
  expect(seen).toEqual([
    ['ordinary', [awake]],
    ['boot', [asleep]],
    ['ordinary', [awake, asleep]],
    ['boot', []],
  ]);
});
