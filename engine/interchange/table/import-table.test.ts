import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mapValues } from '../../core/json.ts';
import type { ProjectDocument } from '../../project/document.ts';
import { importing } from '../import.fixture.ts';
import { exportConfigs } from './export-configs.ts';
import { readClipboard, writeClipboard } from './rows.ts';

const rowsOf = (content: string | Uint8Array, options?) =>
  mapValues(importing({ 'foes.csv': content }, undefined, options).document.configs, ({ traits }) => traits.Foes);
const notesOf = (content: string | Uint8Array) => importing({ 'foes.csv': content }).report.notes.join('\n');

const PLAIN = 'name,hp,speed,flies\nCafé €,1200,1.5,true\nBat,3,0.25,false\n';

test.each<[string, string | Uint8Array]>([
  ['plain', PLAIN],
  ['a byte-order mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
  ['UTF-16 with tabs', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(PLAIN.replace('€', '\x80'), 'latin1')],
  ['semicolons and decimal commas', 'name;hp;speed;flies\nCafé €;1.200;1,5;TRUE\nBat;3;0,25;False'],
  ['a stated delimiter', `sep=|\n${PLAIN.replaceAll(',', '|')}`],
  ['spaces after commas', 'name, hp, speed, flies\nCafé €, "1,200", 1.5, true\nBat, 3, .25, false'],
  ['full-width digits', 'name,hp,speed,flies\nCafé €,１２００,１．５,true\nBat,3,.25,false'],
  ['a title and empty rows', `Foes,v2,,\n,,,\n\n${PLAIN.replace('Bat', ',,,\nBat')}`],
  ['comments', `# Made by hand, with care, for v2\n${PLAIN}// Orc,1,1,true\n`],
  ['types and descriptions', PLAIN.replace('\n', '\nstring,int,float,bool\nIts name,Health,Per second,Wings?\n')],
  [
    'a column of marks',
    '#,Foes,,,\n#,name,hp,speed,flies\n#,string,int,float,bool\n,Café €,1200,1.5,true\n,Bat,3,0.25,false',
  ],
  ['units and a total', `${PLAIN.replace('\n', '\n,(points),(m/s),\n')}Total,1203,1.75,`],
])('a table with %s gives the same configs', (_, content) => {
  expect(rowsOf(content)).toEqual({
    'Café €': { name: 'Café €', hp: 1200, speed: 1.5, flies: true },
    Bat: { name: 'Bat', hp: 3, speed: 0.25, flies: false },
  });
});

test.each([
  ['玩家战机 小行星', 'cde6bcd2d5bdbbfa20d0a1d0d0d0c7'],
  ['魔王のスライム', '968289a482cc8358838983438380'],
  ['마왕의 성', 'b8b6bfd5c0c720bcba'],
  ['玩家戰機', 'aab1ae61bed4bef7'],
  ['Тёмный маг', 'd2b8ecedfbe920ece0e3'],
  ['Größe’s', '4772f6df659273'],
])('the code page of %s is guessed', (name, hex) => {
  const file = Buffer.concat([Buffer.from('hp,name\n1,'), Buffer.from(hex, 'hex')]);
  expect(Object.keys(rowsOf(file))).toEqual([name]);
});

test('inferred types alter no value', () => {
  const cells = ['007', '9007199254740993', '0.12345678901234567891', '16777217.5', '=1+1', "'-x", ' a ', '2024-01-02'];
  const row = rowsOf(`name,a,b,c,d,e,f,g,__proto__\nx,${cells.join()}`).x;
  expect(Object.values(row).slice(1)).toEqual(cells.with(3, 16777217.5 as never));
});

test('yes and no are bools, percentages fractions and #rrggbb colours, and all come back from an export', () => {
  const file = { 'foes.csv': 'name,flies,seen,crit,full,tint\nOrc,No,y,25%,100%,#ff8800\nBat,YES,n,1.1 %,0,#00000080' };
  const { document, report } = importing(file);
  const fields = { name: 'string', flies: 'bool', seen: 'string', crit: 'f64', full: 'f64', tint: 'color' };
  expect(document.traits.Foes.fields).toEqual(fields);
  expect(Object.values(document.configs).map(({ traits }) => Object.values(traits.Foes))).toEqual([
    ['Orc', false, 'y', 0.25, 1, '#ff8800'],
    ['Bat', true, 'n', 0.011, 0, '#00000080'],
  ]);
  expect(report.notes).toEqual([
    'foes.csv: The percentages in "crit" were read as fractions: "25%" on line 2 is 0.25.',
    'foes.csv: The percentages in "full" were read as fractions: "100%" on line 2 is 1.',
  ]);
  expect(importing(file, document).document).toBe(document);
  expect(importing({ 'configs.csv': exportConfigs(document) }, document).document).toBe(document);
});

test('a percentage follows the decimal mark, and goes only where a fraction can', () => {
  expect(rowsOf('name;crit\nOrc;-12,5%').Orc.crit).toBe(-0.125);
  expect(notesOf('name,crit\nOrc,25%\nBat,30')).toContain('is 0.25. With no %, "30" on line 3 is 30.');
  expect(rowsOf('name,crit\nstring,string\nOrc,25%').Orc.crit).toBe('25%');
  const project: ProjectDocument = { orrery: 1, traits: { Armor: { fields: { cover: 'u8' } } } };
  expect(() => importing({ 'a.csv': 'name,Armor.cover\nOrc,100%' }, project)).toThrow(
    'a.csv:2: Armor.cover must be a whole number, not "100%". A percentage is a fraction',
  );
});

test('what is ambiguous is explained, and an option settles it', () => {
  const prices = 'name,price\nAxe,"1,234"';
  expect(rowsOf(prices).Axe.price).toBe('1,234');
  expect(notesOf(prices)).toContain('"1,234" on line 2 is ambiguous');
  expect(rowsOf(prices, { decimal: 'comma' }).Axe.price).toBe(1.234);
  expect(rowsOf(prices, { decimal: 'point' }).Axe.price).toBe(1234);

  const russian = Buffer.from('name,hp\n\xc3\xee\xe1\xeb\xe8\xed,1', 'latin1');
  expect(notesOf(russian)).toContain('names no code page');
  expect(Object.keys(rowsOf(russian, { encoding: 'windows-1251' }))).toEqual(['Гоблин']);
  expect(notesOf('name,hp\na,1\nb,lots')).toContain('"hp" stays text, because "lots" on line 3');
});

test('bad input is refused with its line', () => {
  const project: ProjectDocument = { orrery: 1, traits: { Health: { fields: { now: 'u8' } } } };
  expect(() => importing({ 'a.csv': 'name,Health.now\n"two\nlines",1\nb,12abc' }, project)).toThrow(
    'a.csv:4: Health.now must be a number, not "12abc".',
  );
  expect(() => rowsOf('name,hp\na,1\n"b,2\nc,3')).toThrow('foes.csv:3: A value starts with a quote');
  expect(() => rowsOf(Buffer.concat([Buffer.from('name\nGröße\nx'), Buffer.of(0xe9)]))).toThrow('foes.csv:3:');
  expect(() => rowsOf('\n')).toThrow('foes.csv: The file is empty.');
  expect(() => importing({ 'a.ods': 'PK' })).toThrow('Save this spreadsheet as .xlsx or CSV first.');
});

test('rows with one name stay apart, and importing again updates the same configs', () => {
  const project: ProjectDocument = { orrery: 1, traits: { Health: { fields: { now: 'i32' } } } };
  const first = importing(
    { 'foes.csv': 'id,name,Health.now,size\n1,Orc,5,1\n2,Orc,6,2\n3,Orc 2,7,3' },
    project,
  ).document;
  expect(mapValues(first.configs, ({ traits }) => traits.Health.now)).toEqual({ Orc: 5, 'Orc 3': 6, 'Orc 2': 7 });

  const used = { ...first, entities: [{ id: 'boss', config: 'Orc', traits: { Foes: { size: 9 } } }] };
  const changed = { 'foes (1).csv': 'id,name,Health.now,size\n2,Orc,60,big\n1,Orc,5,small\n3,Orc 2,,3' };
  const second = importing(changed, used);
  expect(mapValues(second.document.configs, ({ traits }) => traits.Health.now)).toEqual({ Orc: 5, 'Orc 3': 60 });
  expect(Object.keys(second.document.traits)).toEqual(['Health', 'Foes']);
  expect(second.traitsOf('boss').Foes.size).toBe('9');
  expect(importing(changed, second.document).document).toBe(second.document);
});

test('importing again lists the values that change, and refuses a word among numbers', () => {
  const { document } = importing({ 'foes.csv': 'name,hp\nOrc,120\nBat,3\nImp,8' });
  expect(importing({ 'foes.csv': 'name,hp\nOrc,150\nBat,\nImp,8' }, document).report.changes).toEqual([
    'Orc: Foes.hp 120 → 150',
    'Bat: Foes.hp 3 → inherited',
  ]);
  expect(() => importing({ 'foes.csv': 'name,hp\nOrc,12O\nBat,3\nImp,8' }, document)).toThrow(
    'foes.csv:2: hp must be a number, not "12O".',
  );
});

test('importing again finds a trait and a field that were renamed, and says which columns are new to it', () => {
  const { document, held } = importing({ 'foes.csv': 'name,speed\nOrc,1' });
  const renamed = JSON.parse(
    JSON.stringify(document).replaceAll('"Foes"', '"Monster"').replaceAll('"speed"', '"pace"'),
  );
  const again = importing({ 'foes.csv': 'name,speed,armor\nOrc,2,5' }, renamed, { files: held });
  expect(again.document.configs.Orc.traits).toEqual({ Monster: { name: 'Orc', pace: 2, armor: 5 } });
  expect(again.report.notes.join()).toContain('Columns that Monster lacked, and now has as fields: armor');
});

test('an export imports back to the same configs, and holds no formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...`'"=+-@#/,;\t\n a1%[é`), maxLength: 4 });
  const values = fc.record(
    {
      text,
      n: fc.constantFrom(-1.234, 1e21, 'NaN', '-0'),
      big: fc.constant('-9007199254740993'),
      list: fc.array(text),
      to: fc.constant(null),
    },
    { requiredKeys: [], noNullPrototype: true },
  );
  const traits = fc.record(
    { Data: fc.option(values), Tag: fc.option(fc.constant({})) },
    { requiredKeys: [], noNullPrototype: true },
  );
  const fields = { text: 'string', n: 'f64', big: 'i64', list: { type: 'list', of: 'string' }, to: 'entity' } as const;
  const empty: ProjectDocument = { orrery: 1, flags: ['Hot'], traits: { Data: { fields }, Tag: {} } };
  const names = fc.uniqueArray(text.filter(Boolean), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(names, traits, traits, text, ([base, variant], a, b, doc) => {
      const recipe = (given: object) => (Object.keys(given).length > 0 ? { traits: given } : {});
      const configs = {
        [base]: { doc, ...recipe(a) },
        [variant]: { extends: [base], ...recipe(b), flags: { Hot: false } },
      };
      const project = { ...empty, configs } as ProjectDocument;
      const csv = exportConfigs(project);
      expect(importing({ 'configs.csv': csv }, project).document).toBe(project);
      expect(importing({ 'configs.csv': csv }, empty).document).toEqual(project);
    }),
    { seed: 4, numRuns: 400 },
  );
  const risky = { ...empty, configs: { '=A1': { traits: { Data: { text: '@x', n: -1 } } } } };
  expect(exportConfigs(risky)).toContain("\r\n'=A1,'@x,-1,");
});

test('the clipboard keeps tabs, quotes and line breaks', () => {
  const rows = [
    ['a\tb', ''],
    ['"q"', 'two\nlines'],
  ];
  expect(readClipboard(`${writeClipboard(rows)}\r\n`)).toEqual(rows);
  expect(readClipboard('"stray\tx')).toEqual([['"stray', 'x']]);
});

test('a colour column is drawn once that is chosen, and again at the next import', () => {
  const table = (colour: string) => ({ 'foes.csv': `name,Colour,Shape\nOrc,${colour},burly` });
  const plain = importing(table('#ff0000'));
  expect([...plain.drawable]).toEqual([['Colour', false]]);
  expect(plain.report.notes.join()).toContain('or rename the header: Colour to Appearance.color');

  const drawn = importing(table('#ff0000'), undefined, { draw: true }).document;
  expect(importing(table('#00ff00'), drawn).document.configs!.Orc!.traits).toEqual({
    Foes: { name: 'Orc', Shape: 'burly' },
    Appearance: { color: '#00ff00' },
  });
});

test('a renamed file says which trait it does not update, and exported entities say how they come back', () => {
  const { document } = importing({ 'foes.csv': PLAIN });
  expect(importing({ 'foes v2.csv': PLAIN }, document).report.notes.join()).toContain(
    'To update Foes, import it as foes.csv (--as).',
  );
  expect(() => importing({ 'level.csv': 'entity id,entity config\nbob,Orc' })).toThrow('paste them into the Sheet');
});

test('a header that names a later built-in is a plain column while the project does not use that built-in', () => {
  const table = (trait) => ({ 'foes.csv': `name,${trait}.x,${trait}.kind\nBat,1.5,wing\n` });
  const shapeOf = (trait) => JSON.stringify(importing(table(trait)).document).replaceAll(trait, 'T');
  expect(shapeOf('Sprite')).toBe(shapeOf('Picture'));
});
