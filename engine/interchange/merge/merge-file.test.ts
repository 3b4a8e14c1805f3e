import { expect, test } from 'vitest';
import type { ProjectDocument } from '../../project/document.ts';
import { setAt } from '../../project/edits/paths.ts';
import { importing } from '../import.fixture.ts';
import { describeChoice } from '../report.ts';
import { bodiesIn } from './follow-renames.ts';
import { FORMATS, ldtkProject, tiledMap } from './formats.fixture.ts';

const ORC = { id: 1, name: 'Orc', life: 10, speed: 1, armor: 1 };
const BAT = { id: 2, name: 'Bat', life: 3, speed: 4, armor: 0 };
const FOES = { 'foes.csv': 'name,life\nOrc,10\nBat,3' };

test.each(FORMATS)('with no record, a $extension file keeps what was added, and lists what differs', (format) => {
  const { section, extension, write } = format;
  const file = { [`foes.${extension}`]: write([ORC, BAT]) };
  const first = importing(file).document;
  const names = [...bodiesIn(first, section).keys()];
  const pathOf = (at: number) => [section, section === 'configs' ? names.at(at)! : names.length + at, 'traits'];
  const added = setAt(first, [...pathOf(-1), 'Appearance', 'sprite'], 'assets/bat.png');
  const withMine = setAt(added, ['configs', 'Mine'], { traits: { Foes: { life: 99 } } });
  const tuned = setAt(withMine, [...pathOf(-2), 'Foes', 'life'], 50);

  const kept = importing(file, tuned, { files: new Map(), choose: () => 'project' });
  expect(kept.document).toEqual(tuned);
  const { document, report, held } = importing(file, tuned, { files: new Map() });
  expect(report.choices.map(describeChoice)).toEqual([
    expect.stringMatching(/: Foes.life is 50 in the project and 10 in the file. Took the file's.$/),
  ]);
  expect(document).toEqual(withMine);
  expect(importing(file, document, { files: held }).document).toEqual(withMine);
  expect(importing(file, tuned, { files: held }).document).toBe(tuned);
});

test('a report names entities, and shows no UUID', () => {
  const { document, held } = importing({ 'cave.ldtk': ldtkProject([ORC, BAT]) });
  const tuned = setAt(document, ['entities', 2, 'traits', 'Foes', 'life'], 50);
  const changed = ldtkProject([ORC, BAT].map((thing) => ({ ...thing, life: 7 })));
  const { report } = importing({ 'cave.ldtk': changed }, tuned, { files: held });
  expect(report.entities.updated).toEqual(['Foes in Cave', 'Foes 2 in Cave']);
  expect(report.changes).toEqual(['Foes in Cave: Foes.life 10 → 7']);
  expect(report.choices.map(describeChoice)).toEqual([
    "Foes 2 in Cave: Foes.life is 50 in the project and 7 in the file (it was 3). Took the file's.",
  ]);
});

test('a map in two scenes is merged in each by itself', () => {
  const start: ProjectDocument = { orrery: 1, scenes: { cellar: {} } };
  const cellar = importing({ 'foes.tmx': tiledMap([ORC, BAT]) }, start, { scene: 'cellar' }).document;
  expect(cellar.entities).toBeUndefined();
  expect(cellar.scenes.cellar.entities.map(({ id }) => id)).toEqual(['foes-1', 'foes-2']);
  const both = importing({ 'foes.tmx': tiledMap([ORC]) }, cellar).document;
  expect(both.entities.map(({ id }) => id)).toEqual(['foes-1']);
  expect(both.scenes).toEqual(cellar.scenes);
});

test('a row that has left the file goes, unless the project uses it', () => {
  const { document, held } = importing(FOES);
  const shorter = { 'foes.csv': 'name,life\nOrc,10' };
  const configsOf = (project: ProjectDocument, files = held) =>
    Object.keys(importing(shorter, project, { files }).document.configs);
  expect(configsOf(document)).toEqual(['Orc']);
  expect(configsOf({ ...document, entities: [{ id: 'flit', config: 'Bat' }] })).toEqual(['Orc', 'Bat']);
  expect(configsOf(document, new Map(held).set('scripts/a.ts', 'world.spawn(configs.Bat)'))).toEqual(['Orc', 'Bat']);
});

test('a table adds to the config of another, and leaves its values unless the user chooses', () => {
  const start: ProjectDocument = { orrery: 1, traits: { Health: { fields: { max: 'i32' } } } };
  const { document, held } = importing({ 'foes.csv': 'name,Health.max\nWolf,10' }, start);
  const pets = { 'pets.csv': 'name,Health.max,tame\nWolf,99,yes' };
  const both = importing(pets, document);
  expect(both.document.configs.Wolf.traits).toMatchObject({ Health: { max: 10 }, Pets: { tame: true } });
  expect(both.report.choices.map(describeChoice).join()).toContain("Kept the project's, as foes.csv brought it.");
  const chosen = importing(pets, document, { files: held, choose: () => 'file' });
  expect(chosen.document.configs.Wolf.traits.Health).toEqual({ max: 99 });
});

test('a file of the same name from another folder is kept apart if it is unlike the first', () => {
  const { document } = importing({ 'a/data.csv': 'name,life\nOrc,10' });
  const both = importing({ 'b/data.csv': 'name,price\nAxe,5' }, document);
  expect(Object.keys(both.document.configs)).toEqual(['Orc', 'Axe']);
  expect(both.report.notes.join()).toContain('so it is known as data 2.csv');
});

test('a record has a version, and one that is newer or damaged is refused', () => {
  const { document, records } = importing(FOES);
  const text = new TextDecoder().decode(records.get('imports/foes.csv.json'));
  expect(JSON.parse(text)).toMatchObject({ orreryImport: 1, file: 'foes.csv' });
  const withRecord = (record: string) =>
    importing(FOES, document, { files: new Map([['imports/foes.csv.json', Buffer.from(record)]]) });
  expect(() => withRecord(text.replace(': 1,', ': 2,'))).toThrow('imports/foes.csv.json:1: A newer Orrery made');
  expect(() => withRecord(text.slice(0, 60))).toThrow('This record of an earlier import is damaged.');
  expect([...withRecord('{ "mine": true }').records.keys()]).toEqual(['imports/foes.csv-2.json']);
});
