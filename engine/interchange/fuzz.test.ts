import { expect, test } from 'vitest';
import { readTileMap } from '../core/tiles/read-tile-map.ts';
import { damaged, fuzz } from '../fuzz.fixture.ts';
import { checkDocument } from '../project/check/check-document.ts';
import { png } from './assets/image.fixture.ts';
import { importFiles } from './import-files.ts';
import { looseSources } from './sources.ts';

const IMAGE = png(32, 16);
const property = { name: 'next', type: 'object', value: 2 };
const instance = (iid: string) => ({
  __identifier: 'Chest',
  iid,
  px: [3, 4],
  width: 8,
  height: 8,
  fieldInstances: Object.entries({ locks: 2, loot: ['Key'], at: { cx: 1, cy: 2 }, opens: { entityIid: 'a' } }).map(
    ([__identifier, __value]) => ({ __identifier, __value }),
  ),
});

const SAMPLES = {
  'foes.csv':
    'name,extends,Health.now,Transform.x,kind,Appearance.color,Flying\nOrc,,10,1.5,melee,#ff0000,no\n"Big, bad",Orc,"1,200",2,ranged,,yes\n',
  'yard.tmx': `<map tilewidth="32" tileheight="16" height="10" width="2" orientation="hexagonal" hexsidelength="4" backgroundcolor="#112233">
    <tileset firstgid="1" tilewidth="8" tileheight="8"><tile id="2" type="Crate"><image source="c.png" width="4" height="2"/></tile></tileset>
    <tileset firstgid="9" tilewidth="8" tileheight="8" margin="1" spacing="2"><tileoffset x="1" y="2"/><image source="c.png" trans="ff00ff"/>
      <tile id="0"><animation><frame tileid="1" duration="100"/></animation></tile></tileset>
    <layer id="1" name="ground" width="2" height="1" opacity="0.5"><data encoding="csv">9,3</data></layer>
    <imagelayer id="2" offsetx="3" repeatx="1"><image source="c.png"/></imagelayer>
    <group offsetx="10"><objectgroup name="things">
      <object id="1" name="box" type="Crate" x="1" y="2" gid="3" rotation="90"><properties>
        <property name="mass" type="int" value="5"/><property name="next" type="object" value="2"/>
        <property name="Patrol" type="class"><properties><property name="tint" type="color" value="#80ff0000"/></properties></property>
      </properties></object>
      <object id="2" type="Crate" x="5" y="5"><polygon points="0,0 20,0 20,-10"/></object>
    </objectgroup></group></map>`,
  'yard.tmj': JSON.stringify({
    tilewidth: 8,
    tileheight: 8,
    height: 4,
    orientation: 'isometric',
    tilesets: [{ firstgid: 1, tilewidth: 8, tileheight: 8 }],
    layers: [
      { type: 'tilelayer', id: 1, chunks: [{ x: -2, y: 0, width: 2, height: 1, data: [1, 2] }] },
      {
        type: 'objectgroup',
        name: 'things',
        objects: [
          {
            id: 1,
            type: 'Crate',
            x: 1,
            y: 2,
            gid: 1,
            properties: [property, { name: 'Patrol', type: 'class', value: { laps: 2 } }],
          },
          {
            id: 2,
            name: 'way',
            x: 1,
            y: 2,
            polyline: [
              { x: 0, y: 0 },
              { x: 3, y: 4 },
            ],
          },
        ],
      },
    ],
  }),
  'cave.ldtk': JSON.stringify({
    worldLayout: 'Free',
    defs: {
      enums: [{ identifier: 'Loot', values: [{ id: 'Gold' }, { id: 'Key' }] }],
      tilesets: [{ uid: 1, relPath: 'c.png', pxWid: 32, tileGridSize: 8, spacing: 0, padding: 0 }],
      layers: [{ uid: 2, intGridValues: [{ value: 1, identifier: 'wall' }] }],
      entities: [
        {
          identifier: 'Chest',
          width: 8,
          height: 8,
          pivotX: 0.5,
          pivotY: 1,
          color: '#FF8800',
          tags: ['loot'],
          tileRenderMode: 'FitInside',
          tileRect: { tilesetUid: 1, x: 0, y: 0, w: 8, h: 4 },
          fieldDefs: [
            { identifier: 'locks', __type: 'Int', min: 1, max: 3, defaultOverride: { params: [2] } },
            { identifier: 'loot', __type: 'Array<LocalEnum.Loot>' },
            { identifier: 'at', __type: 'Point' },
            { identifier: 'opens', __type: 'EntityRef' },
          ],
        },
      ],
    },
    levels: [
      {
        identifier: 'Cave',
        iid: 'cave',
        worldX: 0,
        worldY: 0,
        pxWid: 20,
        pxHei: 10,
        bgRelPath: 'c.png',
        __bgPos: { topLeftPx: [0, 0], scale: [2, 2], cropRect: [0, 0, 10, 5] },
        layerInstances: [
          { __identifier: 'Things', __type: 'Entities', entityInstances: [instance('a'), instance('b')] },
          {
            __identifier: 'Walls',
            __type: 'IntGrid',
            __cWid: 2,
            __cHei: 1,
            __gridSize: 8,
            __tilesetDefUid: 1,
            layerDefUid: 2,
            intGridCsv: [1, 0],
            autoLayerTiles: [{ px: [1, 0], src: [8, 0], f: 1, a: 0.5 }],
          },
        ],
      },
    ],
  }),
};

test.each(Object.entries(SAMPLES))('a damaged %s is refused, or gives a well-formed project', (name, sample) => {
  function bring(project, text: string) {
    const { document, assets } = importFiles(
      project,
      looseSources(
        new Map([
          [name, Buffer.from(text)],
          ['c.png', IMAGE],
        ]),
      ),
    );
    for (const content of assets.values())
      if (typeof content === 'string') expect(() => readTileMap(content)).not.toThrow();
    return document;
  }
  const imported = bring({ orrery: 1 }, sample);
  fuzz(
    damaged(sample),
    (text) => {
      for (const project of [{ orrery: 1 }, imported]) expect(checkDocument(bring(project, text))).toEqual([]);
    },
    300,
  );
});

const LAND = {
  'land.world': JSON.stringify({
    maps: [{ fileName: 'inn.tmx', x: 8, y: -16 }],
    patterns: [{ regexp: 'in(\\d+)-(\\d+)\\.tmx', multiplierX: 16, multiplierY: 16, offsetX: 1, offsetY: 2 }],
  }),
  'inn.tmx': `<map width="1" height="1" tilewidth="8" tileheight="8"><tileset firstgid="1" source="props.tsx"/>
    <layer id="1" width="1" height="1"><data encoding="base64">AQAAAA==</data></layer>
    <objectgroup><object id="1" template="box.tx" x="1" y="2"/></objectgroup></map>`,
  'props.tsx': `<tileset tilewidth="8" tileheight="8" columns="4"><image source="c.png"/>
    <tile id="1" type="Crate"><properties><property name="mass" type="int" value="5"/></properties></tile></tileset>`,
  'box.tx':
    '<template><tileset firstgid="1" source="props.tsx"/><object name="box" gid="2" width="8" height="8"/></template>',
};

test.each(Object.keys(LAND))('a Tiled world with a damaged %s is refused, or gives a well-formed project', (name) => {
  function bring(text: string) {
    const texts = Object.entries({ ...LAND, [name]: text }).map(([path, each]) => [path, Buffer.from(each)]);
    return importFiles({ orrery: 1 }, looseSources(new Map([...texts, ['c.png', IMAGE]]))).document;
  }
  expect(bring(LAND[name]).configs).toHaveProperty('Crate');
  fuzz(damaged(LAND[name]), (text) => expect(checkDocument(bring(text))).toEqual([]), 100);
});
