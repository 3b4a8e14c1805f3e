import fc from 'fast-check';
import { expect, test } from 'vitest';
import { system } from '../index.ts';
import { STEP, worldWith } from '../kit.fixture.ts';

type Tree = { [key: string]: Tree | number | number[] | Tree[] };

const key = fc.constantFrom('a', 'b', 'c', 'constructor', '__proto__');
const { tree } = fc.letrec<{ tree: Tree }>((self) => ({
  tree: fc
    .array(fc.tuple(key, fc.oneof({ maxDepth: 3 }, fc.nat(9), fc.array(fc.nat(9)), self('tree'), self('tree'))), {
      maxLength: 3,
    })
    .map((entries) => Object.fromEntries(entries)),
}));

const isTree = (value: unknown): value is Tree => typeof value === 'object' && !Array.isArray(value);

function merged(held: Tree, declared: Tree): Tree {
  const others = new Map(Object.entries(declared));
  const kept = Object.entries(held).map(([key, value]) => {
    const other = others.get(key);
    return [key, isTree(value) && isTree(other) ? merged(value, other) : value] as const;
  });
  return Object.fromEntries([...others, ...kept]);
}

/** The state that the second code finds, after the first has run once. */
function handedOver(way: 'swap' | 'load', first: Tree, second: Tree, change = (_state: Tree) => {}): unknown {
  let found: unknown;
  const next = system({ name: 'tally', state: second, run: ({ state }) => (found = state) });
  const world = worldWith(system({ name: 'tally', state: first, run: ({ state }) => change(state) }));
  world.tick(STEP);
  const other = way === 'swap' ? world : worldWith(next);
  if (way === 'swap') world.replaceSystems([next]);
  else other.load(world.save());
  other.tick(STEP);
  return found;
}

const sortedText = (value: unknown) =>
  JSON.stringify(value, (_, member) => (isTree(member) ? Object.entries(member).sort() : member));

test.each(['swap', 'load'] as const)('on a %s, state keeps its values and gains members at any depth', (way) => {
  const property = fc.property(tree, tree, (first, second) => {
    expect(sortedText(handedOver(way, first, second))).toBe(sortedText(merged(first, second)));
  });
  fc.assert(property, { seed: 1 });
});

test.each(['swap', 'load'] as const)('a %s does not bring back a member that the system deleted', (way) => {
  const finish = (state: Tree) => {
    delete (state.quests as Tree).intro;
  };
  const found = handedOver(way, { quests: { intro: 1 } }, { quests: { intro: 1, boss: 2 } }, finish);
  expect(found).toEqual({ quests: { boss: 2 } });
});

test.each(['swap', 'load'] as const)('on a %s, the items of a list gain members, and the list no items', (way) => {
  const first = { teams: [{ score: 1 }, { score: 2 }] };
  const second = { teams: [3, 4, 5].map((lives) => ({ score: 0, lives })) };
  expect(handedOver(way, first, second)).toEqual({
    teams: [
      { score: 1, lives: 3 },
      { score: 2, lives: 4 },
    ],
  });
});

test('a state in which everything refers to everything gains members too', () => {
  function rooms(members: Tree): Tree {
    const all = Array.from({ length: 30 }, (): Tree => ({ ...members }));
    for (const room of all) Object.assign(room, Object.fromEntries(all.map((other, door) => [`door ${door}`, other])));
    return { all };
  }
  const { all } = handedOver('swap', rooms({}), rooms({ light: 1 })) as { all: Tree[] };
  expect(all.map(({ light }) => light)).toEqual(Array(30).fill(1));
});
