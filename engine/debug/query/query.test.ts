import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalogueOf } from '../../project/world/catalogue.ts';
import { open } from '../../project/project.fixture.ts';
import { TANKS } from '../../project/tanks.fixture.ts';
import { TextQuery } from './compile.ts';
import { completeQuery } from './complete.ts';
import { QueryError } from './tokens.ts';

const document = {
  flags: ['Burning'],
  traits: {
    Health: { fields: { current: 'i32', most: { type: 'f32', default: 10 } } },
    Soul: {
      fields: {
        mood: { type: 'enum', values: ['calm', 'very angry'] },
        awake: 'bool',
        age: 'i64',
        friend: 'entity',
        tags: { type: 'list', of: 'string' },
        'the size': { type: 'struct', fields: { width: 'f32' } },
      },
    },
    Skin: { fields: { shine: 'u8' }, shared: true },
  },
  resources: { Score: { fields: { value: { type: 'i32', default: 7 } } } },
  configs: { Fish: { traits: { Health: {} } }, 'Great white': { extends: ['Fish'] } },
  entities: [
    { id: 'pond', traits: { Name: { value: 'The Old Pond' }, Appearance: { color: '#ff8800' } } },
    {
      id: 'nemo',
      config: 'Fish',
      traits: { Health: { current: 3, most: 0.1 }, ChildOf: { target: 'pond' }, Skin: { shine: 2 } },
    },
    {
      id: 'dory',
      config: 'Fish',
      traits: { Health: { most: 'NaN' }, ChildOf: { target: 'nemo' }, Soul: {} },
      flags: { Burning: true },
    },
    {
      id: 'old jack',
      config: 'Great white',
      halted: true,
      traits: {
        Health: { current: 9 },
        Soul: {
          mood: 'very angry',
          awake: true,
          age: '9007199254740993',
          friend: 'nemo',
          tags: ['a', 'b'],
          'the size': { width: 2 },
        },
      },
    },
  ],
};
const { storage } = open(document).world.state;
const catalogue = catalogueOf(document);
const queryOf = (text) => new TextQuery(text, storage, catalogue);

test.each([
  ['', 'pond,nemo,dory,old jack'],
  ['Fish, !Burning, Health.current < 5, ChildOf(pond)', 'nemo'],
  ['Fish', 'nemo,dory,old jack'],
  ['"Great white" | Name', 'pond,old jack'],
  ['!(Fish, !Halted) or nemo,', 'pond,nemo,old jack'],
  ['ChildOf(*), !ChildOf(#1.0)', 'dory'],
  ['Health.most == 0.1', 'nemo'],
  ['Health.most = NaN', 'dory'],
  ['Health.most != NaN', 'nemo,old jack'],
  ['Health.current > Health.most', 'nemo'],
  ['Health.current>=Score.value', 'old jack'],
  ["Soul.mood == 'very angry'", 'old jack'],
  ['Soul, !Soul.awake', 'dory'],
  ['Soul.age == 9007199254740993', 'old jack'],
  ['Soul.age == 9007199254740992', ''],
  ['Soul.friend == nemo | Soul.friend == null', 'dory,old jack'],
  ['Soul.tags ~ b, Soul.tags.length == 2, Soul.tags[0] == a', 'old jack'],
  ['Soul.tags[5] != a', ''],
  ['Soul."the size".width > -1e3', 'dory,old jack'],
  ['Name.value ~ "old p", Appearance.color == #ff8800', 'pond'],
  ['Skin.shine == 2', 'nemo'],
])('%s matches %s', (text, ids) => {
  const matches = queryOf(text).entities().sort();
  expect(matches.map((entity) => storage.labels.nameOf(entity)).join()).toBe(ids);
});

test('a query about resources alone holds or does not, and any query says which term keeps an entity out', () => {
  expect([
    queryOf('Score.value > 6').aboutEntities,
    queryOf('Score.value > 6').holds(),
    queryOf('Score.value > 7').holds(),
  ]).toEqual([false, true, false]);
  expect(queryOf('Fish,  !Burning | Name').explain(storage.labels.find('dory'))).toEqual([
    { text: 'Fish', holds: true },
    { text: '!Burning | Name', holds: false },
  ]);
});

test.each([
  ['Fish, Helth', 'Column 7: There is no trait, flag, config or entity "Helth". Did you mean "Health"?'],
  ['Health.curent < 5', 'Column 8: Health has no field "curent". Did you mean "current"?'],
  ['Health.current <', 'Column 17: Expected a value after <.'],
  ['Health.current < low', 'Column 18: Health.current must be a whole number'],
  [
    'Health.hit points',
    'Column 12: Expected a comma, or quotes around a name with spaces ("hit points"), not "points".',
  ],
  ['isNaN(Health.current)', 'Column 1: Compare with NaN, as in Transform.x == NaN.'],
  ['Fish Burning', 'Column 6: Expected a comma before the next term, not "Burning".'],
  ['(Fish', 'Column 6: Expected a closing ).'],
  ['"Great', 'Column 1: This quote is never closed.'],
  ['Soul.mood < calm', 'Column 11: Soul.mood is of type enum, so use == or !=.'],
  ['Soul.mood == clam', 'Did you mean "calm"?'],
  ['Soul.tags == a', 'use ~ (contains), or its .length'],
  ['Health(pond)', 'Column 1: "Health" is not a relation.'],
  ['ChildOf(pnod)', 'Column 9: There is no entity "pnod". Did you mean "pond"?'],
  ['Score', 'Compare one of its fields.'],
  ['!'.repeat(99), 'nests at most 50 deep'],
])('%s is refused at its column', (text, message) => {
  expect(() => queryOf(text)).toThrow(message);
});

test.each([
  ['Fish, !bu^', ['Burning']],
  ['Health.^ < 5', ['current', 'most']],
  ['Soul."the size".^', ['width']],
  ['Soul.mood == ^', ['calm', '"very angry"']],
  ['ChildOf(o^)', ['"old jack"', 'pond', 'nemo', 'dory']],
  ['"gre^', ['"Great white"']],
  ['Fish ^', []],
])('%s is completed', (marked, texts) => {
  const { items } = completeQuery(marked.replace('^', ''), marked.indexOf('^'), storage, catalogue);
  expect(items.map(({ text }) => text)).toEqual(texts);
});

test('any text either is a query or is refused at a place within it', () => {
  const pieces =
    'Fish Health Soul ChildOf Score . . , , ! | ( ) [ ] * < == ~ " \' # #1.0 5 -1e9 current tags mood friend length nemo or null __proto__ constructor';
  const texts = fc.oneof(
    fc.string(),
    fc.array(fc.constantFrom(...pieces.split(' '), ' '), { maxLength: 9 }).map((parts) => parts.join('')),
  );
  const property = fc.property(texts, fc.nat(20), (text, cursor) => {
    completeQuery(text, Math.min(cursor, text.length), storage, catalogue);
    try {
      queryOf(text).count();
    } catch (error) {
      expect(error).toBeInstanceOf(QueryError);
      expect(error.span.end).toBeLessThanOrEqual(text.length);
    }
  });
  fc.assert(property, { seed: 5, numRuns: Number(process.env.ORRERY_PROPERTY_RUNS ?? 3000) });
});

test('the child of an authored entity can still be named once it is dead', () => {
  const { world } = open(TANKS);
  world.despawn(world.find('one'));
  expect(new TextQuery('"one/turret"', world.state.storage, catalogueOf(TANKS)).count()).toBe(0);
});
