import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ChildOf } from './core/built-ins.ts';
import { and, flag, not, observer, or, trait, World } from './index.ts';
import { Enemy, Frozen, Hunts, Position, sorted } from './kit.fixture.ts';
import { Model, WATCHED } from './model.fixture.ts';

const Bag = trait('Bag', { items: { type: 'list', of: 'u8' }, label: 'string' });
const Skin = trait('Skin', { shine: 'u8', size: 'u8' }, { shared: true });
const KNOWN = { Position, Enemy, Bag, Skin, Hunts, ChildOf, Frozen, Wet: flag('Wet') };
const DEFAULTS = {
  Position: { x: 0, y: 0 },
  Bag: { items: [], label: '' },
  Skin: { shine: 0, size: 0 },
  Hunts: { target: 0, hunger: 0 },
  ChildOf: { target: 0 },
};

// An entity is picked by a number, which is looked up among all the handles made so far, dead ones included.
const pick = fc.nat(40);
const small = fc.nat(3);
const name = fc.constantFrom(...Object.keys(KNOWN));
const some = (name, fields) => fc.record({ name: fc.constant(name), values: fc.record(fields, { requiredKeys: [] }) });
const part = fc.oneof(
  some('Position', { x: small, y: small }),
  some('Bag', { items: fc.array(small, { maxLength: 2 }), label: fc.constantFrom('a', 'b') }),
  some('Skin', { shine: small, size: small }),
  some('Hunts', { target: pick, hunger: small }),
  some('ChildOf', { target: pick }),
  ...['Enemy', 'Frozen', 'Wet'].map((name) => some(name, {})),
);
const parts = fc.array(part, { maxLength: 3 });
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.record({ has: name }),
    fc.record({ to: fc.constantFrom('Hunts', 'ChildOf'), target: fc.oneof(pick, fc.constant('*')) }),
    fc.record({ not: tie('term') }),
    fc.record({ and: fc.array(tie('term'), { maxLength: 2 }) }),
    fc.record({ or: fc.array(tie('term'), { maxLength: 2 }) }),
  ),
}));
const op = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), deferred: fc.boolean(), ...fields });
const target = fc.oneof(pick, term);
const operation = fc.oneof(
  { weight: 4, arbitrary: op('spawn', { count: fc.integer({ min: 1, max: 4 }), parts }) },
  { weight: 5, arbitrary: op('edit', { target, removed: fc.array(name, { maxLength: 2 }), parts }) },
  op('despawn', { target }),
  op('nudge', { term }),
  op('flush'),
  op('reload'),
);

class Trial {
  model = new Model(DEFAULTS);
  handles = [];
  heard = [];

  constructor(observed) {
    this.observed = observed;
    if (!observed) this.model.hear = () => {};
    this.world = this.newWorld();
  }

  newWorld() {
    const world = new World();
    const listen = (on, name, subject) =>
      observer({
        name: `${on} ${name}`,
        on,
        ...subject,
        run: ({ entity }) => this.heard.push(`${on} ${name} ${entity}`),
      });
    const observers = [
      ...Object.entries(KNOWN).flatMap(([name, trait]) => ['add', 'remove'].map((on) => listen(on, name, { trait }))),
      ...['enter', 'exit'].map((on) => listen(on, 'query', { query: [this.term(WATCHED)] })),
      observer({
        name: 'freeze',
        on: 'add',
        trait: Enemy,
        run: ({ world, entity }) => world.defer.add(entity, Frozen),
      }),
    ];
    world.addSystems(this.observed ? observers : []);
    return world;
  }

  handle(pick) {
    return this.handles[pick % this.handles.length] ?? 0;
  }

  /** The same description, with handles in place of picks. */
  resolve(data) {
    return JSON.parse(JSON.stringify(data), (key, value) =>
      key === 'target' && typeof value === 'number' ? this.handle(value) : value,
    );
  }

  term({ has, to, target, ...nested }) {
    if (has) return KNOWN[has];
    if (to) return KNOWN[to].to(target);
    if (nested.not) return not(this.term(nested.not));
    return (nested.and ? and : or)(...(nested.and ?? nested.or).map((inner) => this.term(inner)));
  }

  apply(operation) {
    const { kind, deferred, count, target, term, removed = [], parts = [] } = this.resolve(operation);
    const { world, model } = this;
    const maker = deferred ? world.defer : world;
    const real = parts.map(({ name, values }) => (KNOWN[name].kind === 'flag' ? KNOWN[name] : KNOWN[name](values)));
    const single = typeof target === 'number';
    const aim = single ? target : target && world.query(this.term(target));
    const entities = single ? [target] : target && model.matching(target);
    const all = [...removed.map((name) => ({ name })), ...parts];

    if (kind === 'spawn') {
      const spawn = () => (count === 1 ? [maker.spawn(...real)] : [...maker.spawnMany(count, real)]);
      if (!deferred && model.refuses([], parts)) return expect(spawn).toThrow('which is dead');
      const made = spawn();
      expect(made.filter((entity) => this.everMade.has(entity))).toEqual([]);
      for (const entity of made) this.everMade.add(entity);
      if (deferred) {
        model.queue.push({ kind, entities: made, parts });
        return;
      }
      for (const entity of made) model.spawn(entity, parts);
    } else if (kind === 'edit') {
      const edit = () =>
        maker.exchange(
          aim,
          removed.map((name) => KNOWN[name]),
          real,
        );
      const dead = single && !model.entities.has(target);
      if (!deferred && (dead || model.refuses(entities, parts))) return expect(edit).toThrow(/dead|no entity|ancestor/);
      edit();
      if (deferred) model.queue.push({ kind, entities, parts: all });
      else model.edit(entities, all);
    } else if (kind === 'despawn') {
      maker.despawn(aim);
      if (deferred) model.queue.push({ kind, entities });
      else model.despawn(entities);
    } else if (kind === 'nudge') {
      const query = world.query(Position, and(this.term(term)));
      if (deferred) query.each((position) => position.x++);
      else
        query.chunks((start, end, { x }) =>
          x.set(
            x.subarray(start, end).map((value) => value + 1),
            start,
          ),
        );
      for (const entity of model.matching({ and: [{ has: 'Position' }, term] }))
        model.entities.get(entity).get('Position').x++;
    } else if (kind === 'flush') {
      if (model.flush()) expect(() => world.tick(0)).toThrow('ancestor');
      else world.tick(0);
    } else {
      this.world = this.newWorld();
      this.world.load(world.save(), Object.values(KNOWN).reverse());
    }
  }

  everMade = new Set();

  compare() {
    const { world, model } = this;
    // Handles are picked only once they are alive, since the model has no reserved ones.
    for (const entity of model.entities.keys()) if (!this.handles.includes(entity)) this.handles.push(entity);
    const partsOf = (entity) =>
      Object.entries(KNOWN).flatMap(([name, subject]) => {
        return world.has(entity, subject) ? [[name, subject.kind === 'flag' ? {} : world.get(entity, subject)]] : [];
      });
    const alive = [...this.everMade].filter((entity) => world.alive(entity));
    expect(new Map(alive.map((entity) => [entity, new Map(partsOf(entity))]))).toEqual(model.entities);
    expect(sorted(world.query().entities())).toEqual(sorted(alive));
    expect(this.heard.splice(0).sort()).toEqual(model.heard.splice(0).sort());
  }
}

test.each([true, false])('random operations leave the engine and a naive model alike (observed: %s)', (observed) => {
  const property = fc.property(fc.array(operation, { minLength: 10, maxLength: 50, size: 'max' }), (operations) => {
    const trial = new Trial(observed);
    for (const operation of [...operations, { kind: 'flush' }]) {
      trial.apply(operation);
      trial.compare();
    }
  });
  fc.assert(property, { seed: 20261220, numRuns: Number(process.env.ORRERY_PROPERTY_RUNS ?? 150) });
});
