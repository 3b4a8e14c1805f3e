import { transform } from 'sucrase';
import { describe, expect, test } from 'vitest';
import { ChildOf } from '../core/built-ins.ts';
import { type AnyTrait, child, type Config, config, trait } from '../core/definitions.ts';
import type { Entity } from '../core/handle.ts';
import * as library from '../index.ts';
import { observer } from '../schedule/observer.ts';
import { World } from '../schedule/world.ts';
import { buildWorld } from './world/build-world.ts';
import { checkDocument } from './check/check-document.ts';
import { defineProject } from './world/definitions.ts';
import type { ProjectDocument } from './document.ts';
import { generateModule } from './scripts/gen.ts';
import { findProblems } from './check/problems.ts';
import { TANKS } from './tanks.fixture.ts';

function open(document: ProjectDocument) {
  expect(checkDocument(document)).toEqual([]);
  const definitions = defineProject(document);
  return { world: buildWorld(document, definitions), ...definitions };
}

const traitsOf = (world: World, id: string) => world.debug(world.find(id))?.traits;
const messages = (document: ProjectDocument) => checkDocument(document).map(({ message }) => message);

/** Follows a tank's references all the way round, and expects never to leave the instance. */
function expectWholeTank(world: World, Aims: AnyTrait, tank: Entity) {
  const aimOf = (entity: Entity) => (world.get(entity, Aims) as unknown as { with: Entity }).with;
  const turret = aimOf(tank);
  const barrel = aimOf(turret);
  expect(world.get(turret, ChildOf)?.target).toBe(tank);
  expect(world.get(barrel, ChildOf)?.target).toBe(turret);
  expect(aimOf(barrel)).toBe(tank);
  expect([tank, turret, barrel].map((entity) => world.debug(entity)?.config)).toEqual(['Tank', 'Turret', undefined]);
}

describe('children of configs', () => {
  test('get derived ids, and references that stay inside each instance', () => {
    const { world, byName } = open(TANKS);
    for (const id of ['one', 'two']) expectWholeTank(world, byName.get('Aims') as AnyTrait, world.find(id));
    expect(traitsOf(world, 'two/turret')).toMatchObject({ Aims: { with: 'two/turret/barrel' } });
    expect(findProblems(TANKS)).toEqual([]);
  });

  test('merge by name: their config, the holder, its variants, then the instance; null takes one away', () => {
    const { world } = open(TANKS);
    expect(traitsOf(world, 'one/turret')?.Gun).toEqual({ ammo: 20, range: 5 });
    expect(traitsOf(world, 'two/turret')?.Gun).toEqual({ ammo: 1, range: 5 });
    expect(traitsOf(world, 'boss/turret')?.Gun).toEqual({ ammo: 20, range: 9 });
    expect(world.find('boss/turret/barrel')).toBe(0);
  });

  test('come with every way of spawning, and through a save with spawns still waiting', () => {
    const { world, byName, configs } = open({
      ...TANKS,
      spawners: [{ id: 's', count: 3, configs: { Tank: 1 }, placement: { shape: 'grid', spacing: 9 } }],
    });
    const Tank = configs.Tank!;
    const spawned = world
      .query(byName.get('Aims') as AnyTrait)
      .entities()
      .filter((entity) => world.state.storage.labels.originOf(entity).spawner);
    const runs: number[] = [];
    const tanks = [
      ...spawned,
      world.spawn(Tank),
      world.create(world.reserve(1)[0]!, Tank),
      ...world.spawnMany(2, [Tank]),
      ...world.spawnMany(2, [Tank], (start, end) => runs.push(end - start)),
      world.defer.spawn(Tank),
      ...world.defer.spawnMany(2, [Tank]),
    ];
    const loaded = new World();
    loaded.load(world.save(), [...byName.values()]);
    loaded.defer.flush();
    expect([tanks.length, runs]).toEqual([12, [2]]);
    for (const tank of tanks) expectWholeTank(loaded, byName.get('Aims') as AnyTrait, tank);
  });

  test('come with the configs of orrery.gen', () => {
    const { code } = transform(generateModule(TANKS), { transforms: ['typescript', 'imports'] });
    const generated = {} as { Aims: AnyTrait; configs: Record<string, Config> };
    new Function('require', 'exports', code)(() => library, generated);
    const world = new World();
    for (const tank of world.spawnMany(2, [generated.configs.Tank!])) expectWholeTank(world, generated.Aims, tank);
  });

  test('take overrides from a script, and are known to observers of their parent', () => {
    const Gun = trait('Gun', { ammo: 'i32', owner: 'entity' });
    const Tank = config('Tank', (find) => [Gun({ owner: find('#/turret') })], child('turret', Gun({ ammo: 5 })));
    const world = new World();
    const seen: boolean[] = [];
    world.addSystems([
      observer({
        name: 'o',
        on: 'add',
        trait: Gun,
        run: ({ entity }) => void seen.push(world.get(entity, Gun)!.owner > 0),
      }),
    ]);
    const [tank] = world.spawnMany(1, [Tank, child('turret', Gun({ ammo: 7 }))], () => undefined);
    expect(world.get(world.get(tank!, Gun)!.owner, Gun)?.ammo).toBe(7);
    expect(seen).toEqual([true, false]);
    expect(() => world.add(tank!, Tank)).toThrow('world.add cannot make the child "turret"');
  });

  test('leave nothing behind where one of them is refused, or the parent is given up', () => {
    const world = new World();
    const dead = world.spawn();
    world.despawn(dead);
    const Broken = config('Broken', child('a'), child('b', ChildOf({ target: dead })));
    expect(() => world.spawn(Broken)).toThrow('dead');
    world.despawn(world.defer.spawn(config('Fine', child('a', child('b')))));
    world.defer.flush();
    expect(world.query().count()).toBe(0);
  });

  test('are inherited by a config that has a key `id`, which means nothing to Orrery', () => {
    const configs = { ...TANKS.configs, Scout: { id: 7, extends: ['Tank'] } };
    const { world, configs: made } = open({ ...TANKS, configs, entities: [] });
    expect(world.query(ChildOf.to(world.spawn(made.Scout))).count()).toBe(1);
  });

  test('cannot hold their own config, pass the limits, or take an id', () => {
    const loop = { A: { children: { b: { config: 'B' } } }, B: { extends: ['A'] } };
    expect(messages({ orrery: 1, configs: loop })).toEqual(['A config cannot contain itself: "A" → "B" → "A".']);
    const doubling = Array.from({ length: 40 }, (_, level) => {
      const next = level < 39 ? { config: `c${level + 1}` } : {};
      return [`c${level}`, { children: { left: next, right: next } }];
    });
    expect(messages({ orrery: 1, configs: Object.fromEntries(doubling) })[0]).toMatch(/at most/);
    expect(messages({ ...TANKS, entities: [...TANKS.entities!, { id: 'one/turret' }] })[0]).toMatch(/also of a child/);
    expect(messages({ orrery: 1, configs: { A: { children: { 'a/b': {} } } } })[0]).toMatch(/cannot hold a \//);
    expect(messages({ ...TANKS, spawners: [{ id: 's', count: 2_000_000, configs: { Tank: 1 } }] })[0]).toMatch(
      /6,000,000/,
    );
  });

  test('count towards the limit of entities', () => {
    const children = Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`c${index}`, {}]));
    const entities = Array.from({ length: 600 }, (_, index) => ({ id: `e${index}`, config: 'Hive' }));
    expect(checkDocument({ orrery: 1, configs: { Hive: { children } }, entities })).toEqual([
      { message: 'With their children, there are more entities than the limit of 500,000.', path: ['entities', 499] },
    ]);
  });

  test('have their problems found, each with a remedy', () => {
    const children = { turret: { traits: { Transform: null, Gun: { ammo: -1 }, Aims: { with: '#/turet' } } } };
    const problems = findProblems({ ...TANKS, entities: [{ id: 'one', config: 'Tank', children }] });
    expect(problems.map(({ path, remedies }) => [path?.slice(2).join(' '), remedies?.[0]])).toEqual([
      ['children turret traits Gun ammo', { kind: 'set', value: 0 }],
      ['children turret traits Aims with', { kind: 'set', value: '#/turret' }],
      ['children turret traits Gun', { kind: 'add', trait: 'Transform' }],
    ]);
  });
});
