import fc from 'fast-check';
import { expect, test } from 'vitest';
import { worldHash } from '../../debug/world-view.ts';
import { frameOf } from '../../frame/collect.ts';
import { checkDocument, checkEdit } from '../../project/check/check-document.ts';
import { treeOf } from '../answers/entity-tree.ts';
import { sessionOf, sourcesOf } from '../session.fixture.ts';

const IDS = ['a', 'b', 'c', 'd'];
const START = sourcesOf(
  `system({ name: 'wear', updates: [Health], run: ({ world, random }) =>
    world.query(Health).each((health) => void (health.current -= random())) })`,
  {
    traits: {
      Health: { fields: { current: { type: 'f32', default: 10, min: 0 }, bag: { type: 'list', of: 'entity' } } },
      Ghost: { shared: true, fields: { age: 'i32' } },
      Likes: { relation: {} },
    },
    configs: {
      Mob: {
        traits: { Transform: { y: 3 }, Health: {}, Ghost: {}, Likes: {} },
        flags: { Hurt: true },
        children: { hat: { traits: { Transform: { x: 1 } } } },
      },
    },
    entities: IDS.map((id) => ({ id, config: 'Mob', halted: id === 'd' })),
    spawners: [{ id: 'crowd', count: 3, configs: { Mob: 1 } }],
  },
);

const target = fc.constantFrom(...IDS, 'a/hat', 'nobody');
const maybe = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
const VALUES = {
  Transform: maybe({ x: fc.nat(9), y: fc.nat(9) }),
  Health: maybe({ current: fc.integer({ min: -1, max: 9 }), bag: fc.array(target, { maxLength: 1 }) }),
  Ghost: maybe({ age: fc.nat(2) }),
  Likes: maybe({ target }),
};
const RESHAPING = maybe({ ChildOf: maybe({ target }), Health: fc.constant(null), Appearance: fc.constant({}) });
const recipe = maybe({
  traits: fc.oneof({ weight: 5, arbitrary: maybe(VALUES) }, { weight: 1, arbitrary: RESHAPING }),
  flags: maybe({ Hurt: fc.boolean() }),
});

function withRecipe(sources, index, recipe) {
  const { traits, flags, ...rest } = sources.document.entities[index];
  const entities = sources.document.entities.with(index, { ...rest, ...recipe });
  return { ...sources, document: { ...sources.document, entities } };
}

function looksOf({ session }) {
  const { world, status } = session;
  const request = { area: { left: -99, top: -99, right: 99, bottom: 99 }, selected: ['a'] };
  return {
    status,
    hash: worldHash(world),
    entities: world.state.storage.entities().map((entity) => world.debug(entity)),
    tree: treeOf(session, { filter: '', toggled: [] }).rows(0, 99),
    frame: frameOf(world, request),
  };
}

test('a world that follows edits shows and plays the same as one built afresh', () => {
  const counts = { patched: 0, rebuilt: 0, played: 0 };
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(IDS.length - 1), recipe), { minLength: 1, maxLength: 5 }), (edits) => {
      const edited = sessionOf(START);
      let sources = START;
      let fresh;
      for (const [index, recipe] of edits) {
        const { world } = edited.session;
        edited.load((sources = withRecipe(sources, index, recipe)));
        counts[edited.session.world === world ? 'patched' : 'rebuilt']++;
        fresh = sessionOf(structuredClone(sources));
        expect(looksOf(edited)).toEqual(looksOf(fresh));
      }
      if (fresh.session.status.faults.length > 0) return;
      counts.played++;
      for (const one of [edited, fresh]) one.step(2);
      expect(edited.session.world.save()).toBe(fresh.session.world.save());
    }),
    { seed: 1, numRuns: 40 },
  );
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(5);
});

test('checking an edit finds just what checking the whole project does', () => {
  const { document } = START;
  const inScene = ({ entities }) => ({ ...document, scenes: { cave: { entities } } });
  const recipes = [
    { flags: { Hurt: true } },
    { flags: { Wet: true } },
    { traits: { Ghost: { age: 'x' } } },
    { id: 'a' },
  ];
  const found = recipes.map((recipe) => {
    const after = withRecipe(START, 2, recipe).document;
    expect(checkEdit(document, after, '')).toEqual(checkDocument(after));
    expect(checkEdit(inScene(document), inScene(after), 'cave')).toEqual(checkDocument(inScene(after)));
    return checkEdit(document, after, '').length;
  });
  expect(found).toEqual([0, 1, 1, 1]);
});
