import { ECS } from '@oasys/oecs';
import { byLetter, DT, LETTERS, MILLION, SIMPLE, sum, SWAPS, times } from '../cases.js';

const component = (world, fields = ['value']) => world.register_component(fields, 'f32');

function populate(world, count, entries) {
  times(count, () => world.add_components(world.create_entity(), entries));
}

function total(world, defs, fields = ['value']) {
  let found = 0;
  for (const def of defs) {
    world.query(def).for_each((arch) => {
      for (const field of fields) found += sum(arch.get_column(def, field).subarray(0, arch.entity_count));
    });
  }
  return found;
}

function doubling(world, defs) {
  const systems = defs.map((def) => [
    world.query(def),
    (arch) => {
      const values = arch.get_column_mut(def, 'value', 1);
      for (let i = 0, count = arch.entity_count; i < count; i++) values[i] *= 2;
    },
  ]);
  return { run: () => systems.forEach(([query, visit]) => query.for_each(visit)), checksum: () => total(world, defs) };
}

const one = (def) => ({ def, values: { value: 1 } });

export function packed() {
  const world = new ECS();
  const five = LETTERS.slice(0, 5).map(() => component(world));
  populate(world, 1000, five.map(one));
  return doubling(world, five);
}

export function simple() {
  const world = new ECS();
  const T = byLetter('ABCDE', () => component(world));
  for (const kind of SIMPLE.kinds)
    populate(
      world,
      1000,
      [...kind].map((letter) => ({ def: T[letter], values: { value: SIMPLE.values[letter] } })),
    );
  const systems = SWAPS.map(([a, b]) => [T[a], T[b]]).map(([A, B]) => [
    world.query(A, B),
    (arch) => {
      const a = arch.get_column_mut(A, 'value', 1);
      const b = arch.get_column_mut(B, 'value', 1);
      for (let i = 0, count = arch.entity_count; i < count; i++) {
        const kept = a[i];
        a[i] = b[i];
        b[i] = kept;
      }
    },
  ]);
  return {
    run: () => systems.forEach(([query, visit]) => query.for_each(visit)),
    checksum: () => total(world, [T.A, T.C]),
  };
}

export function fragmented() {
  const world = new ECS();
  const Data = component(world);
  const T = byLetter(LETTERS, () => component(world));
  for (const letter of LETTERS) populate(world, 100, [T[letter], Data].map(one));
  return doubling(world, [Data, T.Z]);
}

function movers(count, x, vx, vy) {
  const world = new ECS();
  const Position = component(world, ['x', 'y']);
  const Velocity = component(world, ['x', 'y']);
  populate(world, count, [
    { def: Position, values: { x, y: 0 } },
    { def: Velocity, values: { x: vx, y: vy } },
  ]);
  return { world, Position, Velocity };
}

export function move() {
  const { world, Position, Velocity } = movers(MILLION, 0, 1, 2);
  const query = world.query(Position, Velocity);
  const advance = (arch) => {
    const x = arch.get_column_mut(Position, 'x', 1);
    const y = arch.get_column_mut(Position, 'y', 1);
    const vx = arch.get_column(Velocity, 'x');
    const vy = arch.get_column(Velocity, 'y');
    for (let i = 0, count = arch.entity_count; i < count; i++) {
      x[i] += vx[i] * DT;
      y[i] += vy[i] * DT;
    }
  };
  return { run: () => query.for_each(advance), checksum: () => total(world, [Position], ['x', 'y']) };
}

export function cycle() {
  const world = new ECS();
  const Data = component(world);
  const made = new Uint32Array(1000);
  let seen = 0;
  return {
    run() {
      for (let i = 0; i < 1000; i++) world.add_component((made[i] = world.create_entity()), Data, { value: 1 });
      seen += world.entity_count;
      for (let i = 0; i < 1000; i++) world.destroy_entity_deferred(made[i]);
      world.flush();
    },
    checksum: () => seen + world.entity_count,
  };
}

export function tag() {
  const world = new ECS();
  const Data = component(world);
  const Tag = world.register_tag();
  const made = Array.from({ length: 1000 }, () => world.create_entity());
  const tagged = world.query(Tag);
  let seen = 0;
  for (const entity of made) world.add_component(entity, Data, { value: 0 });
  return {
    run() {
      for (let i = 0; i < 1000; i++) world.add_component(made[i], Tag);
      seen += tagged.count();
      for (let i = 0; i < 1000; i++) world.remove_component(made[i], Tag);
    },
    checksum: () => seen + tagged.count(),
  };
}

export function spawn() {
  let kept;
  return {
    run: () => (kept = movers(100_000, 1, 2, 0)),
    checksum: () => total(kept.world, [kept.Position, kept.Velocity], ['x', 'y']),
  };
}
