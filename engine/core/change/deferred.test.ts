import { describe, expect, test } from 'vitest';
import { not, observer, system, World } from '../../index.ts';
import { Enemy, Frozen, Health, Hunts, Position, runAs, Score, STEP, worldWith } from '../../kit.fixture.ts';
import { ChildOf } from '../built-ins.ts';

describe('deferred changes', () => {
  test('apply in order: an add and an unrelated remove both happen, and a trait removed and added is fresh', () => {
    const world = new World();
    const entity = world.spawn(Position({ x: 1 }), Enemy);
    runAs(world, {}, () => {
      world.defer.add(entity, Health);
      world.defer.remove(entity, Enemy);
      world.defer.remove(entity, Position);
      world.defer.add(entity, Position({ y: 2 }));
      expect(world.has(entity, Enemy)).toBe(true);
    });
    expect(world.debug(entity).traits).toEqual({ Position: { x: 0, y: 2 }, Health: { current: 10 } });
  });

  test('skip an entity that has died, and leave its heir alone', () => {
    const world = new World();
    const entity = world.spawn();
    world.defer.add(entity, Enemy);
    world.despawn(entity);
    const heir = world.spawn();
    world.tick(STEP);
    expect(world.has(heir, Enemy)).toBe(false);
  });

  test('give a handle at once, which later ones can use', () => {
    const world = new World();
    const parent = world.defer.spawn();
    const [child] = world.defer.spawnMany(1, [ChildOf({ target: parent }), Health], (row, _end, _link, health) => {
      health.current[row] = 3;
    });
    world.defer.add(parent, Enemy);
    world.defer.flush();
    expect(world.debug(child).traits).toEqual({ ChildOf: { target: '#1.0' }, Health: { current: 3 } });
    expect(world.has(parent, Enemy)).toBe(true);
  });

  test('are seen across an edge, and not within a stage', () => {
    const counts = {};
    const count = (name, spec) =>
      system({ name, ...spec, run: ({ world }) => (counts[name] = world.query(Enemy).count()) });
    const spawn = system({ name: 'spawn', run: ({ world }) => world.defer.spawn(Enemy) });
    worldWith(spawn, count('beside'), count('after', { after: ['spawn'] })).tick(STEP);
    expect(counts).toEqual({ beside: 0, after: 1 });
  });

  test('can be counted, listed by kind and flushed', () => {
    const world = new World();
    const entities = [...world.spawnMany(2, [Enemy])];
    runAs(world, { exclusive: true }, () => {
      world.defer.exchange(world.query(Enemy), [Enemy], [Health]);
      world.defer.despawn(entities[0]);
      expect(world.defer.count).toBe(2);
      expect(world.defer.list('exchange')).toEqual([
        { kind: 'exchange', entities, added: [Health], removed: [Enemy], by: 'probe' },
      ]);
      world.defer.flush();
      expect([world.defer.count, world.query(Health).entities()]).toEqual([0, [entities[1]]]);
    });
    expect(() => runAs(world, {}, () => world.defer.flush())).toThrow(
      'world.defer.flush is not allowed in system "probe"',
    );
  });

  test('go on after one that fails', () => {
    const world = new World();
    const entity = world.spawn();
    world.defer.add(entity, ChildOf({ target: entity }));
    world.defer.add(entity, Enemy);
    expect(() => world.tick(STEP)).toThrow('its own ancestor');
    expect([world.has(entity, Enemy), world.defer.count]).toEqual([true, 0]);
  });
});

describe('observers', () => {
  function listening(...triggers) {
    const heard = [];
    const observers = triggers.map((trigger, index) =>
      observer({
        name: `listen ${index}`,
        ...trigger,
        run: ({ world, entity }) => heard.push([trigger.on, world.get(entity, Health)?.current]),
      }),
    );
    return { world: worldWith(...observers), heard: () => heard.splice(0) };
  }

  test('hear of add, set and remove, with the values there to read', () => {
    const { world, heard } = listening(...['add', 'set', 'remove'].map((on) => ({ on, trait: Health })));
    const entity = world.spawn(Health({ current: 1 }));
    world.set(entity, Health, { current: 2 });
    world.query(Health).each((health) => health.current++);
    world.remove(entity, Health);
    world.add(entity, Health);
    world.despawn(entity);
    expect(heard()).toEqual([
      ['add', 1],
      ['set', 2],
      ['remove', 3],
      ['add', 10],
      ['remove', 10],
    ]);
  });

  test('hear of an entity entering and leaving a query, by trait or by flag', () => {
    const { world, heard } = listening(...['enter', 'exit'].map((on) => ({ on, query: [Health, not(Frozen)] })));
    const entity = world.spawn(Health, Frozen);
    world.add(entity, Enemy);
    expect(heard()).toEqual([]);
    world.remove(entity, Frozen);
    world.remove(entity, Enemy);
    world.remove(entity, Health);
    expect(heard()).toEqual([
      ['enter', 10],
      ['exit', 10],
    ]);
  });

  test('hear of every structural change, with what came and went and the old and new target', () => {
    const changes = [];
    const world = worldWith(observer({ name: 'all', on: 'change', run: ({ change }) => changes.push(change) }));
    const [a, b] = world.reserve(2);
    const hunter = world.spawn(Hunts({ target: a }));
    world.add(hunter, Frozen);
    world.set(hunter, Hunts, { target: b });
    world.exchange(hunter, [Hunts], [Enemy]);
    world.despawn(hunter);
    const moved = (from, to) => [{ relation: Hunts, from, to }];
    expect(changes).toEqual([
      { kind: 'spawn', added: [Hunts], removed: [], retargeted: moved(0, a) },
      { kind: 'edit', added: [], removed: [], retargeted: moved(a, b) },
      { kind: 'edit', added: [Enemy], removed: [Hunts], retargeted: moved(b, 0) },
      { kind: 'despawn', added: [], removed: [Enemy], retargeted: [] },
    ]);
  });

  test('may despawn what another is about to handle, and none then hears of the dead', () => {
    const alive = [];
    const world = worldWith(
      observer({ name: 'cull', on: 'add', trait: Enemy, run: ({ world }) => world.defer.despawn(world.query()) }),
      observer({ name: 'arm', on: 'add', trait: Enemy, run: ({ world, entity }) => world.defer.add(entity, Health) }),
      observer({ name: 'note', on: 'add', trait: Health, run: ({ world, entity }) => alive.push(world.alive(entity)) }),
    );
    runAs(world, {}, () => world.defer.spawn(Enemy));
    expect([alive, world.query().count()]).toEqual([[], 0]);
  });

  test('declare nothing, even when a system that declares little sets them off', () => {
    const run = ({ world }) => world.set(Score, { value: 1 });
    const world = worldWith(observer({ name: 'score', on: 'set', trait: Health, run }));
    const entity = world.spawn(Health);
    runAs(world, { writes: [Health] }, () => {
      world.set(entity, Health, { current: 0 });
      expect(() => world.get(Score)).toThrow('does not declare');
    });
    expect(world.get(Score).value).toBe(1);
  });

  test('that throw do not stop the change, and leave the world unlocked', () => {
    const world = worldWith(observer({ name: 'rash', on: 'remove', trait: Enemy, run: ({ world }) => world.spawn() }));
    const entity = world.spawn(Enemy);
    expect(() => world.despawn(entity)).toThrow(
      'world.spawn is not allowed in observer "rash".\nUse world.defer.spawn.',
    );
    expect([world.alive(entity), world.alive(world.spawn())]).toEqual([false, true]);
  });

  test('may remove observers, and those that stay still hear of the same change', () => {
    const heard = [];
    const entering = (name, run = () => {}) =>
      observer({
        name,
        on: 'enter',
        query: [Enemy],
        run: () => {
          heard.push(name);
          return run();
        },
      });
    const world = worldWith(
      entering('first', () => world.removeSystems('first', 'gone')),
      entering('gone'),
      entering('stays'),
    );
    world.spawn(Enemy);
    world.spawn(Enemy);
    expect(heard).toEqual(['first', 'stays', 'stays']);
  });

  test('that set themselves off without end are named', () => {
    const run = ({ world, entity }) => world.set(entity, Health, { current: 1 });
    const world = worldWith(observer({ name: 'echo', on: 'set', trait: Health, run }));
    expect(() => run({ world, entity: world.spawn(Health) })).toThrow('Observer "echo" keeps setting itself off.');
  });
});
