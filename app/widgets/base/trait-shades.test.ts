import { expect, test } from 'vitest';
import BUILT_INS from '../../../engine/core/built-ins.ts';
import { assignSlots, builtInShade, shadeAt } from './trait-shades.ts';

test('no two of the first nineteen traits, or a built-in one, look alike', () => {
  const builtIns = [...BUILT_INS.values()].flatMap(({ hue, reserved }) =>
    hue === undefined ? [] : builtInShade(hue, reserved),
  );
  const shades = [...builtIns, ...Array.from({ length: 19 }, (_, slot) => shadeAt(slot))];
  const points = shades.map(({ hue, lift, strength }) => {
    const angle = (hue * Math.PI) / 180;
    return [lift, 0.115 * strength * Math.cos(angle), 0.115 * strength * Math.sin(angle)];
  });
  const distances = points.flatMap((a, index) =>
    points.slice(0, index).map((b) => Math.hypot(...a.map((value, axis) => value - b[axis]!))),
  );
  expect(Math.min(...distances)).toBeGreaterThan(0.035);
});

test('colours stay put through a deletion, an addition, a rename and a new order', () => {
  const edits = [
    ['a', 'b', 'c'],
    ['b', 'c'],
    ['b', 'renamed'],
    ['new', 'renamed', 'b', '__proto__'],
  ];
  const slots = edits.reduce((before, names) => assignSlots(names, before), new Map<string, number>());
  expect([...slots]).toEqual([
    ['new', 0],
    ['renamed', 2],
    ['b', 1],
    ['__proto__', 3],
  ]);
});
