import { expect, test } from 'vitest';
import { damaged, fuzz } from '../fuzz.fixture.ts';
import { checkDocument } from '../project/check/check-document.ts';
import { importFiles } from './import-files.ts';
import { looseSources } from './sources.ts';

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
  'yard.tmx': `<map tilewidth="32" tileheight="16" height="10" orientation="orthogonal">
    <tileset firstgid="1" tilewidth="8" tileheight="8"><tile id="2" type="Crate"><image source="c.png" width="4" height="2"/></tile></tileset>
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
      entities: [
        {
          identifier: 'Chest',
          width: 8,
          height: 8,
          pivotX: 0.5,
          pivotY: 1,
          color: '#FF8800',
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
        layerInstances: [
          { __identifier: 'Things', __type: 'Entities', entityInstances: [instance('a'), instance('b')] },
        ],
      },
    ],
  }),
};

test.each(Object.entries(SAMPLES))('a damaged %s is refused, or gives a well-formed project', (name, sample) => {
  const bring = (project, text: string) =>
    importFiles(project, looseSources(new Map([[name, Buffer.from(text)]]))).document;
  const imported = bring({ orrery: 1 }, sample);
  fuzz(
    damaged(sample),
    (text) => {
      for (const project of [{ orrery: 1 }, imported]) expect(checkDocument(bring(project, text))).toEqual([]);
    },
    300,
  );
});
