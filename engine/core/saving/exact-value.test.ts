import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changed, event, resource, system, trait, World } from '../../index.ts';
import { STEP, worldWith } from '../../kit.fixture.ts';
import type { FieldSpec } from '../field.ts';
import { codecOf, isNumeric, SIMPLE_TYPES } from '../field-types.ts';

const ARRAYS = SIMPLE_TYPES.filter(isNumeric).map((type) => ({ type: type as FieldSpec, array: codecOf(type).array! }));
const EDGES = [0, -1, 0.1, 0.5, 255, 256, 16777216, 16777217, 2 ** 31, 2 ** 53, 2 ** 63, 1e-50, 1e39, NaN, Infinity];

/** As an array of that type holds it; undefined if it takes no such thing. */
function stored({ type, array }: (typeof ARRAYS)[number], value: number | bigint): number | bigint | undefined {
  if (type === 'i64' && typeof value === 'number' && !Number.isInteger(value)) return undefined;
  const column = new array(1);
  column[0] = type === 'i64' ? BigInt(value) : Number(value);
  return column[0];
}

const exactly = (value: number | bigint | undefined) => String(Number.isInteger(value) ? BigInt(value!) : value);

const WRAPS = {
  list: { field: (of: FieldSpec): FieldSpec => ({ type: 'list', of }), value: (item: unknown) => [item] },
  struct: { field: (x: FieldSpec): FieldSpec => ({ type: 'struct', fields: { x } }), value: (x: unknown) => ({ x }) },
};

const holder = <D>(define: (field: FieldSpec) => D, put: (world: World, data: D, values: never) => unknown) => {
  return (field: FieldSpec) => {
    const data = define(field);
    return { data, put: (world: World, value: unknown) => put(world, data, { value } as never) };
  };
};
const asTrait = (value: FieldSpec) => trait('Data', { value });
const HOLDERS = [
  holder(asTrait, (world, Data, values) => world.spawn(Data(values))),
  holder(asTrait, (world, Data, values) => world.defer.spawn(Data(values))),
  holder(
    (value) => resource('Data', { value }),
    (world, Data, values) => world.set(Data, values),
  ),
  holder(
    (value) => event('Data', { value }),
    (world, Data, values) => world.emit(Data, values),
  ),
];

test('a load gives every number exactly as it was saved, or is refused', () => {
  const type = fc.constantFrom(...ARRAYS);
  const number = fc.oneof(fc.constantFrom(...EDGES), fc.constantFrom(2n ** 53n + 1n, -(2n ** 63n)), fc.integer());
  const wraps = fc.array(fc.constantFrom(WRAPS.list, WRAPS.struct), { maxLength: 3 });
  const property = fc.property(
    type,
    type,
    number,
    wraps,
    fc.constantFrom(...HOLDERS),
    (from, to, given, wraps, hold) => {
      const value = stored(from, given);
      fc.pre(value !== undefined);
      const filled = (type: FieldSpec, number: unknown) => {
        const world = new World();
        const { data, put } = hold(wraps.reduce((field, wrap) => wrap.field(field), type));
        put(
          world,
          wraps.reduce((item, wrap) => wrap.value(item), number),
        );
        return { saved: world.save(), data };
      };
      const held = stored(to, value);
      const wanted = filled(to.type, held ?? 0);
      const world = new World();
      const load = () => world.load(filled(from.type, value).saved, [wanted.data]);
      if (exactly(held) !== exactly(value)) {
        expect(load).toThrow('no place for what was saved of Data.value');
        return;
      }
      load();
      const loaded = world.save();
      world.load(wanted.saved);
      expect(loaded).toBe(world.save());
    },
  );
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test('a value that only a system remembers does not hold up a load', () => {
  const watching = (type: 'i32' | 'f32') => {
    const Body = trait('Body', { mass: type });
    const run = ({ world }: { world: World }) => world.query(changed(Body)).count();
    return { Body, world: worldWith(system({ name: 'watch', reads: [Body], run })) };
  };
  const old = watching('i32');
  const entity = old.world.spawn(old.Body({ mass: 16777217 }));
  old.world.tick(STEP);
  old.world.set(entity, old.Body, { mass: 3 });
  const { world, Body } = watching('f32');
  world.load(old.world.save());
  expect(world.get(entity, Body)).toEqual({ mass: 3 });
});
