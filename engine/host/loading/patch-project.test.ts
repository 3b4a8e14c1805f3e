import fc from 'fast-check';
import { expect, test } from 'vitest';
import { worldHash } from '../../debug/world-view.ts';
import { frameOf } from '../../frame/collect.ts';
import { checkDocument, checkEdit } from '../../project/check/check-document.ts';
import { insertEntities } from '../../project/edits/arrange.ts';
import { removeEntities } from '../../project/edits/entities.ts';
import { freeName } from '../../project/edits/free-name.ts';
import { idsOf } from '../../project/members.ts';
import { treeOf } from '../answers/entity-tree.ts';
import { sessionOf, sourcesOf } from '../session.fixture.ts';

const IDS = ['a', 'b', 'c', 'd'];
const START = sourcesOf(
  `system({ name: 'wear', updates: [Health], run: ({ world, random }) =>
    world.query(Health).each((health) => void (health.current -= random())) }),
  observer({ name: 'heal', on: 'add', trait: Ghost, run: ({ world, entity }) => world.add(entity, Health({ current: 4 })) })`,
  {
    traits: {
      Health: { fields: { current: { type: 'f32', default: 10, min: 0 }, bag: { type: 'list', of: 'entity' } } },
      Ghost: { shared: true, fields: { age: 'i32', haunts: 'entity' } },
      Likes: { relation: {} },
    },
    configs: {
      Mob: {
        traits: { Transform: { y: 3 }, Health: {}, Ghost: {}, Likes: {} },
        flags: { Hurt: true },
        children: { hat: { traits: { Transform: { x: 1 } } } },
      },
      Fan: { traits: { Transform: {}, Likes: { target: 'd' }, Ghost: { haunts: 'd/hat' } } },
    },
    resources: { Score: { fields: { best: { type: 'entity', default: 'd' } } } },
    entities: IDS.map((id) => ({ id, config: 'Mob', halted: id === 'd' })),
    spawners: [{ id: 'crowd', count: 3, configs: { Mob: 2, Fan: 1 }, random: { 'Transform.x': [0, 9] } }],
  },
);

const target = fc.constantFrom(...IDS, ...IDS, 'a/hat', 'd/hat', 'e');
const maybe = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
const VALUES = {
  Transform: maybe({ x: fc.nat(9), y: fc.nat(9) }),
  Health: maybe({ current: fc.integer({ min: -1, max: 9 }), bag: fc.array(target, { maxLength: 1 }) }),
  Ghost: maybe({ age: fc.nat(2), haunts: target }),
  Likes: maybe({ target }),
};
const RESHAPING = maybe({ ChildOf: maybe({ target }), Health: fc.constant(null), Appearance: fc.constant({}) });
const recipe = maybe({
  traits: fc.oneof({ weight: 5, arbitrary: maybe(VALUES) }, { weight: 1, arbitrary: RESHAPING }),
  flags: maybe({ Hurt: fc.boolean() }),
});

const place = fc.nat(9);
const edit = fc.oneof(
  fc.record({ kind: fc.constant('write'), place, recipe }),
  fc.record({ kind: fc.constant('create'), place, recipe, config: fc.constantFrom('Mob', 'Fan', undefined) }),
  fc.record({ kind: fc.constantFrom('duplicate', 'delete', 'drop', 'halt', 'move', 'undo'), place, to: place }),
);

function withRecipe(document, index, recipe) {
  const { traits, flags, ...rest } = document.entities[index];
  return { ...document, entities: document.entities.with(index, { ...rest, ...recipe }) };
}

/** `past` are the documents so far. To drop an entity leaves the references to it, as an edit of the text does. */
function afterEdit(past, { kind, place, to, recipe, config }) {
  const document = past.at(-1);
  const { entities } = document;
  const index = place % entities.length;
  const entity = entities[index];
  const id = freeName('e', (name) => idsOf(document).has(name));
  if (kind === 'create') return insertEntities(document, [{ id, ...(config && { config }), ...recipe }], place);
  if (kind === 'undo' || !entity) return past[place % past.length];
  if (kind === 'write') return withRecipe(document, index, recipe);
  if (kind === 'duplicate') return insertEntities(document, [{ ...entity, id }], index + 1);
  if (kind === 'delete') return removeEntities(document, [entity.id]);
  if (kind === 'halt') return { ...document, entities: entities.with(index, { ...entity, halted: !entity.halted }) };
  const rest = entities.toSpliced(index, 1);
  return { ...document, entities: kind === 'drop' ? rest : rest.toSpliced(to, 0, entity) };
}

function looksOf({ session }) {
  const { world, status } = session;
  const request = { area: { left: -99, top: -99, right: 99, bottom: 99 }, selected: ['a'] };
  return {
    status,
    hash: worldHash(world),
    rows: world.state.storage.tables.list.map(({ entities, count }) => [...entities.subarray(0, count)]),
    entities: world.state.storage.entities().map((entity) => world.debug(entity)),
    tree: treeOf(session, { filter: '', toggled: [] }).rows(0, 99),
    frame: frameOf(world, request),
  };
}

test('a world that follows edits shows and plays the same as one built afresh', () => {
  const counts = { retouched: 0, spliced: 0, rebuilt: 0, played: 0 };
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      const edited = sessionOf(START);
      const past = [START.document];
      let fresh;
      for (const edit of edits) {
        const { world } = edited.session;
        const tables = world.state.storage.tables.list;
        const sources = { ...START, document: afterEdit(past, edit) };
        past.push(sources.document);
        edited.load(sources);
        if (edited.session.world !== world) counts.rebuilt++;
        else counts[world.state.storage.tables.list === tables ? 'retouched' : 'spliced']++;
        fresh = sessionOf(structuredClone(sources));
        expect(looksOf(edited)).toEqual(looksOf(fresh));
      }
      if (fresh.session.status.faults.length > 0) return;
      counts.played++;
      for (const one of [edited, fresh]) one.step(2);
      expect(edited.session.world.save()).toBe(fresh.session.world.save());
    }),
    { seed: 1, numRuns: 100 },
  );
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(10);
});

const NAMING_B = { fields: { whom: { type: 'entity', default: 'b' } } };
const FAN = { Fan: { traits: { Likes: { target: 'far' } } } };

test.each([
  ['a default names one that moves', { traits: { ...START.document.traits, Likes: { ...NAMING_B, relation: {} } } }],
  [
    'a config names it, and another scene has its id',
    { configs: { ...START.document.configs, ...FAN }, scenes: { cave: { entities: [{ id: 'far' }] } } },
  ],
])('a new entity leaves the world as a new one would be where %s', (_, parts) => {
  const document = { ...START.document, ...parts };
  const edited = sessionOf({ ...START, document });
  expect(edited.session.status.faults).toEqual([]);
  const inserted = insertEntities(document, [{ id: 'far' }], 0);
  for (const next of [inserted, withRecipe(inserted, 1, { flags: { Hurt: false } })]) {
    edited.load({ ...START, document: next });
    expect(looksOf(edited)).toEqual(looksOf(sessionOf(structuredClone({ ...START, document: next }))));
  }
});

test('checking an edit finds just what checking the whole project does', () => {
  const { document } = START;
  const inScene = ({ entities }) => ({ ...document, scenes: { cave: { entities } } });
  const faultsIn = (after) => {
    expect(checkEdit(document, after, '')).toEqual(checkDocument(after));
    expect(checkEdit(inScene(document), inScene(after), 'cave')).toEqual(checkDocument(inScene(after)));
    return checkEdit(document, after, '').length;
  };
  const recipes = [
    { flags: { Hurt: true } },
    { flags: { Wet: true } },
    { traits: { Ghost: { age: 'x' } } },
    { id: 'a' },
    { id: 'a/hat' },
    { id: 'e' },
  ];
  expect(recipes.map((recipe) => faultsIn(withRecipe(document, 2, recipe)))).toEqual([0, 1, 1, 1, 1, 0]);
  const added = recipes.map((recipe) => insertEntities(document, [{ id: 'new', ...recipe }], 1));
  expect(added.map(faultsIn)).toEqual([0, 1, 1, 1, 1, 0]);
  const twice = [0, 2, 4].map((index) => insertEntities(document, [document.entities[1]], index));
  expect(twice.map(faultsIn)).toEqual([1, 1, 1]);
});
