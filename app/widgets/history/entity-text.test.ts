import { expect, test } from 'vitest';
import { entityText, withEntityText } from './entity-text.ts';

const MOB = 'a317cef6-66b0-11ec-9cd7-a5ccf047f66e';
const LEVEL = 'a315ac10-66b0-11ec-9cd7-99f223ad6ade';
const document = {
  orrery: 1,
  entities: [
    { id: MOB, config: 'Mob' },
    { id: `${LEVEL}-walls`, config: 'Layer', traits: { Name: { value: 'Walls' } } },
  ],
};

test.each([
  ['sniper', 'Sniper', 'sniper'],
  ['#143.1', 'Grunt', 'Grunt #143.1'],
  ['#143.1', undefined, '#143.1'],
  [MOB, undefined, 'Mob a317cef6'],
  [`${LEVEL}-walls`, undefined, 'Walls a315ac10-walls'],
  [LEVEL, undefined, 'a315ac10'],
])('the entity %s of the config %s reads as %s', (ref, config, text) => {
  expect(entityText(document, ref, config)).toBe(text);
});

test('a sentence calls its entity by name', () => {
  expect(withEntityText(document, `tick 3: ${MOB} matches Mob.`, MOB)).toBe('tick 3: Mob a317cef6 matches Mob.');
  expect(withEntityText(document, 'Mob never held', undefined)).toBe('Mob never held');
});
