import { expect, test } from 'vitest';
import { png } from '../assets/image.fixture.ts';
import { importing } from '../import.fixture.ts';

const tmx = (body: string, attributes = '') =>
  `<?xml version="1.0"?>\n<map tilewidth="32" tileheight="16" height="10" ${attributes}>${body}</map>`;

const TILESET = `<tileset name="props"><tile id="2" type="Crate">
  <properties><property name="mass" type="int" value="5"/></properties><image source="crate.png" width="40" height="20"/>
</tile></tileset>`;

test('objects stand where Tiled shows them', () => {
  const { traitsOf, document } = importing({
    'yard.tmx': tmx(`<tileset firstgid="10" source="props.tsx"/>
      <tileset firstgid="50" objectalignment="center" tilewidth="8" tileheight="8"><tileoffset x="2" y="0"/></tileset>
      <group offsetx="1000"><objectgroup offsety="2000">
        <object id="1" x="10" y="90" width="40" height="20"/>
        <object id="2" x="10" y="10" width="40" height="20" rotation="90"><ellipse/></object>
        <object id="3" x="10" y="10" gid="${0x80000000 + 12}" rotation="90"/>
        <object id="4" x="10" y="10" gid="50" width="16" height="16"/>
        <object id="5" x="10" y="10"><point/></object>
        <object id="6" x="10" y="10"><polygon points="0,0 20,0 20,-10"/></object>
      </objectgroup></group>`),
    'props.tsx': TILESET,
  });
  const places = document.entities.map(({ id }) => [traitsOf(id).Transform.x, traitsOf(id).Transform.y]);
  expect(places).toEqual([
    [1030, 2100],
    [1000, 2030],
    [1020, 2030],
    [1014, 2010],
    [1010, 2010],
    [1020, 2005],
  ]);
  expect(traitsOf('yard-3')).toMatchObject({
    Transform: { rotation: expect.closeTo(Math.PI / 2), scaleX: -1 },
    Appearance: { width: 40, height: 20 },
    Crate: { mass: 5 },
  });
  expect(traitsOf('yard-2').Appearance.shape).toBe('circle');
  expect(traitsOf('yard-6').Shape.points[0]).toEqual({ x: -10, y: 5 });
  expect(traitsOf('yard-1').Appearance.layer).toBe(5);
});

test('an isometric map is projected', () => {
  const objects =
    '<objectgroup><object id="1" x="16" y="0" width="16" height="16"/><object id="2" x="16" y="16" gid="1"/></objectgroup>';
  const { traitsOf } = importing({ 'iso.tmx': tmx(objects, 'orientation="isometric"') });
  expect(traitsOf('iso-1')).toMatchObject({ Transform: { x: 176, y: 16 }, Appearance: { width: 32, height: 16 } });
  expect(traitsOf('iso-2').Transform).toEqual({ x: 160, y: 8 });
});

test('templates become configs, and properties keep their types and references', () => {
  const files = {
    'maps/yard.tmx': tmx(`<objectgroup visible="0">
      <object id="1" template="../kit/box.tx" x="0" y="0" rotation="0"><properties>
        <property name="mass" type="float" value="2.5"/><property name="next" type="object" value="2"/>
        <property name="tint" type="color" value="#80ff0000"/><property name="note">a &amp;\nb</property>
        <property name="Patrol" type="class"><properties><property name="to" type="object" value="77"/></properties></property>
      </properties></object>
      <object id="2" template="gone.tx" x="5" y="5"/></objectgroup>`),
    'kit/box.tx':
      '<template><tileset firstgid="1" source="props.tsx"/><object name="box" gid="3" rotation="45"/></template>',
    'kit/props.tsx': TILESET,
    'kit/crate.png': png(40, 20),
  };
  const { document, report, traitsOf, assets } = importing(files);
  expect(document.configs.box).toMatchObject({ extends: ['Crate'], traits: { Crate: { mass: 5 } } });
  expect(document.entities[0].config).toBe('box');
  expect(traitsOf('yard-1')).toMatchObject({
    Name: { value: 'box' },
    Transform: { x: 20, y: -10, rotation: 0 },
    Appearance: { sprite: 'assets/crate.png' },
    Crate: { mass: 2.5, next: 'yard-2', tint: '#ff000080', note: 'a &\nb' },
    Patrol: { to: null },
    Hidden: {},
  });
  expect([...assets.keys()]).toEqual(['assets/crate.png']);
  expect(report.leftOut.join('\n')).toMatch(/templates.*missing: gone.tx.\nReferences .*: 77.$/);
  expect(importing(files, document).document).toBe(document);
});

test('JSON maps, new and old, give the same, and a broken map is refused with its line', () => {
  const map = (object: object) => ({
    tilewidth: 8,
    tileheight: 8,
    layers: [{ type: 'objectgroup', objects: [object] }],
  });
  const door = { id: 1, x: 1, y: 1, width: 2, height: 2 };
  const recent = map({ ...door, class: 'Door', properties: [{ name: 'open', type: 'bool', value: true }] });
  const { document, traitsOf } = importing({ 'a.tmj': recent });
  expect(traitsOf('a-1')).toMatchObject({ Transform: { x: 2, y: 2 }, Door: { open: true } });
  expect(importing({ 'a.tmj': map({ ...door, type: 'Door', properties: { open: true } }) }).document).toEqual(document);
  expect(() => importing({ 'a.tmx': tmx('\n<objectgroup>') })).toThrow('a.tmx:3: The XML is broken');
  expect(() => importing({ 'a.tsx': TILESET })).toThrow('Import a Tiled map that uses it.');
});

test("a project file gives classes their defaults, and their members' types", () => {
  const member = (name: string, type: string, value: unknown, propertyType?: string) => ({
    name,
    type,
    value,
    propertyType,
  });
  const propertyTypes = [
    { name: 'Mood', values: ['calm', 'angry'] },
    { name: 'Route', members: [member('to', 'object', 0), member('speed', 'float', 2)] },
    { name: 'Guard', color: '#ff112233', members: [member('hp', 'int', 9), member('mood', 'string', 'calm', 'Mood')] },
  ];
  const properties = [
    member('mood', 'string', 'angry'),
    { ...member('Patrol', 'class', { to: 1 }), propertytype: 'Route' },
  ];
  const layers = [{ type: 'objectgroup', name: 'People', objects: [{ id: 1, type: 'Guard', properties }] }];
  const map = { 'a.tmj': { tilewidth: 8, tileheight: 8, layers } };
  const { document, traitsOf, report } = importing({ ...map, 'game.tiled-project': { propertyTypes } });
  expect(document.configs.Guard.traits.Guard).toEqual({ hp: 9, mood: 'calm' });
  expect(document.traits.Guard.fields.mood).toEqual({ type: 'enum', values: ['calm', 'angry'] });
  expect(traitsOf('a-1')).toMatchObject({
    Appearance: { color: '#112233' },
    Guard: { hp: 9, mood: 'angry' },
    Patrol: { to: 'a-1', speed: 2 },
    MapLayer: { name: 'People' },
  });
  expect(report.leftOut).toEqual([]);
  expect(importing(map).report.leftOut.join()).toContain('.tiled-project');
});

test('the config of a class shows its tile, and an object says only where it differs', () => {
  const { document, traitsOf } = importing({
    'yard.tmx': tmx(`<tileset firstgid="1" tilewidth="8" tileheight="8" columns="2" tilecount="2">
      <image source="sheet.png" width="16" height="8"/></tileset>
      <objectgroup><object id="1" type="Coin" gid="2"/><object id="2" type="Coin" gid="1"/></objectgroup>`),
    'sheet.png': png(16, 8),
  });
  expect(document.configs.Coin.traits).toMatchObject({ Appearance: { sprite: 'assets/sheet.png' }, Sprite: { x: 8 } });
  expect(document.entities.map(({ traits }) => traits.Sprite)).toEqual([undefined, { x: 0 }]);
  expect(traitsOf('yard-2').Sprite).toMatchObject({ x: 0, width: 8 });
});
