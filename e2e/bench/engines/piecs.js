import piecs from 'piecs';
import { byLetter, LETTERS, MILLION, SIMPLE, sum, SWAPS, times } from '../cases.js';
import { doubler, mover, swapper } from './sparse.js';

const { createEntitySystem, World } = piecs;

const component = (world, size) => ({ id: world.createComponentId(), values: new Float32Array(size) });

function populate(world, count, components, valueOf = () => 1) {
  const prefab = world.prefabricate(components);
  times(count, () => {
    const entity = world.createEntity(prefab);
    components.forEach(({ values }, index) => (values[entity] = valueOf(index)));
  });
}

function running(world, systems, summed) {
  for (const [components, run] of systems)
    world.registerSystem(createEntitySystem(run, (query) => query.every(...components)));
  world.initialize();
  return { run: () => world.update(), checksum: () => sum(summed.map(({ values }) => sum(values))) };
}

const doubling = (component) => [[component], doubler(component.values)];

export function packed() {
  const world = new World();
  const five = LETTERS.slice(0, 5).map(() => component(world, 1000));
  populate(world, 1000, five);
  return running(world, five.map(doubling), five);
}

export function simple() {
  const world = new World();
  const T = byLetter('ABCDE', () => component(world, 4000));
  for (const kind of SIMPLE.kinds)
    populate(
      world,
      1000,
      [...kind].map((letter) => T[letter]),
      (index) => SIMPLE.values[kind[index]],
    );
  const swaps = SWAPS.map(([a, b]) => [T[a], T[b]]).map(([a, b]) => [[a, b], swapper(a.values, b.values)]);
  return running(world, swaps, [T.A, T.C]);
}

export function fragmented() {
  const world = new World();
  const Data = component(world, 2600);
  const T = byLetter(LETTERS, () => component(world, 2600));
  for (const letter of LETTERS) populate(world, 100, [T[letter], Data]);
  return running(world, [Data, T.Z].map(doubling), [Data, T.Z]);
}

export function move() {
  const world = new World();
  const four = [0, 1, 2, 3].map(() => component(world, MILLION));
  populate(world, MILLION, four, (index) => [0, 0, 1, 2][index]);
  return running(world, [[four, mover(...four.map(({ values }) => values))]], four.slice(0, 2));
}

export function cycle() {
  const world = new World();
  const Data = component(world, 1000);
  const prefab = world.prefabricate([Data]);
  const made = new Uint32Array(1000);
  let seen = 0;
  world.initialize();
  return {
    run() {
      for (let i = 0; i < 1000; i++) Data.values[(made[i] = world.createEntity(prefab))] = 1;
      seen += prefab.entities.length;
      for (let i = 0; i < 1000; i++) world.deleteEntity(made[i]);
    },
    checksum: () => seen + prefab.entities.length,
  };
}

export function tag() {
  const world = new World();
  const Data = component(world, 1000);
  const Tag = world.createComponentId();
  const tagged = world.prefabricate([Data, Tag]);
  let seen = 0;
  world.initialize();
  populate(world, 1000, [Data]);
  return {
    run() {
      for (let entity = 0; entity < 1000; entity++) world.addComponent(entity, Tag);
      seen += tagged.entities.length;
      for (let entity = 0; entity < 1000; entity++) world.removeComponent(entity, Tag);
    },
    checksum: () => seen + tagged.entities.length,
  };
}

export function spawn() {
  let kept;
  return {
    run() {
      const world = new World();
      const [x, y, vx, vy] = [0, 1, 2, 3].map(() => new Float32Array(100_000));
      const prefab = world.prefabricate([world.createComponentId(), world.createComponentId()]);
      world.initialize();
      for (let i = 0; i < 100_000; i++) {
        const entity = world.createEntity(prefab);
        x[entity] = 1;
        vx[entity] = 2;
      }
      kept = { world, columns: [x, y, vx, vy] };
    },
    checksum: () => sum(kept.columns.map(sum)),
  };
}
