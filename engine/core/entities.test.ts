import { describe, expect, test } from 'vitest';
import { config, flag, not, opaque, trait, World } from '../index.ts';
import { Enemy, Frozen, Health, Position, Score, Velocity } from '../kit.fixture.ts';
import { LAST_GENERATION, SLOT_COUNT } from './handle.ts';

describe('handles', () => {
  test("a dead handle reads nothing, refuses writes and leaves its slot's new owner alone", () => {
    const world = new World();
    const dead = world.spawn(Health({ current: 1 }), Frozen);
    world.despawn(dead);
    const newcomer = world.spawn(Health({ current: 2 }));

    expect(newcomer % SLOT_COUNT).toBe(dead);
    expect([world.alive(dead), world.has(dead, Health), world.has(dead, Frozen)]).toEqual([false, false, false]);
    expect([world.get(dead, Health), world.debug(dead)]).toEqual([undefined, undefined]);
    expect(() => world.set(dead, Health, { current: 9 })).toThrow('world.set needs a live entity, but #1.0 is dead.');
    expect(() => world.add(dead, Enemy)).toThrow('#1.0 is dead');
    expect(() => world.remove(dead, Health)).toThrow('#1.0 is dead');
    world.despawn(dead);
    expect(world.debug(newcomer)).toEqual({ handle: '#1.1', flags: [], traits: { Health: { current: 2 } } });
  });

  test('a handle stays dead however often its slot is reused', () => {
    const world = new World();
    const first = world.spawn();
    world.despawn(first);
    let revived = 0;
    for (let round = 0; round < 70_000; round++) {
      const entity = world.spawn();
      if (world.alive(first)) revived++;
      world.despawn(entity);
    }
    expect(revived).toBe(0);
    expect(world.statistics().entities).toMatchObject({ alive: 0, used: 1, recycled: 70_000 });
  });

  test('a slot that has run out of generations is retired', () => {
    const world = new World();
    world.despawn(world.spawn());
    world.state.storage.slots.generations[1] = LAST_GENERATION;
    const last = world.spawn();
    expect(Number.isSafeInteger(last) && world.alive(last)).toBe(true);
    world.despawn(last);
    expect([world.spawn(), world.alive(last)]).toEqual([2, false]);
  });

  test.each([0, -1, 1.5, NaN, undefined, '1', 99])('%s is not alive', (handle) => {
    const world = new World();
    world.spawn();
    expect(world.alive(handle)).toBe(false);
  });
});

describe('traits and flags', () => {
  test('later parts win, field by field', () => {
    const world = new World();
    const Fish = config('Fish', Velocity({ x: 2, y: 3 }), Health, Frozen);
    const Statue = config('Statue', Fish, not(Health), not(Frozen));
    expect(world.debug(world.spawn(Statue, Velocity({ y: 5 })))).toEqual({
      handle: '#1.0',
      config: 'Statue',
      flags: [],
      traits: { Velocity: { x: 2, y: 5 } },
    });
  });

  test('adding what is there sets the values given, and removing what is not does nothing', () => {
    const world = new World();
    const entity = world.spawn(Position({ x: 1, y: 2 }));
    world.add(entity, Position({ y: 7 }), Position);
    world.remove(entity, Health, Frozen);
    expect(world.get(entity, Position)).toEqual({ x: 1, y: 7 });
  });

  test('a trait that is removed and added again has fresh values', () => {
    const world = new World();
    const [direct, exchanged] = world.spawnMany(2, [Position({ x: 1, y: 2 })]);
    world.remove(direct, Position);
    world.add(direct, Position({ y: 3 }));
    world.exchange(exchanged, [Position], [Position({ y: 3 })]);
    expect([world.get(direct, Position), world.get(exchanged, Position)]).toEqual([
      { x: 0, y: 3 },
      { x: 0, y: 3 },
    ]);
  });

  test('an exchange is one move, with no table in between', () => {
    const world = new World();
    world.exchange(world.spawn(Position, Velocity), [Velocity], [Health, Enemy]);
    const tables = world.statistics().tables.map(({ traits, rows }) => [traits.join(), rows]);
    expect(tables).toEqual([
      ['Position,Velocity', 0],
      ['Position,Health,Enemy', 1],
    ]);
  });

  test('any number of flags moves no data, and each follows its entity between tables', () => {
    const world = new World();
    const flags = Array.from({ length: 100 }, (_, index) => flag(`F${index}`));
    const entities = flags.map((own) => world.spawn(Position, own));
    expect(world.statistics().tables).toHaveLength(1);
    for (const entity of entities) world.add(entity, Health);
    expect(flags.map((own) => world.query(own).entities())).toEqual(entities.map((entity) => [entity]));
  });

  test.each([33, 65, 129, 1000])('queries match exactly with %i traits, met after entities exist', (count) => {
    const world = new World();
    const traits = Array.from({ length: count }, (_, index) => trait(`T${index}`, index % 2 ? { value: 'u8' } : {}));
    const early = world.query(traits.at(-1), not(traits[0]));
    expect(early.count()).toBe(0);
    const entities = traits.map((own) => world.spawn(own));
    const all = world.spawn(...traits);
    expect(traits.map((own) => world.query(own).entities())).toEqual(entities.map((entity) => [entity, all]));
    expect(early.entities()).toEqual([entities.at(-1)]);
  });

  test('worlds share nothing', () => {
    const a = new World();
    const b = new World();
    const entity = a.spawn(Health, Frozen);
    a.set(Score, { value: 3 });
    expect([b.alive(entity), b.query(Health).count(), b.get(Score).value]).toEqual([false, 0, 0]);
    expect(() => b.despawn(a.query(Health))).toThrow('was given a query of another world');
  });
});

describe('values', () => {
  const Every = trait('Every', {
    small: 'u8',
    single: 'f32',
    big: 'i64',
    on: 'bool',
    text: 'string',
    tint: { type: 'color', default: '#ff8800' },
    friend: 'entity',
    mood: { type: 'enum', values: ['calm', 'angry'] },
    size: { type: 'struct', fields: { width: { type: 'f32', default: 2 }, height: 'f32' } },
    loot: { type: 'list', of: { type: 'struct', fields: { item: 'string', odds: { type: 'f32', default: 0.5 } } } },
  });

  test('every type has its default', () => {
    const world = new World();
    expect(world.get(world.spawn(Every), Every)).toEqual({
      small: 0,
      single: 0,
      big: 0n,
      on: false,
      text: '',
      tint: 0xff8800ff,
      friend: 0,
      mood: 'calm',
      size: { width: 2, height: 0 },
      loot: [],
    });
  });

  test('a debug view writes values as files do', () => {
    const world = new World();
    const friend = world.spawn();
    const values = { single: 0.1, big: 2n ** 53n + 1n, tint: 0x11223344, friend, size: { width: NaN, height: -0 } };
    expect(world.debug(world.spawn(Every({ ...values, loot: [{ item: 'gem' }] }))).traits.Every).toMatchObject({
      single: 0.1,
      big: '9007199254740993',
      tint: '#11223344',
      friend: '#1.0',
      size: { width: 'NaN', height: '-0' },
      loot: [{ item: 'gem', odds: 0.5 }],
    });
  });

  test('values are copied deeply on the way in and out', () => {
    const world = new World();
    const loot = [{ item: 'gem', odds: 1 }];
    const part = Every({ loot });
    const a = world.spawn(part);
    const b = world.spawn(part);
    loot[0].item = 'changed outside';
    world.get(a, Every).loot[0].item = 'changed in a copy';
    world
      .query(Every)
      .among([b])
      .each((every) => (every.loot[0].item = 'changed in place'));
    expect([a, b, world.spawn(part)].map((entity) => world.get(entity, Every).loot[0].item)).toEqual([
      'gem',
      'changed in place',
      'gem',
    ]);
  });

  test.each([
    [{ singel: 1 }, 'Every.singel is not a field. Did you mean "single"?'],
    [{ single: '1' }, 'Every.single must be a number, not "1".'],
    [{ mood: 'angyr' }, 'Did you mean "angry"?'],
    [{ small: 1, loot: [{ odds: true }] }, 'Every.loot[0].odds must be a number, not true.'],
    [5, 'Every must be an object of fields, not 5.'],
  ])('%o is refused, and nothing is written', (values, message) => {
    const world = new World();
    const entity = world.spawn(Every);
    const before = world.debug(entity);
    expect(() => world.set(entity, Every, values)).toThrow(message);
    expect(world.debug(entity)).toEqual(before);
  });

  test('a field may have any name', () => {
    const names = ['__proto__', 'constructor', 'toJSON', 'a"]; throw 1; //', '体力'];
    const Odd = trait('Odd', Object.fromEntries(names.map((name) => [name, 'i32'])));
    const world = new World();
    const entity = world.spawn(Odd);
    world.query(Odd).each((odd) => names.forEach((name, index) => (odd[name] += index + 1)));
    expect(Object.entries(world.get(entity, Odd))).toEqual(names.map((name, index) => [name, index + 1]));
  });

  test('a shared value is stored once, and set gives one entity another', () => {
    const Material = trait('Material', { shine: 'f32', name: 'string' }, { shared: true });
    const world = new World();
    const a = world.spawn(Material({ name: 'oak' }));
    world.spawn(Material({ name: 'oak' }), Enemy);
    const distinct = () => {
      const values = new Set();
      world.query(Material).each((material) => values.add(material));
      return [...values];
    };
    expect(distinct()).toEqual([{ shine: 0, name: 'oak' }]);
    world.set(a, Material, { shine: 1 });
    expect(distinct().map(({ shine }) => shine)).toEqual([1, 0]);
    world.set(world.query(Material), Material, { shine: 2 });
    expect(distinct()).toEqual([{ shine: 2, name: 'oak' }]);
    expect(() => world.query(Material).each((material) => (material.shine = 3))).toThrow('Material is shared');
  });

  test('an object field holds the very object, and previews it within bounds', () => {
    const Mesh = trait('Mesh', { node: opaque() });
    const world = new World();
    const node = {
      name: 'hull',
      points: new Float32Array(1e6),
      get boom() {
        throw new Error('ran');
      },
    };
    node.self = node;
    const entity = world.spawn(Mesh({ node }));
    world.add(entity, Enemy);
    expect(world.get(entity, Mesh).node).toBe(node);
    const view = world.debug(entity).traits.Mesh.node;
    expect(view).toMatchObject({ name: 'hull', self: '[cycle]', boom: '[getter]' });
    expect(view.points.at(-1)).toBe('… 999968 more');
  });

  test("a trait's debug view can be a template or a function", () => {
    const fields = { now: 'i32', most: 'i32' };
    const Text = trait('Text', fields, { debug: '{now} of {most} {other}' });
    const Ratio = trait('Ratio', fields, { debug: ({ now, most }) => ({ ratio: now / most }) });
    const Broken = trait('Broken', fields, { debug: () => null.x });
    const world = new World();
    const { traits } = world.debug(world.spawn(Text({ now: 1, most: 4 }), Ratio({ now: 1, most: 4 }), Broken));
    expect(traits).toEqual({
      Text: '1 of 4 {other}',
      Ratio: { ratio: 0.25 },
      Broken: expect.stringContaining('failed'),
    });
  });
});

test.each([
  [(world) => world.spawn({ x: 1 }), 'world.spawn takes traits, traits with values, flags and configs, not an object.'],
  [(world) => world.spawn(Score), 'not the resource Score'],
  [(world) => world.spawn(Health, trait('Health')), 'already has another trait named Health'],
  [(world) => world.get(Health), 'Without an entity, world.get takes a resource, not the trait Health.'],
  [(world, entity) => world.get(entity, Frozen), 'takes a trait, not the flag Frozen'],
  [(world, entity) => world.set(entity, Health, {}), '#1.0 has no Health to set. Add it with world.add.'],
  [(world, entity) => world.remove(entity, Health()), 'world.remove takes a trait or a flag'],
  [(world) => world.add(0, Health), '0 is no entity'],
  [(world) => world.capture(1), 'world.capture takes a list of entities or a query, not 1.'],
  [(world) => world.despawn(undefined), 'world.despawn takes an entity or a query, not undefined.'],
  [(world) => world.query(Health()), 'not the trait with values'],
  [(world) => world.spawnMany(-1, []), 'A count must be a whole number'],
  [(world) => world.spawnMany(2 ** 24, []), 'A world holds at most 16777215 entities'],
  [() => trait('Bad', { x: 'f33' }), 'Cannot define Bad. "f33" is not a field type. Did you mean "f32"?'],
  [() => trait('Bad', { x: { type: 'enum' } }), 'needs `values`'],
])('misuse %# is refused in plain words, and leaves the world as it was', (misuse, message) => {
  const world = new World();
  const entity = world.spawn(Position);
  expect(() => misuse(world, entity)).toThrow(message);
  expect([world.query().entities(), world.spawn()]).toEqual([[entity], 2]);
});
