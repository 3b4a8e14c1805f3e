import { expect, test } from 'vitest';
import { importing } from '../import.fixture.ts';

/** Imports one column of values under `hp`. */
function column(...cells: string[]) {
  const rows = cells.map((cell, row) => `Foe ${row},"${cell}"`);
  const { document, report } = importing({ 'foes.csv': ['name,hp', ...rows].join('\n') });
  const values = Object.values(document.configs).map(({ traits }) => traits.Foes.hp);
  return { type: document.traits.Foes.fields.hp, values, notes: report.notes.join('\n') };
}

test.each(['n/a', 'N/A', '-', '—', ' - '])('%j among numbers is an empty cell, with a note', (mark) => {
  expect(column(mark, '5', '7')).toEqual({
    type: 'i32',
    values: [undefined, 5, 7],
    notes: `foes.csv: In "hp", "${mark.trim()}" was read as an empty cell: B2.`,
  });
});

test('among words, a dash is a word', () => {
  expect(column('-', 'low', 'n/a')).toEqual({ type: 'string', values: ['-', 'low', 'n/a'], notes: '' });
});

test.each(['#DIV/0!', '#N/A', '#REF!', '#WERT!', '#NAME?'])('%s among numbers is refused with its cell', (error) => {
  expect(() => column('5', error)).toThrow(`foes.csv:3: The cell B3, under "hp", holds the error ${error}.`);
});

test('an error in the first column is not taken for a comment', () => {
  expect(() => importing({ 'foes.csv': 'hp,name\n1,Orc\n#DIV/0!,Bat\n3,Imp' })).toThrow('The cell A3, under "hp"');
});

test('whole numbers that are written with a fraction are whole', () => {
  expect(column('1200.0', '3.00')).toMatchObject({ type: 'i32', values: [1200, 3] });
});

test('infinity is a number as Python writes it too', () => {
  expect(column('inf', '1.5', '-inf')).toMatchObject({ type: 'f64', values: ['Infinity', 1.5, '-Infinity'] });
});

test('the sign of a currency is dropped, and any other unit keeps a column text', () => {
  expect(column('$1,200.50', '-$3.00', 'n/a')).toMatchObject({ type: 'f64', values: [1200.5, -3, undefined] });
  expect(column('12 €', '3 €')).toEqual({
    type: 'i32',
    values: [12, 3],
    notes: 'foes.csv: Columns that were read as numbers, without their "€": hp.',
  });
  expect(column('$5', '€5').values).toEqual(['$5', '€5']);
  expect(column('12 kg', '3.5 kg')).toEqual({
    type: 'string',
    values: ['12 kg', '3.5 kg'],
    notes: 'foes.csv: The column "hp" stays text, because its numbers have "kg" beside them.',
  });
});

test('in a file that mixes decimal marks, a number that reads two ways is never guessed', () => {
  const mixed = { 'foes.csv': 'name;speed;size;hp\nOrc;1,5;2.5;1.200\nBat;2;3;7' };
  const { document, report } = importing(mixed);
  expect(document.configs.Orc.traits.Foes.hp).toBe('1.200');
  expect(report.notes.join()).toContain('as the file mixes both: hp.');
  expect(importing(mixed, undefined, { decimal: 'comma' }).document.configs.Orc.traits.Foes.hp).toBe(1200);
  const earlier = importing({ 'foes.csv': 'name;speed;size;hp\nOrc;1.5;2.5;5\nBat;2;3;7' }).document;
  expect(() => importing(mixed, earlier)).toThrow('foes.csv:2: hp is "1.200", which reads two ways');
});
