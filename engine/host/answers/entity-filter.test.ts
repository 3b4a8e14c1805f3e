import { expect, test } from 'vitest';
import { sessionOf, sourcesOf } from '../session.fixture.ts';
import { filterEntities } from './entity-filter.ts';

const { session } = sessionOf(
  sourcesOf('', {
    configs: { Mob: { traits: { Health: {} } }, Orc: { extends: ['Mob'] } },
    entities: [
      { id: 'grunt', config: 'Orc', flags: { Hurt: true } },
      { id: '<b>old</b> jack', traits: { Health: { current: 50 } } },
    ],
  }),
);

test.each([
  ['RUN', ['grunt']],
  ['hurt', ['grunt']],
  ['Mob', ['grunt']],
  ['Health, !Hurt', ['<b>old</b> jack']],
  ['Health.current < 20', ['grunt']],
  ['<b>old', ['<b>old</b> jack']],
])('the filter %s finds %j', (text, ids) => {
  const { entities, fault } = filterEntities(session, text);
  expect([entities.map((entity) => session.world.state.storage.labels.idOf(entity)), fault]).toEqual([ids, undefined]);
});

test('a query that finds nothing because of a fault says where that is', () => {
  expect(filterEntities(session, ' Mob, !Hrut').fault?.span).toEqual({ start: 7, end: 11 });
  expect(filterEntities(session, 'nobody')).toEqual({ entities: [], fault: undefined });
});
