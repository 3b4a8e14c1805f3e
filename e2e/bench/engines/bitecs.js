import { addComponent, addEntity, createWorld, query, removeComponent, removeEntity } from 'bitecs';
import { byLetter, LETTERS, MILLION, SIMPLE, sum, SWAPS, times } from '../cases.js';
import { doubler, mover, swapper } from './sparse.js';

const BUFFERED = { buffered: true };
const component = (size) => ({ values: new Float32Array(size + 1) });
const totalOf = (components) => () => sum(components.map(({ values }) => sum(values)));

function populate(world, count, components, valueOf = () => 1) {
  times(count, () => {
    const entity = addEntity(world);
    components.forEach((component, index) => {
      addComponent(world, entity, component);
      component.values[entity] = valueOf(index);
    });
  });
}

function running(world, systems, summed) {
  return {
    run: () => systems.forEach(([terms, loop]) => loop(query(world, terms, BUFFERED))),
    checksum: totalOf(summed),
  };
}

function doubling(world, components) {
  const systems = components.map((component) => [[component], doubler(component.values)]);
  return running(world, systems, components);
}

export function packed() {
  const world = createWorld();
  const five = LETTERS.slice(0, 5).map(() => component(1000));
  populate(world, 1000, five);
  return doubling(world, five);
}

export function simple() {
  const world = createWorld();
  const T = byLetter('ABCDE', () => component(4000));
  for (const kind of SIMPLE.kinds)
    populate(
      world,
      1000,
      [...kind].map((letter) => T[letter]),
      (index) => SIMPLE.values[kind[index]],
    );
  const systems = SWAPS.map(([a, b]) => [[T[a], T[b]], swapper(T[a].values, T[b].values)]);
  return running(world, systems, [T.A, T.C]);
}

export function fragmented() {
  const world = createWorld();
  const Data = component(2600);
  const T = byLetter(LETTERS, () => component(2600));
  for (const letter of LETTERS) populate(world, 100, [T[letter], Data]);
  return doubling(world, [Data, T.Z]);
}

export function move() {
  const world = createWorld();
  const four = [0, 1, 2, 3].map(() => component(MILLION));
  populate(world, MILLION, four, (index) => [0, 0, 1, 2][index]);
  const advance = mover(...four.map(({ values }) => values));
  return { run: () => advance(query(world, four, BUFFERED)), checksum: totalOf(four.slice(0, 2)) };
}

export function cycle() {
  const world = createWorld();
  const Data = component(1000);
  const made = new Uint32Array(1000);
  let seen = 0;
  return {
    run() {
      for (let i = 0; i < 1000; i++) {
        addComponent(world, (made[i] = addEntity(world)), Data);
        Data.values[made[i]] = 1;
      }
      seen += query(world, [Data]).length;
      for (let i = 0; i < 1000; i++) removeEntity(world, made[i]);
    },
    checksum: () => seen + query(world, [Data]).length,
  };
}

export function tag() {
  const world = createWorld();
  const Tag = {};
  let seen = 0;
  populate(world, 1000, [component(1000)]);
  return {
    run() {
      for (let entity = 1; entity <= 1000; entity++) addComponent(world, entity, Tag);
      seen += query(world, [Tag]).length;
      for (let entity = 1; entity <= 1000; entity++) removeComponent(world, entity, Tag);
    },
    checksum: () => seen + query(world, [Tag]).length,
  };
}

export function spawn() {
  let kept;
  return {
    run() {
      const world = createWorld();
      const pair = [0, 1].map(() => ({ ...component(100_000), y: new Float32Array(100_001) }));
      populate(world, 100_000, pair, (index) => index + 1);
      kept = { world, pair };
    },
    checksum: () => totalOf(kept.pair)(),
  };
}
