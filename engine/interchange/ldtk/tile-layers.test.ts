import { expect, test } from 'vitest';
import { png } from '../assets/image.fixture.ts';
import { importing } from '../import.fixture.ts';

const tileset = {
  uid: 1,
  relPath: 'sheet.png',
  pxWid: 32,
  pxHei: 16,
  tileGridSize: 8,
  enumTags: ['Ice', 'Cold'].map((enumValueId) => ({ enumValueId, tileIds: [5] })),
  customData: [{ tileId: 5, data: 'slippery' }],
};
const intGridValues = ['dirt', 'ladder'].map((identifier, index) => ({
  value: index + 1,
  identifier,
  color: '#AA0000',
}));
const cut = (x: number) => ({ tilesetUid: 1, x, y: 0, w: 8, h: 8 });

const layer = (more: object) => ({
  __identifier: 'Collisions',
  __type: 'IntGrid',
  __cWid: 3,
  __cHei: 1,
  __gridSize: 8,
  layerDefUid: 7,
  intGridCsv: [1, 1, 2],
  ...more,
});

function imported(layerInstances: object[], { level = {}, entities = [] as object[], sheet = png(32, 16) } = {}) {
  const levels = [{ identifier: 'Cave', iid: 'cave', worldX: 100, pxWid: 24, pxHei: 8, layerInstances, ...level }];
  const defs = { tilesets: [tileset], layers: [{ uid: 7, intGridValues }], entities };
  return importing({ 'game.ldtk': { worldLayout: 'Free', defs, levels }, 'sheet.png': sheet });
}

test('an IntGrid has named kinds, and its layer stands at the corner of its level', () => {
  const { tileMapOf, rowsOf, traitsOf } = imported([layer({ __opacity: 0.5, __pxTotalOffsetY: 3 })]);
  expect(tileMapOf('cave-layer-7').kinds).toEqual({
    1: { name: 'dirt', color: '#aa0000', solid: true },
    2: { name: 'ladder', color: '#aa0000' },
  });
  expect(rowsOf('cave-layer-7')).toEqual(['0,0 2*1 2']);
  expect(traitsOf('cave-layer-7')).toMatchObject({
    Transform: { x: -12, y: -1 },
    Appearance: { color: '#ffffff80' },
    ChildOf: { target: 'cave' },
  });
});

const autoLayerTiles = [
  { px: [8, 0], src: [0, 0] },
  { px: [8, 0], src: [8, 8], f: 3, a: 0.5 },
  { px: [2, 0], src: [0, 0], f: 1 },
  { px: [16, 0], src: [32, 0] },
];

test('tiles are stacked, and one that overlaps an earlier tile of another cell is drawn later', () => {
  const { tileMapOf, rowsOf, report } = imported([layer({ __tilesetDefUid: 1, autoLayerTiles })]);
  expect(rowsOf('cave-layer-7')[0]).toMatch(/^0,0 1:0h@2,0\^1 1:0\+5hv%50 2:\d+$/);
  const { tiles, kinds } = tileMapOf('cave-layer-7');
  expect(tiles[5]).toMatchObject({ x: 8, y: 8, class: 'Ice', properties: { tags: ['Ice', 'Cold'], data: 'slippery' } });
  expect(kinds[1].color).toBeUndefined();
  expect(kinds[1].paintColor).toBe('#aa0000');
  expect(report.leftOut).toEqual(['Tiles of game.ldtk that lie outside sheet.png: at 32,0.']);
});

test('with a damaged image an IntGrid shows its colours, and a damaged layer costs only itself', () => {
  const layers = [
    layer({ __tilesetDefUid: 1, autoLayerTiles }),
    layer({ __identifier: 'Short', layerDefUid: 8, intGridCsv: [1] }),
    layer({ __identifier: 'Odd', layerDefUid: 9, gridTiles: [{ px: 'here' }] }),
  ];
  const { tileMapOf, rowsOf, report } = imported(layers, { sheet: png(32, 16).slice(0, -20) });
  expect(rowsOf('cave-layer-7')).toEqual(['0,0 2*1 2']);
  expect(tileMapOf('cave-layer-7').kinds[1].color).toBe('#aa0000');
  expect(report.leftOut).toEqual([
    'The layer "Odd" of Cave in game.ldtk, as its tile number 1 is damaged.',
    'The layer "Short" of Cave in game.ldtk, as its intGridCsv does not hold its 3 cells.',
    'The image sheet.png, as it is cut short.',
  ]);
});

test("a level's background image is cropped and scaled, over its colour", () => {
  const __bgPos = { topLeftPx: [4, 0], scale: [2, 2], cropRect: [3, 6, 10, 4] };
  const { traitsOf } = imported([], { level: { bgRelPath: 'sheet.png', __bgPos } });
  expect(traitsOf('cave-background')).toMatchObject({
    Transform: { x: 2, y: 0 },
    Appearance: { sprite: 'assets/sheet.png', width: 20, height: 8, layer: -1 },
    Sprite: { x: 3, y: 6, width: 10, height: 4 },
  });
  expect(traitsOf('cave').Appearance).toMatchObject({ color: '#40465b', layer: -2 });
});

test('entities get their tiles and tags, and fields show as in LDtk', () => {
  const fieldDefs = [
    ['range', 'Float', 'RadiusGrid'],
    ['route', 'Array<Point>', 'PointPathLoop'],
    ['goal', 'Point', 'PointStar'],
    ['life', 'Int', 'NameAndValue'],
    ['loot', 'Array<Int>', 'ValueOnly'],
  ].map(([identifier, __type, editorDisplayMode]) => ({ identifier, __type, editorDisplayMode }));
  const look = { renderMode: 'Tile', tileRenderMode: 'FitInside', tileRect: cut(8), pivotY: 1 };
  const entities = [{ identifier: 'Sprite', tags: ['actor', 'door'], fieldDefs, ...look }, { identifier: 'Door' }];
  const entityInstances = [
    { __identifier: 'Sprite', iid: 'a', px: [0, 0], __tile: cut(16) },
    { __identifier: 'Sprite', iid: 'tall', px: [0, 0], height: 40 },
  ];
  const { document, traitsOf } = imported([layer({ __type: 'Entities', entityInstances })], { entities });
  expect(Object.values(document.traits.Sprite2.fields).map(({ show }) => show)).toEqual([
    { as: 'radius', grid: 8 },
    { as: 'path', space: 'corner', grid: 8, closed: true },
    { as: 'point', space: 'corner', grid: 8 },
    'label',
    undefined,
  ]);
  expect(traitsOf('a')).toMatchObject({
    Appearance: { sprite: 'assets/sheet.png' },
    Sprite: { x: 16 },
    Actor: {},
    DoorTag: {},
  });
  expect(traitsOf('tall').Appearance).toMatchObject({ height: 40, color: '#ffffff00' });
  expect(traitsOf('tall-tile')).toMatchObject({
    Transform: { x: 0, y: 12 },
    Appearance: { height: 16 },
    Sprite: { x: 8 },
  });
});
