import { expect, test } from 'vitest';
import { png } from '../assets/image.fixture.ts';
import { importing } from '../import.fixture.ts';

const field = (identifier: string, __type: string, more = {}) => ({ identifier, __type, ...more });
const valuesOf = (values: object) =>
  Object.entries(values).map(([__identifier, __value]) => ({ __identifier, __value }));

const defs = {
  enums: [{ identifier: 'Loot', values: [{ id: 'Gold' }, { id: 'Key' }] }],
  levelFields: [field('music', 'FilePath')],
  tilesets: [{ uid: 1, relPath: 'art/chest.png', pxWid: 8, pxHei: 8 }],
  entities: [
    {
      identifier: 'Chest',
      width: 20,
      height: 10,
      pivotX: 0.5,
      pivotY: 1,
      color: '#FF8800',
      tilesetId: 1,
      tileRect: { w: 8, h: 8 },
      fieldDefs: [
        field('locks', 'Int', { min: 1, max: 3, defaultOverride: { params: [2] } }),
        field('best', 'LocalEnum.Loot', { canBeNull: true }),
        field('loot', 'Array<LocalEnum.Loot>'),
        field('path', 'Array<Point>'),
        field('opens', 'Array<EntityRef>'),
      ],
    },
    { identifier: 'Name' },
  ],
};

const chest = (iid: string | undefined, values = {}) => ({
  __identifier: 'Chest',
  iid,
  px: [30, 40],
  fieldInstances: valuesOf(values),
});

const level = (iid: string | undefined, entityInstances: object[], more = {}) => ({
  identifier: 'Cave',
  iid,
  worldX: 1000,
  worldY: 0,
  pxWid: 200,
  pxHei: 100,
  ...more,
  fieldInstances: valuesOf({ music: 'drip.ogg' }),
  layerInstances: [
    { __identifier: 'Things', __type: 'Entities', __pxTotalOffsetX: 4, entityInstances },
    { __identifier: 'Walls', __type: 'IntGrid', __gridSize: 8, __cWid: 1, __cHei: 1, intGridCsv: [0] },
  ],
});

test('definitions, instances and levels become configs, entities and parents', () => {
  const values = { locks: 9, best: null, loot: ['Key', 'Gold'], path: [{ cx: 1, cy: 2 }] };
  const opens = [{ entityIid: 'b' }, { entityIid: 'gone' }];
  const game = { defs, worldLayout: 'Free', levels: [level('cave', [chest('a', { ...values, opens }), chest('b')])] };
  const { document, report, traitsOf } = importing({ 'game.ldtk': game });

  expect(Object.keys(document.traits)).toEqual(['Chest', 'Name2', 'Level']);
  expect(document.traits.Chest.fields.locks).toEqual({ type: 'i32', min: 1 });
  expect(traitsOf('cave')).toMatchObject({ Transform: { x: 1100, y: 50 }, Level: { music: 'drip.ogg' } });
  expect(traitsOf('a')).toMatchObject({
    Transform: { x: 34 - 100, y: 35 - 50 },
    Appearance: { color: '#ff8800', width: 20, height: 10, layer: 1 },
    ChildOf: { target: 'cave' },
    Chest: { ...values, best: '(none)', opens: ['b', null] },
  });
  expect(traitsOf('b').Chest.locks).toBe(2);
  expect(report.missing).toEqual(['chest.png']);
  expect(report.leftOut).toEqual([
    'Missing images: chest.png.',
    'References to entities that are not in the files: Chest.opens.',
  ]);
  expect(importing({ 'game.ldtk': game }, document).document).toBe(document);
});

test('importing again keeps what was added in the editor, and brings in images that were missing', () => {
  const game = (...chests: object[]) => ({ defs, levels: [level('cave', chests)] });
  const first = importing({ 'game.ldtk': game(chest('a', { locks: 3 }), chest('b')) }).document;
  const entities = first.entities.map((entity) => ({ ...entity, traits: { ...entity.traits, Mine: {} } }));
  const edited = { ...first, traits: { ...first.traits, Mine: {} }, entities };
  const options = { assetAt: (path: string) => (path === 'assets/chest.png' ? Uint8Array.of(9) : undefined) };
  const second = importing({ 'game.ldtk': game(chest('a')), 'chest.png': png(8, 8) }, edited, options);

  expect(second.traitsOf('a')).toMatchObject({
    Mine: {},
    Chest: { locks: 2 },
    Appearance: { sprite: 'assets/chest-2.png' },
  });
  expect(second.report.images.made).toEqual(['assets/chest-2.png']);
  expect(second.report.notes).toContain('Entities that are not in the file, and were kept: b.');
});

test('worlds are stacked, linear levels are lined up, and external levels are read', () => {
  const stub = (iid: string) => ({ ...level(iid, []), layerInstances: null, externalRelPath: `game/${iid}.ldtkl` });
  const worlds = [
    { identifier: 'Up', iid: 'up', worldLayout: 'LinearHorizontal', levels: [stub('one'), stub('two')] },
    { identifier: 'Down', iid: 'down', worldLayout: 'GridVania', levels: [level('three', [])] },
  ];
  const { traitsOf, report } = importing({ 'game.ldtk': { defs, worlds }, 'two.ldtkl': level('two', [chest('a')]) });
  expect(['one', 'two', 'three'].map((id) => traitsOf(id).Transform.x)).toEqual([100, 364, 1100]);
  expect(traitsOf('down').Transform.y).toBeGreaterThan(100);
  expect([traitsOf('a').ChildOf.target, traitsOf('two').ChildOf.target]).toEqual(['two', 'up']);
  expect(report.leftOut).toContain('The layers and entities of levels, as their files are missing: one.ldtkl.');
  expect(report.missing).toContain('one.ldtkl');
});

test('a file with no iids gets steady ids, and a broken one is refused', () => {
  const old = { jsonVersion: '0.9.3', defs, levels: [level(undefined, [chest(undefined), chest(undefined)])] };
  const ids = importing({ 'old.json': old }).document.entities.map(({ id }) => id);
  expect(ids).toEqual(['old-Cave', 'old-Cave-layer-Walls', 'Chest-1@old-Cave', 'Chest-2@old-Cave']);
  expect(() => importing({ 'a.ldtk': '{\n"defs": {\n"entities": [' })).toThrow('a.ldtk:3: The JSON is broken');
  expect(() => importing({ 'a.ldtk': { defs, levels: [{ identifier: 'x' }] } })).toThrow(
    'This is not an LDtk project: levels[0].pxWid must be of type number.',
  );
});
