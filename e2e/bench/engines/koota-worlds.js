// The worlds that koota's idioms share.
import { createWorld, trait } from 'koota';
import { byLetter, LETTERS, MILLION, SIMPLE, sum, times } from '../cases.js';

export const T = byLetter(LETTERS, () => trait({ value: 0 }));
export const Data = trait({ value: 0 });
export const Position = trait({ x: 0, y: 0 });
export const Velocity = trait({ x: 0, y: 0 });
export const FIVE = LETTERS.slice(0, 5).map((letter) => T[letter]);

export function total(world, ...traits) {
  return sum(traits.map((trait) => sum(world.query(trait).map((entity) => sum(Object.values(entity.get(trait)))))));
}

function worldOf(batches, ...summed) {
  const world = createWorld();
  for (const [count, ...parts] of batches) times(count, () => world.spawn(...parts));
  return { world, checksum: () => total(world, ...summed) };
}

export const packedWorld = () => worldOf([[1000, ...FIVE.map((trait) => trait({ value: 1 }))]], ...FIVE);
export const simpleWorld = () =>
  worldOf(
    SIMPLE.kinds.map((kind) => [1000, ...[...kind].map((letter) => T[letter]({ value: SIMPLE.values[letter] }))]),
    T.A,
    T.C,
  );
export const fragmentedWorld = () =>
  worldOf(
    LETTERS.map((letter) => [100, T[letter]({ value: 1 }), Data({ value: 1 })]),
    Data,
    T.Z,
  );
export const moveWorld = () => worldOf([[MILLION, Position, Velocity({ x: 1, y: 2 })]], Position);
