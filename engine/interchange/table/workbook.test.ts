import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { damaged, fuzz } from '../../fuzz.fixture.ts';
import { importing } from '../import.fixture.ts';
import { workbook } from './workbook.fixture.ts';

const HEADER = ['name', 'hp'];
const BOOK = { 'game.xlsx': workbook({ Empty: [], Foes: [HEADER, ['Orc', 5]], Pets: [HEADER, ['Cat', 9]] }) };
const sheet = (name: string) => ({ sheets: new Map([['game.xlsx', name]]) });

test('the first sheet that holds anything is read, and the others are named', () => {
  const { document, report } = importing(BOOK);
  expect(document.configs).toEqual({ Orc: { traits: { Foes: { name: 'Orc', hp: 5 } } } });
  expect(report.notes).toEqual([
    'game.xlsx: The sheet "Foes" was read. To import another, choose it (--sheet): Empty, Pets.',
  ]);
});

test('each sheet is a table of its own, and the one that was chosen is read again', () => {
  const pets = importing(BOOK, undefined, sheet('pets')).document;
  expect(importing(BOOK, pets).document).toBe(pets);
  const both = importing(BOOK, pets, sheet('Foes')).document;
  expect(Object.keys(both.configs)).toEqual(['Cat', 'Orc']);
  expect(importing(BOOK, both, sheet('Pets')).document).toBe(both);
  expect(() => importing(BOOK, pets, sheet('Cats'))).toThrow('no sheet "Cats". It has "Empty", "Foes", "Pets".');
});

test('a cell gives its value, whatever its format shows', () => {
  const cells = {
    name: 'Orc',
    sum: { t: 'n', v: 0.1 + 0.2, f: '0.1+0.2' },
    price: { t: 'n', v: 1234.567, z: '"$"#,##0' },
    chance: { t: 'n', v: 0.25, z: '0%' },
    code: { t: 'n', v: 7, z: '000' },
    born: { t: 'n', v: 45293, z: 'd/m/yy' },
    flies: true,
  } as const;
  const file = { 'foes.xlsx': workbook({ Sheet1: [Object.keys(cells), Object.values(cells)] }) };
  expect(importing(file).document.configs.Orc.traits).toEqual({
    Foes: { name: 'Orc', sum: 0.3, price: 1234.567, chance: 0.25, code: '007', born: '2024-01-02', flies: true },
  });
});

test('a table that is saved as a workbook updates what its CSV brought', () => {
  const { document } = importing({ 'foes.csv': 'name,hp\nOrc,5' });
  const again = importing({ 'foes.xlsx': workbook({ Sheet1: [HEADER, ['Orc', 6]] }) }, document);
  expect(again.document.configs).toEqual({ Orc: { traits: { Foes: { name: 'Orc', hp: 6 } } } });
});

test('a failed formula is refused with its sheet and cell', () => {
  const rows = [['Balance'], [], HEADER, ['Orc', 5], ['Bat', { t: 'e', v: 0x07 }]] as const;
  expect(() => importing({ 'game.xlsx': workbook({ Foes: rows, Pets: [] }) })).toThrow(
    'game.xlsx[Foes]:5: The cell B5, under "hp", holds the error #DIV/0!.',
  );
});

test.each([
  ['text', Buffer.from('name,hp\nOrc,5'), 'This is not an .xlsx workbook, or it is damaged'],
  ['half a workbook', BOOK['game.xlsx'].slice(0, 4000), 'This is not an .xlsx workbook, or it is damaged'],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'This workbook has a password, or is in the old .xls'],
  ['empty sheets', workbook({ Sheet1: [] }), 'The workbook is empty.'],
])('%s is refused', (_, bytes, cause) => {
  expect(() => importing({ 'game.xlsx': bytes })).toThrow(`game.xlsx: ${cause}`);
});

test.each(['xl/workbook.xml', 'xl/worksheets/sheet1.xml'])(
  'a workbook with a damaged %s is read, or refused in words',
  (path) => {
    const born = { t: 'n', v: 45293, z: 'd/m/yy' } as const;
    const parts = unzipSync(
      workbook({
        Foes: [
          [...HEADER, 'born'],
          ['Orc', 5, born],
        ],
      }),
    );
    const withPart = (text: string) => zipSync({ ...parts, [path]: strToU8(text) }, { level: 0 });
    fuzz(damaged(strFromU8(parts[path])), (text) => importing({ 'foes.xlsx': withPart(text) }), 60);
  },
);
