import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mapValues } from '../../core/json.ts';
import type { ProjectDocument } from '../../project/document.ts';
import { importing } from '../import.fixture.ts';

const bring = (text: string, project?: ProjectDocument) => importing({ 'moves.csv': text }, project).document;
const valuesOf = ({ configs }: ProjectDocument, field: string) =>
  mapValues(configs, ({ traits }) => traits.Moves[field]);

test.each([
  ['id,identifier,power\n1,pound,40\n2,slam,80', ['pound', 'slam']],
  ['power,accuracy,title\n40,100,Pound\n80,75,Slam', ['Pound', 'Slam']],
  ['id,area,label\n1,"Circle,1",Pound\n2,"Box,2,3",Slam', ['Pound', 'Slam']],
  ['id,area\n1,"Circle,1"\n2,"Box,2,3"', ['Moves 1', 'Moves 2']],
  ['used,level,power\nok,1,40\nok,2,80', ['Moves 1', 'Moves 2']],
])('the configs of %j are named %j', (text, names) => {
  expect(Object.keys(bring(text).configs)).toEqual(names);
});

test('a row that is renamed keeps its config by its id', () => {
  const after = bring('id,name,power\n2,Smash,90\n1,Pound,40', bring('id,name,power\n1,Pound,40\n2,Slam,80'));
  expect(valuesOf(after, 'name')).toEqual({ Pound: 'Pound', Slam: 'Smash' });
});

test.each([
  ['name,dex,power\nJab,1,10\nJab,2,20', 'name,dex,power\nJab,2,10\nJab,1,20'],
  ['power,dex\n5,1\n6,2\n7,3', 'power,dex\n8,3\n7,2\n6,1'],
])('a column identifies the rows of %j, though its header does not say so', (was, now) => {
  const before = bring(was);
  expect(valuesOf(bring(now, before), 'dex')).toEqual(valuesOf(before, 'dex'));
});

test.each(['id', 'move_id', 'code', 'level'])('rows of one name are told apart by %s, in any order', (header) => {
  const row = fc.record({ name: fc.constantFrom('Pound', 'Slam', ''), was: fc.nat(3), now: fc.nat(3), rank: fc.nat() });
  fc.assert(
    fc.property(fc.array(row, { minLength: 2, maxLength: 6 }), (given) => {
      const rows = [{ name: 'Jab', was: 0, now: 0, rank: 0 }, ...given].map((row, key) => ({ ...row, key }));
      const table = (some: typeof rows, time: 'was' | 'now') =>
        [`name,power,${header}`, ...some.map((row) => [row.name, row[time], row.key].join())].join('\n');
      const before = bring(table(rows, 'was'));
      const sorted = rows.toSorted((a, b) => a.rank - b.rank);
      const after = bring(table(sorted, 'now'), before);
      expect(valuesOf(after, header)).toEqual(valuesOf(before, header));
      expect(valuesOf(after, 'power')).toEqual(mapValues(valuesOf(before, header), (key) => rows[key as number].now));
    }),
    { seed: 6, numRuns: 100 },
  );
});
