import { expect, test } from 'vitest';
import { expand } from '../core/field.ts';
import { ARENA } from './experiments.fixture.ts';
import { followRenames } from './follow-renames.ts';
import { Sweep } from './sweep.ts';
import { ownerText, targetOf } from './targets.ts';
import { listOf, parseValue, parseValues, valuesText } from './values.ts';
import { vary } from './variant.ts';

const varied = (set, document = ARENA) => vary(document, { set }).document;

test.each([
  ['Score.value', 0, 3],
  ['Score.bonus.each', 0, 3],
  ['Pup:Jaws.force', 4, 1.5],
  ['bay:bruce:Jaws.mood', 'calm', 'wild'],
  ['nemo:Angry', false, true],
  ['school:count', 3, 9],
  ['school:placement.x', 0, -4],
  ['spawner(school):configs.Fish', 1, 2],
])('%s reads and writes its authored value', (text, before, after) => {
  expect(targetOf(ARENA, text).value).toBe(before);
  expect(targetOf(varied({ [text]: after }), text).value).toBe(after);
});

test('a member of a struct is set without the others', () => {
  expect(targetOf(varied({ 'Score.bonus.each': 3 }), 'Score.bonus').value).toEqual({ each: 3, most: 9 });
});

test('a name that is both a config and an id means both, unless it says which', () => {
  const twins = { ...ARENA, entities: [{ id: 'Shark', config: 'Shark', traits: { Jaws: { force: 1 } } }] };
  const forces = (set) =>
    ['config', 'entity'].map(
      (kind) => targetOf(varied(set, twins), `${ownerText(twins, kind, 'Shark')}:Jaws.force`).value,
    );
  expect(forces({ 'Shark:Jaws.force': 9 })).toEqual([9, 9]);
  expect(forces({ 'entity(Shark):Jaws.force': 9 })).toEqual([4, 9]);
});

test('scaling multiplies a whole family once, and leaves inherited values inherited', () => {
  const { configs, entities } = varied({ 'scale(Shark:Jaws.force)': 1.1, 'scale(Health.current)': 0.5 });
  expect(configs.Shark.traits).toEqual({ Jaws: { force: 4.4 } });
  expect(configs.Pup.traits).toEqual({ Health: { current: 8 } });
  expect(configs.Fish.traits.Health).toEqual({ current: 50 });
  expect(entities.map(({ traits }) => traits)).toEqual([undefined, { Jaws: { prey: 'nemo', force: 5.5 } }]);
});

test('a scale gives the same values again in a project that has had it applied', () => {
  const set = { 'Pup:Jaws.force': 3, 'scale(Jaws.force)': 2 };
  const applied = varied(set);
  expect(varied(set, applied)).not.toEqual(applied);
  expect(vary(applied, { set }, ARENA).document).toEqual(applied);
  expect(vary({ ...ARENA, entities: [] }, { set }, ARENA).document.configs).toEqual(applied.configs);
});

test.each([
  ['Score.value', 'Score."value"'],
  ['Shark:Jaws.force', 'config(Shark):Jaws.force'],
  ['school:count', 'spawner(school):count'],
  ['scale(Shark:Jaws.force)', 'scale(config(Shark):"Jaws".force)'],
])('%s and %s are one target', (one, other) => {
  const sweepOf = (spec) => () => new Sweep(ARENA, { ticks: 1, ...spec });
  expect(sweepOf({ vary: { [one]: [1], [other]: [2] } })).toThrow(`${other}: It is already varied, as ${one}.`);
  expect(sweepOf({ set: { [one]: 1 }, vary: { [other]: [2] } })).toThrow('It is both set and varied.');
});

test.each([
  [{ 'Shork:Jaws.force': [1] }, 'There is no config, entity or spawner "Shork". Did you mean "Shark"?'],
  [{ 'Shark:Jaws.farce': [1] }, 'Jaws has no field "farce". Did you mean "force"?'],
  [{ 'Fish:Jaws.force': [1] }, 'The config "Fish" has no trait "Jaws".'],
  [{ 'Scor.value': [1] }, 'There is no resource "Scor". Did you mean "Score"?'],
  [{ 'Jaws.force': [1] }, 'Jaws is a trait, so say whose: NAME:Jaws.force.'],
  [{ 'Score.value': [1, 1.5] }, 'Score.value: The value must be a whole number'],
  [{ 'Shark:Jaws.force': { from: 3, to: -1 } }, 'must be at least 0, not -1.'],
  [{ 'Shark:Jaws.prey': ['nemo', 'nimo'] }, 'no entity has that id. Did you mean "nemo"?'],
  [{ 'school:count': [1e9] }, 'must be at most 5,000,000'],
  [{ 'scale(Health.note)': [2] }, 'Health.note is of type string, which has no scale.'],
  [
    { 'Score.value': { from: 1, to: 1000 }, 'school:count': { from: 1, to: 101 } },
    '101,000 runs, and the limit is 100,000.',
  ],
])('%j is refused before any run', (vary, message) => {
  expect(() => new Sweep(ARENA, { ticks: 1, vary })).toThrow(message);
});

test.each([
  ['f32', '-0.3..0.3:0.1', [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
  ['f64', '100000.1..100000.4:0.1', [100000.1, 100000.2, 100000.3, 100000.4]],
  ['f64', '-5000.1..0:2500', [-5000.1, -2500.1, -0.1]],
  ['f64', '1e-9..3e-9:1e-9', [1e-9, 2e-9, 3e-9]],
  ['f64', '0.9..1.9', [0.9, 1.9]],
  ['i32', '9..5:2', [9, 7, 5]],
  ['i64', '1..2', ['1', '2']],
  ['bool', 'true, false', [true, false]],
  ['string', `"a, b", =SUM(A1), 1..3, 'x`, ['a, b', '=SUM(A1)', '1..3', "'x"]],
  [{ type: 'list', of: 'u8' }, '[1,2],[]', [[1, 2], []]],
])('values of %j are read from %s, and written back', (type, text, expected) => {
  const field = expand(type);
  const values = parseValues(text, field);
  expect(listOf(values, field)).toEqual(expected);
  expect(parseValues(valuesText(values), field)).toEqual(values);
});

test('numbers that would be read as others than were meant are refused', () => {
  const field = expand('f64');
  const read = (text) => () => listOf(parseValues(text, field), field);
  expect(() => parseValue('1,5', field)).toThrow('must be one number, with no comma');
  expect(read('1,000,2,000')).toThrow('so "000" would be one');
  expect(read('1..3,10')).toThrow('a list or one range');
  expect(read('0.1..0.9')).toThrow('steps of 1, so this has only 0.1');
});

test('experiments and tests follow renames', () => {
  const before = {
    ...ARENA,
    experiments: [
      {
        name: 'a',
        vary: { 'Shark:Jaws.mood': ['calm', 'wild'], 'scale(Shark:Jaws.force)': [1], 'system(bite)': [true] },
        measures: ['nemo:Health.current', 'sum(Jaws.force, Shark)'],
      },
    ],
    tests: [{ name: 'b', never: 'Jaws.prey == nemo,  Jaws.mood == wild | Health.note == nemo', finally: 'nemo, (' }],
  };
  const renames = [
    { of: 'definition', from: 'Jaws', to: 'Teeth' },
    { of: 'field', within: ['Jaws'], from: 'force', to: 'bite force' },
    { of: 'value', within: ['Jaws', 'mood'], from: 'wild', to: 'mad' },
    { of: 'config', from: 'Shark', to: 'Great white' },
    { of: 'entity', from: 'nemo', to: 'dory' },
  ];
  const inScripts = [{ of: 'system', from: 'bite', to: 'chew' }];
  expect(followRenames(before, before, { renames, inScripts }, '')).toMatchObject({
    experiments: [
      {
        vary: {
          'Great white:Teeth.mood': ['calm', 'mad'],
          'scale(Great white:Teeth."bite force")': [1],
          'system(chew)': [true],
        },
        measures: ['dory:Health.current', 'sum(Teeth."bite force", "Great white")'],
      },
    ],
    tests: [{ never: 'Teeth.prey == dory,  Teeth.mood == mad | Health.note == nemo', finally: 'nemo, (' }],
  });
  expect(followRenames(before, before, { renames: renames.slice(-1) }, 'cave')).toBe(before);
});
