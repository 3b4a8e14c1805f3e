import { expect, test } from 'vitest';
import { authoredChoices, idsMeant, whyNotOne } from './entity-choices.ts';

const uuid = (start: string) => `${start}-66b0-11ec-9cd7-a5ccf047f66e`;
const named = (start: string, value: string) => ({ id: uuid(start), traits: { Name: { value } } });
const entities = [
  named('a0000001', 'Old king'),
  named('a0000002', 'Mob'),
  named('a0000003', 'Mob'),
  named('a0000004', 'door'),
  { id: 'door' },
];
const choices = authoredChoices({ orrery: 1, entities }, []);

test.each([
  [uuid('a0000002'), uuid('a0000002')],
  ['Old king', uuid('a0000001')],
  ['Mob a0000003', uuid('a0000003')],
  ['door', 'door'],
])('typing %s means the entity %s', (text, id) => {
  expect(idsMeant(choices, text)).toEqual([id]);
});

test.each([
  ['Mob', '2 entities are called "Mob". Choose one from the list.'],
  ['Old kimg', 'There is no entity "Old kimg". Did you mean "Old king"?'],
])('typing %s is refused', (text, reason) => {
  expect(idsMeant(choices, text)).not.toHaveLength(1);
  expect(whyNotOne(choices, text)).toBe(reason);
});
