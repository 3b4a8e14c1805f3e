import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyDelta, deltaOf } from './delta.ts';

const sent = (before, after) => structuredClone(deltaOf(before, after));

test('a delta turns a copy of one value into the other, keys in order', () => {
  const key = fc.constantFrom('a', 'b', '__proto__', 'value', 'keys');
  const pool = [{ id: 1 }, { id: 2 }, { id: 3 }, [4], 5, null];
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.array(fc.constantFrom(...pool)),
      fc.constantFrom(...pool),
      fc.array(fc.tuple(key, tie('value'))).map(Object.fromEntries),
    ),
  }));
  fc.assert(
    fc.property(value, value, (before, after) => {
      expect(JSON.stringify(applyDelta(structuredClone(before), sent(before, after)))).toBe(JSON.stringify(after));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('only what changed is sent, and the far side keeps the rest by identity', () => {
  const entities = Array.from({ length: 5000 }, (_, index) => ({ id: `e${index}` }));
  const before = { traits: { Health: {} }, entities };
  const after = { ...before, entities: [{ id: 'new' }, ...entities.slice(2500), ...entities.slice(1, 2500)] };
  const far = structuredClone(before);
  const delta = sent(before, after);
  const result = applyDelta(far, delta);
  expect(delta.members.get('entities').pieces.length).toBeLessThan(6);
  expect(result).toEqual(after);
  expect(result.traits).toBe(far.traits);
  expect(result.entities[1]).toBe(far.entities[2500]);
  expect(deltaOf(before, { ...before })).toBeUndefined();
});
