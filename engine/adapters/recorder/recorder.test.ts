import * as bit from 'bitecs';
import fc from 'fast-check';
import * as koota from 'koota';
import * as miniplex from 'miniplex';
import { describe, expect, test } from 'vitest';
import { fromBitecs } from '../bitecs.ts';
import { fromKoota } from '../koota.ts';
import { fromMiniplex } from '../miniplex.ts';
import { Mirror } from '../tape/mirror.ts';
import { Recorder } from './recorder.ts';

const BY = { kind: 'system', name: 'change' };

/** The same acts on each engine. `Body` has two numbers and a text, and `Mark` is a tag. */
const GAMES = {
  koota() {
    const world = koota.createWorld();
    const traits = { Body: koota.trait({ x: 0, n: 0, word: '' }), Mark: koota.trait() };
    return {
      adapter: fromKoota(world, traits),
      spawn: () => world.spawn(),
      despawn: (entity) => entity.destroy(),
      add: (entity, name, values) => entity.add(values ? traits[name](values) : traits[name]),
      remove: (entity, name) => entity.remove(traits[name]),
      set: (entity, field, value) => (koota.getStore(world, traits.Body)[field][entity.id()] = value),
      end: () => world.destroy(),
    };
  },
  bitECS() {
    const world = bit.createWorld();
    const stores = { Body: { x: new Float32Array(999), n: new Int8Array(1002).subarray(3), word: [] }, Mark: {} };
    const set = (eid, field, value) => (stores.Body[field][eid] = value);
    return {
      adapter: fromBitecs(world, stores),
      spawn: () => bit.addEntity(world),
      despawn: (eid) => bit.removeEntity(world, eid),
      add(eid, name, values = {}) {
        bit.addComponent(world, eid, stores[name]);
        for (const field in values) set(eid, field, values[field]);
      },
      remove: (eid, name) => bit.removeComponent(world, eid, stores[name]),
      set,
    };
  },
  miniplex() {
    const world = new miniplex.World();
    return {
      adapter: fromMiniplex(world),
      spawn: () => world.add({}),
      despawn: (entity) => world.remove(entity),
      add: (entity, name, values) => world.addComponent(entity, name, values ? { ...values } : true),
      remove: (entity, name) => world.removeComponent(entity, name),
      set: (entity, field, value) => (entity.Body[field] = value),
    };
  },
  'an adapter with nothing optional'() {
    const game = GAMES.miniplex();
    return { ...game, adapter: { ...game.adapter, watch: undefined, read: (entity) => structuredClone(entity) } };
  },
};

/** Each entity's traits as text, in no particular order. */
function shownBy({ world }: Mirror) {
  const views = world.state.storage.entities().map((entity) => world.debug(entity).traits);
  return views.map(textOf).sort();
}
const textOf = ({ Body, Mark }) => `${Body?.x} ${Body?.n} ${Body?.word} ${Mark && 'marked'}`;

describe.each(Object.keys(GAMES))('%s', (engine) => {
  const act = fc.record({
    kind: fc.constantFrom('spawn', 'crowd', 'despawn', 'add', 'remove', 'mark', 'unmark', 'x', 'x', 'n', 'word', 'all'),
    which: fc.nat(),
    value: fc.integer({ min: -9, max: 9 }),
  });
  const moments = fc.array(fc.array(act, { maxLength: 5 }), { minLength: 10, maxLength: 40 });

  test('every position that the ring holds shows what the game was then, in any order of visits', () => {
    const agrees = (moments, visits, budget) => {
      const game = GAMES[engine]();
      const model = new Map();
      const spawn = (values?) => {
        const entity = game.spawn();
        model.set(entity, values ? { Body: { ...values } } : {});
        if (values) game.add(entity, 'Body', values);
      };
      const set = (entity, field, value) => {
        if (!model.get(entity).Body) return;
        model.get(entity).Body[field] = value;
        game.set(entity, field, value);
      };
      const recorder = new Recorder(game.adapter);
      const { tape } = recorder;
      tape.budget = budget;
      const history = [[]];
      const capture = () => {
        recorder.capture(BY);
        // koota's world is an entity too.
        history.push([...model.values(), ...(engine === 'koota' ? [{}] : [])].map(textOf).sort());
      };
      capture();
      const live = new Mirror(tape);
      for (const acts of moments) {
        tape.addTick();
        for (const { kind, which, value } of acts) {
          const entity = [...model.keys()][which % model.size];
          const body = { x: value / 2, n: value, word: 'new' };
          if (kind === 'spawn' || entity === undefined) spawn();
          else if (kind === 'crowd') for (let count = 0; count < 30 && model.size < 300; count++) spawn(body);
          else if (kind === 'despawn' && model.delete(entity)) game.despawn(entity);
          else if (kind === 'all') for (const each of model.keys()) set(each, 'x', value + 0.25);
          else if (kind === 'x') set(entity, 'x', value === 0 ? NaN : value);
          else if (kind === 'n' || kind === 'word') set(entity, kind, kind === 'n' ? value : `w${value}`);
          else {
            const name = kind.endsWith('mark') ? 'Mark' : 'Body';
            const comes = kind === 'add' || kind === 'mark';
            if (comes === name in model.get(entity)) continue;
            if (comes) model.get(entity)[name] = name === 'Body' ? { ...body } : true;
            else Reflect.deleteProperty(model.get(entity), name);
            game[comes ? 'add' : 'remove'](entity, name, name === 'Body' ? body : undefined);
          }
        }
        capture();
        live.show(tape.end);
        expect(shownBy(live)).toEqual(history.at(-1));
      }
      for (const visit of visits) {
        const position = tape.start + (visit % (tape.end - tape.start + 1));
        live.show(position);
        expect(shownBy(live)).toEqual(history[position]);
      }
      expect([...recorder.problems]).toEqual([]);
      recorder.close();
      game.end?.();
    };
    const budgets = fc.constantFrom(12_000, 2 ** 30);
    fc.assert(fc.property(moments, fc.array(fc.nat(), { minLength: 8 }), budgets, agrees), { seed: 1, numRuns: 25 });
  });
});

function recording(...entities) {
  const world = new miniplex.World(entities);
  const recorder = new Recorder(fromMiniplex(world));
  const mirror = new Mirror(recorder.tape);
  /** Records a moment, and gives the first entity's traits at the end of it, or at an earlier position. */
  const look = (position?) => {
    if (position === undefined) recorder.capture(BY);
    mirror.show(position ?? recorder.tape.end);
    return mirror.world.debug(mirror.world.find('1')).traits;
  };
  look();
  return { world, recorder, look, problems: () => [...recorder.problems] };
}

test('the ring keeps within its budget, and drops the oldest ticks', () => {
  const entities = Array.from({ length: 500 }, () => ({ at: { x: 0 } }));
  const { recorder, look } = recording(...entities);
  const { tape } = recorder;
  tape.budget = 100_000;
  for (let tick = 1; tick <= 300; tick++) {
    tape.addTick();
    for (const { at } of entities) at.x = tick;
    recorder.capture(BY);
    expect(tape.bytes).toBeLessThan(tape.budget + 5000);
  }
  expect(tape.lastTick - tape.firstTick).toBeGreaterThan(12);
  expect(look(tape.start).at.x).toBe(tape.firstTick);
});

test('an object that is not taken apart is compared by identity, and is not looked into again', () => {
  let looks = 0;
  const wide = () => Object.fromEntries(Array.from({ length: 40 }, (_, key) => [`k${key}`, key]));
  const ownKeys = (target) => {
    looks++;
    return Reflect.ownKeys(target);
  };
  const entity = { node: new Proxy(wide(), { ownKeys }) };
  const { recorder, look } = recording(entity);
  const before = looks;
  entity.node.k0 = 'changed';
  recorder.tape.addTick();
  look();
  expect([recorder.tape.momentTo(recorder.tape.end).changes, looks]).toEqual([[], before]);
  entity.node = new Map([['a', 1]]);
  expect(look().node.value).toEqual([['a', 1]]);
});

test('a getter that throws is named once, and recorded again when it works', () => {
  let fails = false;
  const body = {
    x: 1,
    get mass() {
      if (fails) throw new Error('not yet');
      return 5;
    },
  };
  const { look, problems } = recording({ body });
  look();
  fails = true;
  body.x = 2;
  expect(look().body).toEqual({ x: 2, mass: 'NaN' });
  body.x = 3;
  expect(look().body.x).toBe(3);
  fails = false;
  expect(look().body).toEqual({ x: 3, mass: 5 });
  expect(problems()).toEqual(['body.mass cannot be read, and is recorded as missing. It threw: Error: not yet']);
});

test('cyclic and huge values are cut short and named', () => {
  const loop = { name: 'a' };
  loop.self = loop;
  const { look, problems } = recording({ loop, many: new Array(1e6).fill(1), text: 'x'.repeat(1e6) });
  expect(JSON.stringify(look()).length).toBeLessThan(2000);
  expect(problems()).toEqual([
    'loop holds itself. The inner one is shown as a preview.',
    'many holds a list of more than 256 items. Changes inside it are not recorded.',
    'text holds a text of more than 10000 characters. Only its start is recorded.',
  ]);
});

test('a component that changes its shape keeps its past', () => {
  const entity = { life: { left: 3 }, aim: 7, path: [1] };
  const { look, problems } = recording(entity);
  entity.life.left = 'dead';
  entity.life.since = 4;
  entity.aim = { x: 1 };
  entity.path.push(2);
  expect(look()).toEqual({ life: { left: 'dead', since: 4 }, aim: { x: 1, value: 'NaN' }, path: { value: [1, 2] } });
  expect(look(1)).toEqual({ life: { left: 3, since: 'NaN' }, aim: { x: 'NaN', value: 7 }, path: { value: [1] } });
  expect(problems()).toEqual(['life.left has changed its shape, and is shown as a read-only preview from now on.']);
});

test('an adapter that throws is named, and nothing reaches the game', () => {
  const fail = () => {
    throw new Error('broken');
  };
  const recorder = new Recorder({ ...GAMES.miniplex().adapter, entities: fail });
  recorder.capture(BY);
  recorder.capture(BY);
  expect([...recorder.problems]).toEqual(["The game's entities cannot be read. It threw: Error: broken"]);
});

test("a koota id that has been reused 256 times is still another entity's", () => {
  const { adapter, spawn, despawn, end } = GAMES.koota();
  const recorder = new Recorder(adapter);
  const ids = new Set();
  for (let life = 0; life < 600; life++) {
    const entity = spawn();
    recorder.capture(BY);
    ids.add(recorder.roster.idOf(entity));
    despawn(entity);
  }
  end();
  expect(ids.size).toBe(600);
});
