import { expect, test } from 'vitest';
import { importing } from '../import.fixture.ts';
import { describeChoice } from '../report.ts';
import { layer, SHEET, tileset, tmx } from '../tiled/map.fixture.ts';
import { png } from './image.fixture.ts';

const GROUND = 'assets/a/Ground.tiles.json';
const ROOF = 'assets/a/Roof.tiles.json';
const IMAGE = 'assets/sheet.png';
const REDRAWN = { 'sheet.png': png(32, 16, [1, 2, 3, 255]) };
const mapOf = (gids: string, roof = layer('2,2,2,2', 'id="2" name="Roof"')) => tmx(tileset() + layer(gids) + roof);
const FILES = { 'a.tmx': mapOf('1,1,1,1'), ...SHEET };
const first = () => importing(FILES);

test('a changed layer and a changed image are replaced in place, and nothing else is written', () => {
  const { document, held } = first();
  const files = new Map(held).set(ROOF, String(held.get(ROOF)).replaceAll('\n', '\r\n'));
  expect(importing(FILES, document, { files })).toMatchObject({ document, assets: new Map(), records: new Map() });
  const again = importing({ ...REDRAWN, 'a.tmx': mapOf('1,1,1,3') }, document);
  expect(again.document).toBe(document);
  expect([...again.assets.keys()]).toEqual([IMAGE, GROUND]);
  expect(again.report).toMatchObject({ images: { updated: [IMAGE] }, 'tile maps': { updated: [GROUND] }, choices: [] });
});

test("the project's own version of an asset stays while the file's is as it was, and then is kept beside it", () => {
  const { document, held } = first();
  const mine = png(32, 16, [9, 9, 9, 255]);
  const files = new Map(held).set(IMAGE, mine);
  const unchanged = importing(FILES, document, { files });
  expect(unchanged.assets.size).toBe(0);
  expect(unchanged.report.choices).toMatchObject([{ kind: 'kept', subject: IMAGE }]);

  const both = importing({ ...FILES, ...REDRAWN }, document, { files });
  expect(Object.fromEntries(both.assets)).toEqual({ [IMAGE]: REDRAWN['sheet.png'], 'assets/sheet-mine.png': mine });
  expect(both.report.choices.map(describeChoice)).toEqual([
    "assets/sheet.png is changed in the project and changed in the file. Took the file's.",
  ]);
  expect(importing({ ...FILES, ...REDRAWN }, document, { files, choose: () => 'project' }).assets.size).toBe(0);
});

test('an image that two maps share follows its file through either of them', () => {
  const { document } = importing({ ...FILES, 'b.tmx': mapOf('3,3,3,3') });
  const throughA = importing({ ...FILES, ...REDRAWN }, document);
  const throughB = importing({ 'b.tmx': mapOf('3,3,3,3'), 'sheet.png': png(32, 24) }, throughA.document);
  expect(throughB.report).toMatchObject({ images: { made: [], updated: [IMAGE] }, choices: [] });
  expect(throughB.report.notes).toContain(`Replaced for the other files that use them too: ${IMAGE}.`);
});

test('an asset that the project has renamed is replaced under its new name', () => {
  const { document, held } = first();
  const files = new Map(
    [...held].map(([path, content]) => [path === GROUND ? 'assets/floor.tiles.json' : path, content]),
  );
  const renamed = JSON.parse(JSON.stringify(document).replace(GROUND, 'assets/floor.tiles.json'));
  const again = importing({ ...FILES, 'a.tmx': mapOf('1,1,1,3') }, renamed, { files });
  expect([...again.assets.keys()]).toEqual(['assets/floor.tiles.json']);
  expect(again.document).toEqual(renamed);
});

test('the tile map of a layer that is gone is removed, unless the project has changed it or still names it', () => {
  const { document, held } = first();
  const fewer = { ...FILES, 'a.tmx': mapOf('1,1,1,1', '') };
  const removedWith = (path: string, text: string) => [
    ...importing(fewer, document, { files: new Map(held).set(path, text) }).removed,
  ];
  expect(removedWith('main.ts', '')).toEqual([ROOF]);
  expect(removedWith('main.ts', `load('${ROOF}')`)).toEqual([]);
  expect(removedWith(ROOF, `${held.get(ROOF)} `)).toEqual([]);
  expect(importing(fewer, document, { files: held, choose: () => 'project' }).removed.size).toBe(0);
});

test('what can no longer be read stays as it was', () => {
  const linked = (gids: string) => tmx(`<tileset firstgid="1" source="t.tsx"/>${layer(gids)}`);
  const { document, held } = importing({ 'a.tmx': linked('1,1,1,1'), 't.tsx': tileset(), ...SHEET });
  for (const files of [
    { 'a.tmx': linked('1,1'), 't.tsx': tileset() },
    { 'a.tmx': linked('1,1,1,2') },
    { 'a.tmx': linked('1,1,1,2'), 't.tsx': '<tileset' },
    { 'a.tmx': linked('1,1,1,1'), 't.tsx': tileset(), 'sheet.png': 'damaged' },
  ]) {
    const again = importing(files, document, { files: held });
    expect(again).toMatchObject({ document, assets: new Map(), removed: new Set() });
    expect(again.report.leftOut).toHaveLength(1);
  }
});

test('another map of the same name and size does not replace the first', () => {
  const { document } = importing({ 'one/a.tmx': mapOf('1,1,1,1', ''), ...SHEET });
  const { report } = importing({ 'two/a.tmx': mapOf('2,2,2,2', ''), ...SHEET }, document);
  expect(report['tile maps']).toMatchObject({ made: ['assets/a 2/Ground.tiles.json'], updated: [] });
});
