import { describe, expect, test } from 'vitest';
import {
  added,
  and,
  changed,
  exactly,
  has,
  not,
  optional,
  or,
  removed,
  system,
  trait,
  via,
  World,
} from '../../index.ts';
import { Enemy, Frozen, Health, Hunts, Position, sorted, STEP, Velocity, worldWith } from '../../kit.fixture.ts';
import { ChildOf } from '../built-ins.ts';

describe('terms', () => {
  const world = new World();
  const plain = world.spawn(Position);
  const moving = world.spawn(Position, Velocity);
  const frozen = world.spawn(Position, Velocity, Frozen);
  const enemy = world.spawn(Enemy, Hunts({ target: plain }));
  const idle = world.spawn(Hunts);

  test.each([
    [[], [plain, moving, frozen, enemy, idle]],
    [[Position, not(Velocity)], [plain]],
    [[Velocity, not(Frozen)], [moving]],
    [[has(Frozen)], [frozen]],
    [[or(Enemy, Frozen)], [frozen, enemy]],
    [[or()], []],
    [[exactly(Velocity, Position)], [moving, frozen]],
    [[or(and(Velocity, not(Frozen)), not(or(Position, Enemy)))], [moving, idle]],
    [[Hunts], [enemy, idle]],
    [[Hunts.to('*')], [enemy]],
    [[Hunts.to(plain)], [enemy]],
    [[Hunts.to(moving)], []],
    [[Hunts, not(Hunts.to(plain))], [idle]],
    [[via(Hunts, Position)], [enemy]],
    [[via(Hunts, Velocity)], []],
  ])('query %# matches the same by every route', (terms, expected) => {
    const query = world.query(...terms);
    const visited = [];
    query.each((...args) => visited.push(args.at(-1)));
    expect([sorted(query.entities()), query.count()]).toEqual([expected, expected.length]);
    expect(visited).toEqual(query.entities());
    expect([...expected, 0].map((_, index) => query.at(index))).toEqual([...visited, 0]);
  });

  test('bare and optional traits give arguments, tags too, and other terms only filter', () => {
    const calls = [];
    world.query(not(Frozen), Enemy, has(Hunts), optional(Health), Hunts).each((...args) => calls.push(args));
    expect(JSON.stringify(calls)).toBe(JSON.stringify([[{}, undefined, { target: plain, hunger: 0 }, enemy]]));
  });
});

describe('each and chunks', () => {
  const Rich = trait('Rich', {
    on: 'bool',
    big: 'i64',
    mood: { type: 'enum', values: ['calm', 'angry'] },
    size: { type: 'struct', fields: { width: 'f32', height: 'f32' } },
    text: 'string',
    tags: { type: 'list', of: 'string' },
  });

  test('each reads and writes values, and chunks sees them as columns', () => {
    const world = new World();
    world.spawn(Rich);
    world.query(Rich).each((rich) => {
      rich.on = !rich.on;
      rich.big += 5n;
      rich.mood = 'angry';
      rich.size = { height: 3 };
      rich.size.width += 2;
      rich.text += 'hi';
      rich.tags.push('new');
    });
    const rows = [];
    world.query(Rich).chunks((row, _end, { on, big, mood, size, text, tags }, entities) => {
      rows.push([on[row], big[row], mood[row], size.width[row], size.height[row], text[row], tags[row], entities[row]]);
    });
    expect(rows).toEqual([[1, 5n, 1, 2, 3, 'hi', ['new'], 1]]);
    expect(() => world.query(Rich).each((rich) => (rich.mood = 'glad'))).toThrow(
      "Rich.mood must be one of its enum's values",
    );
  });

  test('chunks calls back once for each run of matching rows', () => {
    const world = new World();
    const entities = world.spawnMany(6, [Position]);
    world.add(entities[2], Frozen);
    world.add(entities[5], Frozen);
    const runs = [];
    world.query(Position, not(Frozen)).chunks((start, end) => runs.push([start, end]));
    expect(runs).toEqual([
      [0, 2],
      [3, 5],
    ]);
  });

  test('an argument that is kept still stands for its own entity, and can be passed on as values', () => {
    const world = new World();
    world.spawnMany(300, [Position], (start, end, { x }) => x.set([...Array(end - start).keys()], start));
    const kept = [];
    world.query(Position).each((position) => kept.push(position));
    expect([kept[0].x, kept[299].x]).toEqual([0, 299]);
    expect(world.get(world.spawn(Velocity(kept[7])), Velocity)).toEqual({ x: 7, y: 0 });
  });

  test('a flag that is set during a loop counts for the rows still to come', () => {
    const world = new World();
    const [first, second] = world.spawnMany(2, [Position]);
    const seen = [];
    world.query(not(Frozen)).each((entity) => {
      seen.push(entity);
      world.add(second, Frozen);
    });
    expect(seen).toEqual([first]);
  });

  test.each(['each', 'chunks'])('%s refuses structural changes by name, and unlocks after an error', (method) => {
    const world = new World();
    const entity = world.spawn(Position);
    const changes = {
      spawn: () => world.spawn(),
      despawn: () => world.despawn(entity),
      add: () => world.add(entity, Enemy),
      remove: () => world.remove(entity, Position),
    };
    for (const [call, change] of Object.entries(changes)) {
      expect(() => world.query(Position)[method](change)).toThrow(
        `world.${call} is not allowed while a query runs.\nUse world.defer.${call}.`,
      );
    }
    for (const each of world.query(Position).entities()) world.despawn(each);
    expect(world.alive(entity)).toBe(false);
  });

  test("a relation's target is read-only", () => {
    const world = new World();
    world.spawn(Hunts);
    expect(() => world.query(Hunts).each((hunts) => (hunts.target = 1))).toThrow('Change it with world.set.');
  });

  test('find stops early, and among keeps the given order', () => {
    const world = new World();
    const [a, b, c, dead] = [1, 2, 3, 4].map((current) => world.spawn(Health({ current })));
    world.despawn(dead);
    const tried = [];
    expect(world.query(Health).find(({ current }) => tried.push(current) === 2)).toBe(b);
    expect([tried, world.query(Health).find(() => false)]).toEqual([[1, 2], 0]);
    expect(world.query(Health).among([c, dead, world.spawn(), a, b, c]).entities()).toEqual([c, a, b]);
  });

  test('via reads a trait through an entity field', () => {
    const Aim = trait('Aim', { at: 'entity' });
    const world = new World();
    world.spawn(Aim({ at: world.spawn(Position({ x: 4 })) }));
    world.spawn(Aim);
    const seen = [];
    world.query(has(Aim), optional(via(Aim, 'at', Position))).each((far) => seen.push(far?.x));
    expect(seen).toEqual([4, undefined]);
    expect(() => world.query(via(Aim, 'at', Position)).each((far) => far.x++)).toThrow('read-only');
  });

  test("parentsFirst has each parent's values ready, down a chain of 100,000", () => {
    const world = new World();
    const chain = [...world.spawnMany(100_000, [Health({ current: 1 })])].reverse();
    chain.forEach((entity, depth) => depth > 0 && world.add(entity, ChildOf({ target: chain[depth - 1] })));
    world
      .query(Health, via(ChildOf, Health))
      .parentsFirst()
      .each((own, parent) => (own.current += parent.current));
    expect(world.get(chain.at(-1), Health).current).toBe(100_000);
  });
});

describe('change detection', () => {
  function watching(term, spec = {}) {
    let matched;
    const run = ({ world }) => (matched = sorted(world.query(term).entities()));
    const world = worldWith(system({ name: 'watch', exclusive: true, ...spec, run }));
    return {
      world,
      next: () => {
        matched = undefined;
        world.tick(STEP);
        return matched;
      },
    };
  }

  test('changed matches all at first, and then what holds another value, by whatever route', () => {
    const { world, next } = watching(changed(Position));
    const [set, each, chunk, same, undone, moved] = world.spawnMany(6, [Position]);
    expect(next()).toHaveLength(6);
    expect(next()).toEqual([]);
    world.set(set, Position, { x: 1 });
    world
      .query(Position)
      .among([each])
      .each((position) => (position.y = NaN));
    world
      .query(Position)
      .among([chunk])
      .chunks((row, _end, { x }) => x[row]++);
    world.set(same, Position, { x: 0 });
    for (const x of [1, 0]) world.set(undone, Position, { x });
    world.add(moved, Enemy);
    expect(next()).toEqual([set, each, chunk]);
    expect(next()).toEqual([]);
  });

  test('a trait that is new counts as changed, even with the values that it had', () => {
    const { world, next } = watching(changed(Position));
    const [again, dead] = world.spawnMany(2, [Position]);
    next();
    world.remove(again, Position);
    world.add(again, Position);
    world.despawn(dead);
    const heir = world.spawn(Position);
    expect(next()).toEqual([again, heir]);
  });

  test('a list that is changed in place is seen, and a shared value that is replaced', () => {
    const Bag = trait('Bag', { items: { type: 'list', of: { type: 'struct', fields: { count: 'u8' } } } });
    const Skin = trait('Skin', { name: 'string' }, { shared: true });
    const { world, next } = watching(or(changed(Bag), changed(Skin)));
    const [bag, skin] = world.spawnMany(3, [Bag({ items: [{}] }), Skin]);
    next();
    world
      .query(Bag)
      .among([bag])
      .each(({ items }) => items[0].count++);
    world.set(skin, Skin, { name: 'fur' });
    expect([next(), next()]).toEqual([[bag, skin], []]);
  });

  test('changes wait for a system that is switched off', () => {
    const { world, next } = watching(changed(Health));
    const entity = world.spawn(Health);
    next();
    world.enable('watch', false);
    world.set(entity, Health, { current: 1 });
    next();
    world.enable('watch');
    expect(next()).toEqual([entity]);
  });

  test('added and removed match once', () => {
    const adds = watching(added(Enemy));
    const removals = watching(removed(Enemy));
    const results = [adds, removals].map(({ world, next }) => {
      const gains = world.spawn();
      const loses = world.spawn(Enemy);
      const first = next();
      world.add(gains, Enemy);
      world.remove(loses, Enemy);
      return [first, next(), next()];
    });
    expect(results).toEqual([
      [[2], [1], []],
      [[], [2], []],
    ]);
  });

  test('outside a system it is refused', () => {
    expect(() => new World().query(changed(Health)).count()).toThrow('they work only in one');
  });
});
