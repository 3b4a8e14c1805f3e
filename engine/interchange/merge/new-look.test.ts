import { describe, expect, test } from 'vitest';
import { setAt } from '../../project/edits/paths.ts';
import { importing } from '../import.fixture.ts';
import { layer, SHEET, tileset, tmx } from '../tiled/map.fixture.ts';
import { writeRecord } from './record.ts';

const objects = `<objectgroup><object id="1" gid="2" x="0" y="8"/>
  <object id="2" x="4" y="9"><polyline points="0,0 4,2"/></object>
  <object id="3" y="10" width="8" height="8"><text>Hi</text></object></objectgroup>`;
const FILES = { 'a.tmx': tmx(tileset() + layer('1,1,1,1') + objects), ...SHEET };

const doc = 'Imported from a.tmx.';
const point = { type: 'struct', fields: { x: 'f32', y: 'f32' } };
const points = [
  { x: -2, y: -1 },
  { x: 2, y: 1 },
];
const entity = (layer: number, [x, y, width, height]: number[], color: string, more = {}) => ({
  id: `a-${layer + 1}`,
  traits: { Transform: { x, y }, Appearance: { shape: 'rectangle', color, width, height, layer }, ...more },
});

/** As an import made it before there were tiles, shapes and text. */
const EARLIER = {
  orrery: 1,
  traits: {
    Polyline: { doc, fields: { points: { type: 'list', of: point } } },
    Text: { doc, fields: { value: 'string' } },
  },
  entities: [
    entity(0, [4, 4, 8, 8], '#3fb8a9b3'),
    entity(1, [6, 10, 4, 2], '#e06c7573', { Polyline: { points } }),
    entity(2, [4, 14, 8, 8], '#e06c7573', { Text: { value: 'Hi' } }),
  ],
};

const RECORD = writeRecord('', {
  head: { file: 'a.tmx', format: 'tiled', scene: '' },
  brought: {
    traits: new Map(
      Object.entries(EARLIER.traits).map(([name, spec]) => [name, { key: `:${name}`, spec, made: true }]),
    ),
    flags: new Map(),
    configs: new Map(),
    entities: new Map(EARLIER.entities.map((spec) => [spec.id, { key: spec.id, spec }])),
  },
});
const WITH_RECORD = new Map([['imports/a.tmx.json', RECORD]]);
const conflictsOf = ({ report }) => report.choices.filter(({ kind }) => kind === 'conflict');

describe.each([
  ['no record', new Map()],
  ['a record', WITH_RECORD],
])('an earlier import with %s', (_, files) => {
  test('gets its tiles with no conflict, and keeps the traits that scripts may read', () => {
    const imported = importing(FILES, EARLIER, { files });
    const { traitsOf, report } = imported;
    expect(conflictsOf(imported)).toEqual([]);
    expect(traitsOf('a-1')).toMatchObject({ Appearance: { color: '#ffffff' }, Sprite: { x: 8 } });
    expect(traitsOf('a-2')).toMatchObject({ Transform: { x: 6, y: 10 }, Polyline: { points }, Shape: { points } });
    expect(traitsOf('a-3')).toEqual(EARLIER.entities[2].traits);
    expect(report.leftOut).toEqual([expect.stringContaining("The drawing of text objects, as the project's own Text")]);
  });

  test('leaves an image that the user gave it uncut, then and later', () => {
    const tuned = setAt(EARLIER, ['entities', 0, 'traits', 'Appearance', 'sprite'], 'assets/mine.png');
    const imported = importing(FILES, tuned, { files });
    expect(conflictsOf(imported)).toEqual([]);
    expect(imported.traitsOf('a-1')).toEqual(tuned.entities[0].traits);
    expect(importing(FILES, imported.document).document).toBe(imported.document);
  });
});

test('a tuned colour stays, though the importer now gives another', () => {
  const tuned = setAt(EARLIER, ['entities', 1, 'traits', 'Appearance', 'color'], '#ff0000');
  const imported = importing(FILES, tuned, { files: WITH_RECORD });
  expect(conflictsOf(imported)).toEqual([]);
  expect(imported.traitsOf('a-2').Appearance.color).toBe('#ff0000');
});

test('text is drawn once the project has renamed its own Text, which stays filled', () => {
  const renamed = JSON.parse(JSON.stringify(EARLIER).replaceAll('"Text"', '"Caption"'));
  const { traitsOf, report } = importing(FILES, renamed, { files: WITH_RECORD });
  expect(traitsOf('a-3')).toMatchObject({ Caption: { value: 'Hi' }, Text: { value: 'Hi', align: 'left' } });
  expect(report.leftOut).toEqual([]);
});

test("a table's column for a built-in does not make that a trait of the project", () => {
  const using = { orrery: 1, entities: [{ id: 'sign', traits: { Sprite: {}, Text: {} } }] };
  const { document } = importing({ 'foes.csv': 'name,Sprite.x,Text.value\nOrc,8,Grr' }, using);
  expect(document.configs.Orc.traits).toMatchObject({ Sprite: { x: 8 }, Text: { value: 'Grr' } });
  expect(Object.keys(document.traits)).toEqual(['Foes']);
});
