import { expect, test } from 'vitest';
import { png } from '../assets/image.fixture.ts';
import { importing } from '../import.fixture.ts';
import { layer, SHEET, tileset, tmx } from './map.fixture.ts';

const property = (name: string, type: string, value: unknown) =>
  `<properties><property name="${name}" type="${type}" value="${value}"/></properties>`;

test('layers stand under their map in the order that they are drawn, with what their groups do to them', () => {
  const body = `${property('wind', 'float', 1.5)}${tileset()}${layer('1,1,1,1')}
    <objectgroup id="2"><object id="1" x="1" y="1"><point/></object></objectgroup>
    <group id="3" name="Top" offsetx="3" opacity="0.5" tintcolor="#ff8000">${property('depth', 'int', 2)}
      ${layer('0,0,0,2', 'id="4" name="Roof" offsety="4" tintcolor="#80ffff"')}${layer('0,0,0,2', 'id="5" visible="0"')}
    </group>`;
  const { traitsOf, report } = importing({ 'yard.tmx': tmx(body, 'backgroundcolor="#80112233"'), ...SHEET });
  const ids = ['background', 'layer-1', '1', 'layer-4', 'layer-5'];
  expect(ids.map((id) => traitsOf(`yard-${id}`).Appearance.layer)).toEqual([-2, -1, 0, 1, 2]);
  expect(traitsOf('yard-map')).toEqual({ Name: { value: 'yard' }, Transform: {}, YardMapProperties: { wind: 1.5 } });
  expect(traitsOf('yard-layer-3').YardLayerProperties).toEqual({ depth: 2 });
  expect(traitsOf('yard-layer-4')).toMatchObject({
    Transform: { x: 3, y: 4 },
    TileLayer: { asset: 'assets/yard/Roof.tiles.json' },
    Appearance: { color: '#80800080' },
    ChildOf: { target: 'yard-map' },
  });
  expect(traitsOf('yard-layer-5')).toMatchObject({ Appearance: { color: '#ff800000' }, Hidden: {} });
  expect(traitsOf('yard-background')).toMatchObject({ Transform: { x: 8, y: 8 }, Appearance: { color: '#11223380' } });
  expect(report.leftOut).toEqual([]);
});

test('tiles have their rectangle, offset, meaning and frames', () => {
  const tiles = `<tileoffset x="1" y="-2"/><tile id="1" type="Lava">${property('heat', 'int', 9)}
    <animation><frame tileid="1" duration="100"/><frame tileid="3" duration="250"/></animation></tile>
    <tile id="2">${property('solid', 'bool', true)}</tile>`;
  const collection = `<tileset firstgid="20" tilerendersize="grid" fillmode="preserve-aspect-fit">
    <tile id="0" x="2" y="0" width="16" height="8"><image source="sheet.png"/></tile></tileset>`;
  const map = tmx(tileset('margin="1" spacing="2"', tiles) + collection + layer('2,3,20,9'));
  const { tileMapOf, report } = importing({ 'a.tmx': map, 'sheet.png': png(30, 20) });
  const cut = { image: 'assets/sheet.png', width: 8, height: 8, offsetX: 1, offsetY: -2 };
  const frames = [
    { tile: 2, seconds: 0.1 },
    { tile: 4, seconds: 0.25 },
  ];
  expect(tileMapOf('a-layer-1').tiles).toEqual({
    2: { ...cut, x: 11, y: 1, class: 'Lava', properties: { heat: 9 }, frames },
    3: { ...cut, x: 21, y: 1, solid: true, properties: { solid: true } },
    4: { ...cut, x: 1, y: 11 },
    9: { width: 8, height: 8 },
    20: { image: cut.image, x: 2, y: 0, width: 16, height: 8, drawWidth: 8, drawHeight: 4, offsetY: -2 },
  });
  expect(report.leftOut).toEqual(['Tiles of a.tmx that lie outside sheet.png: 8.']);
});

test.each([
  ['renderorder="left-up"', { shape: 'orthogonal', order: 'left-up' }, 0, ':1'],
  ['orientation="isometric"', { shape: 'isometric' }, 8, ':1'],
  ['orientation="staggered" staggeraxis="x"', { shape: 'staggered', staggerAxis: 'x', staggerIndex: 'odd' }, 0, ':1'],
  [
    'orientation="hexagonal" staggerindex="even" hexsidelength="4"',
    { shape: 'hexagonal', staggerIndex: 'even', side: 4 },
    0,
    ':1r',
  ],
])('a map with %s has its grid', (attributes, grid, x, cell) => {
  const map = tmx(tileset() + layer(`${0x10000001},0,0,0`), attributes);
  const { tileMapOf, traitsOf, rowsOf } = importing({ 'a.tmx': map, ...SHEET });
  expect(tileMapOf('a-layer-1').grid).toMatchObject(grid);
  expect(traitsOf('a-layer-1').Transform).toEqual({ x, y: 0 });
  expect(rowsOf('a-layer-1')).toEqual([`0,0 ${cell}`]);
});

test('an image layer that repeats covers the map in whole steps', () => {
  const map = tmx('<imagelayer id="1" offsetx="2" offsety="5" repeatx="1"><image source="sky.png"/></imagelayer>');
  expect(importing({ 'a.tmx': map, 'sky.png': png(10, 4) }).traitsOf('a-layer-1')).toMatchObject({
    Transform: { x: 7, y: 7 },
    Appearance: { sprite: 'assets/sky.png', width: 30, height: 4 },
    Sprite: { repeat: true },
  });
});

const OBJECTS = `<objectgroup color="#00ff00">
  <object id="1" gid="2" x="0" y="8"/>
  <object id="2" width="20" height="10"><capsule/></object>
  <object id="3"><polyline points="0,0 4,2"/></object>
  <object id="4" x="10" y="10" width="40" height="20"><text halign="right" wrap="1" bold="1">{a.b}</text></object>
  <object id="5" type="Text" width="4" height="4"/></objectgroup>`;
const ANIMATED = tileset('', '<tile id="1"><animation><frame tileid="5" duration="50"/></animation></tile>');

test('objects are drawn as they are, and a class does not take the name of a built-in', () => {
  const { traitsOf, document } = importing({ 'a.tmx': tmx(ANIMATED + OBJECTS), ...SHEET });
  expect(traitsOf('a-1')).toMatchObject({
    Appearance: { sprite: 'assets/sheet.png', color: '#ffffff' },
    Sprite: { x: 8, y: 0, width: 8, height: 8 },
    Clips: { list: [{ name: 'default', frames: [{ x: 8, y: 8, seconds: 0.05 }] }] },
    Animation: { clip: 'default' },
  });
  expect(traitsOf('a-2')).toMatchObject({ Shape: { kind: 'capsule' }, Appearance: { color: '#00ff00', width: 20 } });
  expect(traitsOf('a-3').Shape).toMatchObject({ kind: 'line', points: [{ x: -2 }, { x: 2 }] });
  expect(traitsOf('a-4')).toMatchObject({
    Transform: { x: 50, y: 10 },
    Text: { value: '{{a.b}', align: 'right', verticalAlign: 'top', width: 40, bold: true, color: '#000000' },
  });
  expect(Object.keys(document.traits)).toEqual(['Text2']);
});

test('a map of thousands of areas has plain rectangles, and still its polygons', () => {
  const boxes = Array.from({ length: 2001 }, (_, index) => `<object id="${index + 10}" width="8" height="8"/>`);
  const { traitsOf } = importing({ 'a.tmx': tmx(`${OBJECTS}<objectgroup>${boxes.join('')}</objectgroup>`) });
  expect(['a-3', 'a-10'].map((id) => traitsOf(id).Shape?.kind)).toEqual(['line', undefined]);
});

test("what needs a built-in that has given way to the project's own name is left out, and named", () => {
  const project = { orrery: 1, flags: ['Shape'], traits: { TileLayer: {}, Sprite: {} } };
  const { traitsOf, report } = importing({ 'a.tmx': tmx(ANIMATED + layer('1,1,1,1') + OBJECTS), ...SHEET }, project);
  expect(report.leftOut.map((line) => line.split(' hides ')[0])).toEqual([
    "Tile layers, as the project's own TileLayer",
    "The outlines of objects, as the project's own Shape",
    "The tiles of objects, as the project's own Sprite",
  ]);
  expect([traitsOf('a-1'), traitsOf('a-2')].map(Object.keys)).toEqual(Array(2).fill(['Transform', 'Appearance']));
});

test("an instance takes back what its template's tile has and its own lacks", () => {
  const { traitsOf } = importing({
    'a.tmx': tmx(`${ANIMATED}<objectgroup><object id="1" template="t.tx" gid="3"/></objectgroup>`),
    't.tx': `<template>${ANIMATED}<object gid="2"/></template>`,
    ...SHEET,
  });
  expect(traitsOf('a-1').Sprite.x).toBe(16);
  expect(traitsOf('a-1').Animation).toBeUndefined();
});

test('a world places its maps, by name and by pattern, and a map keeps its place when it is imported alone', () => {
  const map = tmx('<objectgroup><object id="1" x="2" y="2"><point/></object></objectgroup>');
  const maps = ['inn/hall.tmx', 'keep/hall.tmx', 'gone.tmx', 'bad.tmx'].map((fileName, x) => ({ fileName, x, y: 5 }));
  const patterns = [
    { regexp: 'at(-?\\d+)_(\\d+)\\.tmx', multiplierX: 16, multiplierY: 16, offsetY: 1 },
    { regexp: '(a+)+(b)' },
  ];
  const files = { 'inn/hall.tmx': map, 'keep/hall.tmx': map, 'at-1_2.tmx': map, 'bad.tmx': '<map>' };
  const { document, report, traitsOf } = importing({ ...files, 'land.world': { maps, patterns } });
  expect(['hall', 'hall 2', 'at-1_2'].map((stem) => traitsOf(`${stem}-map`).Transform)).toEqual([
    { x: 0, y: 5 },
    { x: 1, y: 5 },
    { x: -16, y: 33 },
  ]);
  expect(traitsOf('hall 2-1').ChildOf).toEqual({ target: 'hall 2-map' });
  expect(document.entities).toHaveLength(6);
  expect(report.leftOut).toEqual([
    'Patterns of land.world that cannot be used: (a+)+(b).',
    'Maps of land.world that are missing: gone.tmx.',
    expect.stringContaining('A map of land.world, as it cannot be read: bad.tmx:1: The XML is broken'),
  ]);
  expect(importing({ 'keep/hall.tmx': map }, document).document).toBe(document);
  const smaller = importing({ 'inn/hall.tmx': map, 'land.world': { maps: maps.slice(0, 1) } }, document);
  expect(smaller.report.notes).toContain(
    'Maps that are no longer in land.world, and stay until you delete them: hall 2.tmx, at-1_2.tmx.',
  );
});

test('a sheet that has gained or lost columns since its tileset was saved is reported', () => {
  const notesFor = (width: number) => {
    const saved = tileset().replace('<image', `<image width="${width}"`);
    return importing({ 'a.tmx': tmx(saved + layer('1,2,4,5')), ...SHEET }).report.notes;
  };
  expect(notesFor(24)).toEqual([expect.stringMatching(/wrong tiles .*: sheet\.png \(3 tiles across, now 4\)\.$/)]);
  expect(notesFor(35)).toEqual([]);
});
