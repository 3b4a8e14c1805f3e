import * as bit from 'bitecs';
import fc from 'fast-check';
import * as koota from 'koota';
import { afterEach, describe, expect, test } from 'vitest';
import { placementsOf } from '../frame/placements.ts';
import { placingBy } from './axes.ts';
import { fromBitecs } from './bitecs.ts';
import { readTape } from './file/read-tape.ts';
import { writeTape } from './file/write-tape.ts';
import { fromKoota } from './koota.ts';
import { watching } from './recorder/game.fixture.ts';
import { Mirror } from './tape/mirror.ts';

afterEach(() => koota.universe.reset());

/** The same game on each engine. Its entities get the ids 1, 2, 3 and so on. */
const GAMES = {
  koota(options?) {
    const world = koota.createWorld();
    const all = {
      At: koota.trait({ x: 0, y: 0 }),
      Aim: koota.trait({ at: 0, seen: () => [] }),
      Follows: koota.relation(),
      Owes: koota.relation({ store: { sum: 0 } }),
      Hunts: koota.relation({ exclusive: true, store: { sum: 0 } }),
      ChildOf: koota.relation(),
    };
    return {
      adapter: fromKoota(world, all, { references: ['Aim.at', 'Aim.seen'], ...options }),
      spawn: (x = 0) => world.spawn(all.At({ x }), all.Aim),
      despawn: (entity) => entity.destroy(),
      link: (entity, name, target) => entity.add(all[name](target)),
      unlink: (entity, name, target) => entity.remove(all[name](target)),
      targets: (entity, name) => entity.targetsFor(all[name]),
      sum: (entity, name, target) => entity.get(all[name](target)).sum,
      setSum: (entity, name, target, sum) => entity.set(all[name](target), { sum }),
      aims: () => koota.getStore(world, all.Aim),
      index: (entity) => entity.id(),
      reset: () => world.reset(),
    };
  },
  bitECS(options?) {
    const world = bit.createWorld();
    const store = () => ({ sum: [] });
    const all = {
      At: { x: new Float32Array(99), y: new Float32Array(99) },
      Aim: { at: new Uint32Array(99), seen: [] },
      Follows: bit.createRelation(),
      Owes: bit.createRelation({ store }),
      Hunts: bit.createRelation({ exclusive: true, store }),
      ChildOf: bit.createRelation(),
    };
    return {
      adapter: fromBitecs(world, all, { references: ['Aim.at', 'Aim.seen'], ...options }),
      spawn(x = 0) {
        const eid = bit.addEntity(world, all.At, all.Aim);
        all.At.x[eid] = x;
        all.Aim.seen[eid] = [];
        return eid;
      },
      despawn: (eid) => bit.removeEntity(world, eid),
      link: (eid, name, target) => bit.addComponent(world, eid, all[name](target)),
      unlink: (eid, name, target) => bit.removeComponent(world, eid, all[name](target)),
      targets: (eid, name) => bit.getRelationTargets(world, eid, all[name]),
      sum: (eid, name, target) => all[name](target).sum[eid],
      setSum: (eid, name, target, sum) => (all[name](target).sum[eid] = sum),
      aims: () => all.Aim,
      index: (eid) => eid,
      reset: () => bit.resetWorld(world),
    };
  },
};

describe.each(Object.keys(GAMES))('%s', (engine) => {
  function start(options?) {
    const game = GAMES[engine](options);
    const [a, b, c] = [10, 20, 30].map(game.spawn);
    const seen = watching(game.adapter);
    const set = (ref, trait, values) => seen.edit({ op: 'set', ref, trait, values });
    return { ...game, ...seen, set, a, b, c };
  }

  test('queries for relations agree with the game at every moment, in any order of visits', () => {
    const name = fc.constantFrom('Follows', 'Owes', 'Hunts', 'ChildOf');
    const act = fc.tuple(fc.constantFrom('link', 'link', 'link', 'unlink', 'replace'), name, fc.nat(3), fc.nat(3));
    const agrees = (moments) => {
      koota.universe.reset();
      const game = start();
      const live = [game.a, game.b, game.c, game.spawn()];
      const history = moments.map((acts) => {
        for (const [kind, name, from, to] of acts) {
          if (kind !== 'replace') game[kind](live[from], name, live[to]);
          else {
            game.despawn(live[from]);
            live[from] = game.spawn();
          }
        }
        const position = game.look();
        const idOf = (entity) => game.recorder.roster.idOf(game.adapter.references.entityOf(entity));
        const sources = (name, fits) =>
          live
            .filter((entity) => game.targets(entity, name).some(fits))
            .map(idOf)
            .sort();
        const answers = ['Follows', 'Owes', 'Hunts', 'ChildOf'].flatMap((name) => [
          [name, sources(name, () => true)],
          [`${name}(*)`, sources(name, () => true)],
          ...live.map((target) => [`${name}(${idOf(target)})`, sources(name, (each) => each === target)]),
        ]);
        return { position, answers };
      });
      for (const { position, answers } of [...history.toReversed(), ...history]) {
        expect(answers.map(([text]) => [text, game.query(text, position)])).toEqual(answers);
        expect(game.tree(position)).toHaveLength(4);
      }
      expect([...game.recorder.problems]).toEqual([]);
    };
    fc.assert(fc.property(fc.array(fc.array(act, { maxLength: 4 }), { minLength: 6 }), agrees), {
      seed: 1,
      numRuns: 25,
    });
  });

  test("a relation's data is recorded, and edited with its targets", () => {
    const { a, b, c, link, setSum, sum, targets, traitsOf, look, set } = start();
    for (const name of ['Owes', 'Hunts']) {
      link(a, name, b);
      setSum(a, name, b, 5);
    }
    const before = look();
    setSum(a, 'Owes', b, 6);
    setSum(a, 'Hunts', b, 7);
    expect(traitsOf('1')).toMatchObject({
      Owes: { targets: [{ target: '2', sum: 6 }] },
      Hunts: { target: '2', sum: 7 },
    });
    expect(traitsOf('1', before)).toMatchObject({ Owes: { targets: [{ sum: 5 }] }, Hunts: { sum: 5 } });
    set('1', 'Owes', {
      targets: [
        { target: '2', sum: 8 },
        { target: '3', sum: 0 },
      ],
    });
    expect([targets(a, 'Owes'), sum(a, 'Owes', b), sum(a, 'Owes', c)]).toEqual([[b, c], 8, 0]);
    set('1', 'Hunts', { target: '3' });
    expect([targets(a, 'Hunts'), sum(a, 'Hunts', c)]).toEqual([[c], 7]);
  });

  test('a relation that is added waits for its target, and is removed whole', () => {
    const { a, b, c, targets, traitsOf, edit, set, query } = start();
    edit({ op: 'add', ref: '1', trait: 'Follows' });
    expect([traitsOf('1').Follows, query('Follows(*)')]).toEqual([{ targets: [null] }, []]);
    set('1', 'Follows', { targets: ['2', '3'] });
    expect(targets(a, 'Follows')).toEqual([b, c]);
    expect(() => set('1', 'Follows', { targets: ['2', '2'] })).toThrow('Follows cannot have the same target twice.');
    edit({ op: 'remove', ref: '1', trait: 'Follows' });
    expect([targets(a, 'Follows'), query('Follows')]).toEqual([[], []]);
  });

  test.each(['ChildOf', 'Follows'])('%s as the hierarchy is the tree, and moves nothing', (hierarchy) => {
    const { a, b, c, link, targets, tree, edit, set, mirror } = start({ hierarchy });
    link(b, hierarchy, a);
    expect(tree()).toEqual(['1', '-2', '3']);
    edit({ op: 'add', ref: '3', trait: 'ChildOf' });
    set('3', 'ChildOf', { target: '2' });
    expect([targets(c, hierarchy), tree()]).toEqual([[b], ['1', '-2', '--3']]);
    const { world } = mirror;
    const placing = placingBy({ x: 'At.x', y: 'At.y' }, world.state.storage.registry);
    expect(placementsOf(world, placing, [world.find('3')])).toMatchObject([{ parent: '2', world: { x: 30 } }]);
    edit({ op: 'add', ref: '1', trait: 'ChildOf' });
    expect(() => set('1', 'ChildOf', { target: '3' })).toThrow('1 would be its own ancestor.');
  });

  test('a reference is shown and edited as one, and never passes to the next owner of an id', () => {
    const { a, b, c, aims, index, traitsOf, despawn, spawn, set, look } = start();
    expect(traitsOf('1').Aim).toEqual({ at: null, seen: [] });
    set('1', 'Aim', { at: '2', seen: ['2'] });
    expect([aims().at[index(a)], aims().seen[index(a)]]).toEqual([b, [b]]);
    const before = look();
    despawn(b);
    const next = spawn();
    aims().seen[index(a)].push(c);
    expect(traitsOf('1').Aim).toEqual({ at: null, seen: [null, '3'] });
    expect(traitsOf('1', before).Aim).toEqual({ at: '2', seen: ['2'] });
    set('1', 'Aim', { at: '2v1' });
    expect([aims().at[index(a)], traitsOf('1').Aim.at]).toEqual([next, '2v1']);
  });

  test('after a reset the entities are new ones, and are recorded', () => {
    const { reset, spawn, link, query, look, traitsOf, recorder } = start();
    const before = look();
    reset();
    const [a, b] = [7, 8].map(spawn);
    expect([query('At'), traitsOf('1v1').At.x]).toEqual([['1v1', '2v1'], 7]);
    link(a, 'Follows', b);
    expect([query('Follows(2v1)'), query('At', before)]).toEqual([['1v1'], ['1', '2', '3']]);
    expect([...recorder.problems]).toEqual([]);
  });

  test('a saved recording knows its relations and its hierarchy', () => {
    const { recorder } = start();
    const { tape } = readTape(writeTape({ tape: recorder.tape, name: 'Game', engine, problems: [] }));
    const mirror = new Mirror(tape);
    mirror.show(tape.end);
    const { relations, hierarchy } = mirror.world.state.storage.registry.foreign;
    expect([...relations].map(({ name }) => name)).toEqual(['Follows', 'Owes', 'Hunts', 'ChildOf']);
    expect(hierarchy.name).toBe('ChildOf');
  });

  test('a view stands for a component', () => {
    const views = {
      At: { read: ({ x }) => ({ metres: x / 10 }), write: (at, { metres }) => (at.x = metres * 10) },
    };
    const { traitsOf, set } = start({ views });
    expect(traitsOf('2').At).toEqual({ metres: 2 });
    set('2', 'At', { metres: 4 });
    expect(traitsOf('2').At).toEqual({ metres: 4 });
  });

  test('options that name nothing are reported', () => {
    const { recorder } = start({ hierarchy: 'Childof', references: ['Aim.ta', 'Gun.at'] });
    expect([...recorder.problems]).toEqual([
      expect.stringContaining('The option hierarchy names "Childof", which is no relation.'),
      expect.stringContaining('The option references names "ta", which is no field of Aim.'),
      expect.stringContaining('The option references names "Gun", which is no component.'),
    ]);
  });
});

test('a bitECS prefab matches only a query that asks for prefabs, and its changes are heard', () => {
  const world = bit.createWorld();
  const Hp = { now: [] };
  bit.addEntity(world, Hp);
  const prefab = bit.addPrefab(world);
  const { query } = watching(fromBitecs(world, { Hp }));
  bit.addComponent(world, prefab, Hp);
  expect([query('Hp'), query('Hp, Prefab')]).toEqual([[...bit.query(world, [Hp])].map(String), ['2']]);
  bit.removeEntity(world, prefab);
  bit.addPrefab(world);
  expect(query('Prefab')).toEqual(['2v1']);
});
