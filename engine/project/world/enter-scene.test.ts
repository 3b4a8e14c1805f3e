import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Animation, ChildOf, Input, Transform } from '../../core/built-ins.ts';
import { probeOf } from '../../debug/probe.ts';
import { WriteLog } from '../../debug/write-log.ts';
import { observer, system, World } from '../../index.ts';
import { open } from '../project.fixture.ts';
import { viewScene } from '../scenes.ts';
import { buildWorld } from './build-world.ts';
import { defineProject } from './definitions.ts';

const at = (x) => ({ Transform: { x } });
const GAME = {
  traits: {
    Health: { fields: { value: { type: 'i32', default: 10 } } },
    Hunts: { relation: { onTargetDespawn: 'despawn' } },
    Homing: { fields: { home: { type: 'entity', default: 'exit' } } },
  },
  resources: {
    Score: { fields: { value: 'i32' } },
    Goal: { fields: { time: { type: 'i32', default: 9 }, door: { type: 'entity', default: 'exit' } } },
  },
  events: { Bell: {} },
  configs: {
    Hero: { traits: { Health: {} }, children: { sword: { traits: at(1) } } },
    Bat: { traits: { Health: {}, Homing: {} } },
  },
  entities: [
    { id: 'hero', config: 'Hero', traits: { Transform: { x: 5, y: 5 }, Hunts: { target: 'exit' } } },
    { id: 'exit' },
    { id: 'key', traits: at(7) },
  ],
  scenes: {
    cave: {
      entities: [
        { id: 'boat', traits: { Animation: { start: 1 } } },
        { id: 'exit' },
        { id: 'hero', config: 'Hero', traits: { ...at(100), ChildOf: { target: 'boat' } } },
        { id: 'troll', traits: { Hunts: { target: 'hero' } } },
      ],
      spawners: [{ id: 'bats', count: 3, configs: { Bat: 1 }, random: { 'Health.value': [1, 99] } }],
    },
    ruin: { entities: [{ id: 'ghost', traits: { Hunts: { target: 'nobody' } } }] },
  },
};

function start(options?) {
  const { world, definitions, problems } = open(GAME, {}, options);
  expect(problems).toEqual([]);
  const go = (scene, ...keep) => {
    world.defer.goTo(scene, { keep });
    world.defer.flush();
  };
  return { world, go, ...definitions.configs, ...Object.fromEntries(definitions.byName) };
}

const viewsOf = (world) => world.state.storage.entities().map((entity) => ({ ...world.debug(entity), handle: '' }));

test('a scene that is entered is as it would start, and the old handles are dead', () => {
  const { world, go, Score, Goal } = start();
  const old = world.state.storage.entities();
  world.set(Score, { value: 3 });
  world.set(Goal, { time: 1 });
  world.set(Input, { held: ['KeyA'] });
  go('cave', Score);
  expect(world.scene()).toBe('cave');
  expect(viewsOf(world)).toEqual(viewsOf(start({ scene: 'cave' }).world));
  expect(old.filter((entity) => world.alive(entity))).toEqual([]);
  expect([world.get(Score).value, world.get(Input).held]).toEqual([3, ['KeyA']]);
  expect(world.get(Goal)).toEqual({ time: 9, door: world.find('exit') });
});

test('a kept entity keeps its values and descendants, and stands in for the one with its id', () => {
  const { world, go, Health, Hunts } = start();
  const hero = world.find('hero');
  const sword = world.find('hero/sword');
  world.set(hero, Health, { value: 4 });
  world.set(sword, Transform, { x: 2 });
  go('cave', hero);
  expect([world.find('hero'), world.find('hero/sword')]).toEqual([hero, sword]);
  expect(world.get(hero, Health).value).toBe(4);
  expect(world.has(hero, Hunts)).toBe(false);
  expect(world.get(hero, Transform)).toMatchObject({ x: 100, y: 0 });
  expect(world.get(hero, ChildOf).target).toBe(world.find('boat'));
  expect(world.get(sword, Transform).x).toBe(2);
  expect(world.get(world.find('troll'), Hunts).target).toBe(hero);
  go('', world.query(Hunts), hero);
  expect([world.has(hero, ChildOf), world.get(world.find('troll'), Hunts).target]).toEqual([false, hero]);
});

test('what a kept entity carries stays with it, and what it has lost is not made again', () => {
  const { world } = start();
  const key = world.find('key');
  world.add(key, ChildOf({ target: world.find('hero') }), Transform({ x: 0 }));
  world.despawn(world.find('hero/sword'));
  world.defer.restart({ keep: [world.find('hero')] });
  world.tick(0);
  expect([world.find('key'), world.get(key, Transform).x, world.find('hero/sword')]).toEqual([key, 0, 0]);
  expect(world.state.storage.count).toBe(3);
});

test('the change comes after the others, the last one wins, and it is listed with who deferred it', () => {
  const { world, Bat } = start();
  let pet;
  let stray;
  let listed;
  const run = () => {
    world.defer.restart();
    pet = world.defer.spawn(Bat);
    world.defer.goTo('cave', { keep: [pet] });
    stray = world.defer.spawn(Bat);
    listed = world.defer.list('scene');
  };
  world.addSystems([system({ name: 'leave', when: () => world.scene() === '', run })]);
  const log = new WriteLog(world, probeOf(world.state.storage, { ref: 'key' }), () => ({ tick: 1 }));
  world.tick(1 / 60);
  expect([world.scene(), world.alive(pet), world.alive(stray)]).toEqual(['cave', true, false]);
  expect(listed.at(-1)).toMatchObject({ kind: 'scene', scene: 'cave', entities: [pet], by: 'leave' });
  expect(log.writes).toMatchObject([{ by: { kind: 'deferred', name: 'leave' }, to: false }]);
});

test('observers hear only of the new, and setup runs again before any other system', () => {
  const { world, Health, Bell } = start();
  const heard = [];
  const note = (text) => () => void heard.push(text);
  function leave({ state }) {
    heard.push(`leave ${state.turns++}`);
    if (state.turns < 2) return;
    world.emit(Bell);
    world.defer.goTo('cave', { keep: [world.find('hero')] });
  }
  const later = () => void heard.push(`later ${world.read(Bell).length}`);
  world.addSystems([
    observer({ name: 'born', on: 'add', trait: Health, run: note('add') }),
    observer({ name: 'fallen', on: 'remove', trait: Health, run: note('remove') }),
    system({ name: 'begin', phase: 'setup', run: note('setup') }),
    system({ name: 'leave', phase: 'steady', writes: [Bell], state: { turns: 0 }, run: leave }),
    system({ name: 'later', phase: 'steady', reads: [Bell], after: ['leave'], run: later }),
  ]);
  world.tick(3 / 60);
  expect(heard.join()).toBe('add,setup,leave 0,later 0,leave 1,add,add,add,setup,later 1,leave 0,later 0');
  expect(world.time()).toBe(3 / 60);
  expect(world.get(world.find('boat'), Animation).start).toBeCloseTo(1 + 2 / 60);
});

test('what cannot be done is refused at the call', () => {
  const { world, Health } = start();
  expect(() => world.defer.goTo('cove')).toThrow('The project has no scene "cove". Did you mean "cave"?');
  expect(() => world.defer.goTo('ruin')).toThrow(/cannot go to the scene "ruin", which has 1 problem.\n.*nobody/);
  expect(() => world.defer.goTo()).toThrow('world.defer.goTo takes a name, not undefined.');
  expect(() => world.defer.restart({ keep: [Health] })).toThrow('queries and resources, not the trait Health.');
  for (const options of [[1], { keep: 1 }, 1]) expect(() => world.defer.restart(options)).toThrow('as a list');
  expect(() => new World().defer.restart()).toThrow('made without a project, so it has no scenes');
  expect(world.defer.count).toBe(0);
  world.addSystems([system({ name: 'many', parallel: true, run: ({ world }) => world.defer.restart() })]);
  expect(() => world.tick(1)).toThrow('System "many" is parallel, so it cannot change the scene.');
});

test('a scene that is left as it starts, for ever, is an error and no hang', () => {
  const run = ({ world }) => world.defer.restart();
  for (const endless of [
    system({ name: 'again', phase: 'setup', run }),
    observer({ name: 'again', on: 'add', trait: Transform, run }),
  ]) {
    const { world } = start();
    world.addSystems([endless]);
    expect(() => world.tick(1 / 60)).toThrow('The scene keeps changing');
  }
});

test('a world that is built from the view of one scene reaches all the others', () => {
  const document = { orrery: 1, ...GAME };
  const world = buildWorld(viewScene(document, 'cave'), defineProject(document), { scene: 'cave' });
  for (const scene of ['', 'cave']) {
    world.defer.goTo(scene);
    world.defer.flush();
    expect(viewsOf(world)).toEqual(viewsOf(start({ scene }).world));
  }
});

test('the listing in the docs takes the hero to the cave, and starts it again after a fall', () => {
  const page = readFileSync(new URL('../../../docs/scenes.md', import.meta.url), 'utf8');
  const [json, script] = [...page.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, listing]) => listing);
  const { world, definitions } = open(JSON.parse(json), { 'leave.ts': script });
  for (const place of [{ x: 900 }, { y: 700 }]) {
    world.set(world.find('hero'), Transform, place);
    world.tick(1 / 60);
    expect(world.get(world.find('hero'), Transform)).toMatchObject({ x: 20, y: 0 });
    expect([world.scene(), world.get(definitions.byName.get('Score'))]).toEqual(['cave', { levels: 1 }]);
  }
});

test('a world that is saved at any point and loaded into another goes on the same', () => {
  const scene = fc.constantFrom('', 'cave');
  const move = fc.oneof(
    fc.record({ scene, keep: fc.subarray(['hero', 'key', 'exit', 'troll', 'hero/sword', 'Score']) }),
    fc.record({ despawn: fc.constantFrom('exit', 'hero', 'boat') }),
    fc.constantFrom('spawn', 'tick', 'tick'),
  );
  function make({ world, Bat, Score }, move) {
    if (move === 'tick') world.tick(1 / 60);
    else if (move === 'spawn') world.set(Score, { value: world.spawn(Bat) % 1000 });
    else if (move.despawn) world.defer.despawn(world.find(move.despawn));
    else world.defer.goTo(move.scene, { keep: move.keep.map((id) => (id === 'Score' ? Score : world.find(id))) });
  }
  const moves = fc.array(move, { maxLength: 10 });
  const property = fc.property(moves, moves, scene, (before, after, scene) => {
    const first = start();
    const second = start({ scene });
    for (const move of before) make(first, move);
    second.world.load(first.world.save());
    for (const game of [first, second]) for (const move of [...after, 'tick']) make(game, move);
    expect(second.world.save()).toBe(first.world.save());
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
