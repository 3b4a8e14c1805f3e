import { expect, test } from 'vitest';
import { png } from '../../../engine/interchange/assets/image.fixture.ts';
import { ModelMaker } from '../../../engine/interchange/gltf/model.fixture.ts';
import { importing } from '../../../engine/interchange/import.fixture.ts';
import { pathsInScript } from '../../../engine/project/scripts/names/reader.ts';
import { openForTest, startRunning, undoLabels } from '../editor.fixture.ts';
import { currentDocument, editProject, undo, useProject } from '../project/project.ts';
import { answerReviews, sentencesIn } from '../project/refactors/refactor.fixture.ts';
import { ask, editWorld, loaded } from '../world/world.ts';
import { deleteAssets, renameAsset } from './asset-actions.ts';
import { assetsOf, isUnused } from './asset-list.ts';

const HERO = 'assets/hero.png';
const KNIGHT = 'assets/people/knight.png';
const look = (sprite = HERO) => ({ traits: { Transform: {}, Appearance: { sprite } } });
const PROJECT = {
  orrery: 1,
  traits: { Skins: { fields: { all: { type: 'list', of: 'string', default: [HERO] } } } },
  configs: {
    Hero: { ...look(), children: { twin: look() } },
    Dancer: { traits: { Clips: { list: [{ name: 'spin', frames: [{ image: HERO }] }] } } },
  },
  entities: [
    { id: 'ada', config: 'Hero', traits: { Skins: {} } },
    { id: 'ghost', ...look('assets/gone.png') },
    { id: 'dancer', config: 'Dancer' },
  ],
  scenes: { cave: { entities: [{ id: 'bob', ...look() }] } },
};
const SCRIPT = `// ${HERO} is the first.
const skins = ['${HERO}', "${HERO}"];
export const frame = (n: number) => \`assets/walk/\${n}.png\`;
export default [];`;
const MAP = {
  type: 'map',
  orientation: 'orthogonal',
  width: 2,
  height: 1,
  tilewidth: 8,
  tileheight: 8,
  tilesets: [
    {
      firstgid: 1,
      name: 'set',
      image: 'sheet.png',
      imagewidth: 16,
      imageheight: 8,
      tilewidth: 8,
      tileheight: 8,
      columns: 2,
      tilecount: 2,
    },
  ],
  layers: [
    { id: 1, type: 'tilelayer', name: 'ground', width: 2, height: 1, data: [1, 2] },
    {
      id: 2,
      type: 'objectgroup',
      name: 'things',
      objects: [{ id: 1, gid: 2, name: 'pot', x: 0, y: 8, width: 8, height: 8 }],
    },
  ],
};

const snapshot = () => useProject.getState().snapshot;
const renamed = (from, to) => new Promise((resolve) => expect(renameAsset(from, to, resolve)).toBeUndefined());
const addFiles = (files) => editProject('Add', (start) => ({ ...start, files: new Map([...start.files, ...files]) }));

async function open() {
  await openForTest(PROJECT, { 'main.ts': SCRIPT });
  addFiles([HERO, 'assets/walk/1.png', 'assets/spare.png'].map((path) => [path, png(2, 2)]));
}

test('each asset has its uses, and those that are unused or missing are known', async () => {
  await open();
  const assets = assetsOf(snapshot(), pathsInScript('main.ts', SCRIPT));
  const stateOf = (asset) => (isUnused(asset) ? 'unused' : asset.content ? 'used' : 'missing');
  expect(assets.map((asset) => `${asset.path} ${stateOf(asset)}`)).toEqual([
    'assets/gone.png missing',
    `${HERO} used`,
    'assets/spare.png unused',
    'assets/walk/1.png used',
  ]);
  const where = ({ place, holder, scene }) =>
    place?.line ?? [holder.name, holder.child, scene].filter(Boolean).join(' ');
  expect(assets[1].uses.map(where)).toEqual(['Skins', 'Hero', 'Hero twin', 'Dancer', 'bob cave', 2, 2]);
});

test('a rename reaches every value and script in one undo step, and asks nothing', async () => {
  await open();
  const reviews = answerReviews();
  const before = snapshot();
  await renamed(HERO, KNIGHT);
  expect(JSON.stringify(currentDocument())).toBe(JSON.stringify(before.document).replaceAll(HERO, KNIGHT));
  expect(snapshot().files.get('main.ts')).toBe(SCRIPT.replaceAll(HERO, KNIGHT).replace(KNIGHT, HERO));
  expect([snapshot().files.has(HERO), snapshot().files.get(KNIGHT)]).toEqual([false, before.files.get(HERO)]);
  expect([undoLabels(), reviews]).toEqual([['Add', `Rename ${HERO}`], []]);
  undo();
  expect(snapshot()).toBe(before);
});

test('a running world follows a rename and its undoing, also where only it holds the path', async () => {
  await open();
  await startRunning();
  await editWorld({ op: 'set', ref: 'ghost', trait: 'Appearance', values: { sprite: 'assets/spare.png' } });
  const world = async () =>
    JSON.stringify(await loaded().then(() => ask('specs', { refs: ['ada', 'ghost', 'dancer'] })));
  const before = await world();
  await renamed(HERO, KNIGHT);
  await renamed('assets/spare.png', 'assets/used.png');
  expect(await world()).toBe(before.replaceAll(HERO, KNIGHT).replace('spare', 'used'));
  undo();
  undo();
  expect(await world()).toBe(before);
});

test('a path that a script computes, or another tool’s file names, is listed first', async () => {
  await open();
  addFiles([['levels/one.tsx', new TextEncoder().encode('<image source="../assets/walk/1.png"/>')]]);
  const reviews = answerReviews();
  await renamed('assets/walk/1.png', 'assets/first.png');
  expect(reviews[0].lost.map(({ message }) => message)).toEqual([
    'The script may name the image "assets/walk/1.png". This place is not rewritten.',
    'levels/one.tsx still names assets/walk/1.png. Change it in the tool that made that file.',
  ]);
});

test.each([
  ['assets/SPARE.png', 'There is already a file named assets/spare.png.'],
  ['assets/spare.png/hero.png', 'There is already a file named assets/spare.png.'],
  ['assets/Hero.png', 'Many disks take that for the same name.'],
  ['assets/hero.gif', 'The name must end in .png'],
  ['assets/../hero.png', 'leaves the project'],
  ['hero.png', 'must stay under assets/'],
])('the name %s is refused', async (to, reason) => {
  await open();
  expect(renameAsset(HERO, to)[0].message).toContain(reason);
  expect(undoLabels()).toEqual(['Add']);
});

test('importing a map again, changed or not, brings no old name back and finds no conflict', async () => {
  const sheet = png(16, 8);
  const first = importing({ 'level.tmj': MAP, 'sheet.png': sheet });
  await openForTest(first.document);
  addFiles([...first.assets, ...first.records]);
  const layer = [...first.assets.keys()].find((path) => path.endsWith('.tiles.json'));
  await renamed('assets/sheet.png', 'assets/art.png');
  await renamed(layer, 'assets/floor.tiles.json');
  const { document, files } = snapshot();
  expect(assetsOf(snapshot()).filter((asset) => !asset.content || isUnused(asset))).toEqual([]);

  const same = importing({ 'level.tmj': MAP, 'sheet.png': sheet }, document, { files });
  expect([same.document, same.assets.size, same.records.size]).toEqual([document, 0, 0]);
  const layers = MAP.layers.with(0, { ...MAP.layers[0], data: [2, 2] });
  const changed = importing({ 'level.tmj': { ...MAP, layers }, 'sheet.png': png(16, 8, [1, 2, 3, 255]) }, document, {
    files,
  });
  expect([...changed.assets.keys()].sort()).toEqual(['assets/art.png', 'assets/floor.tiles.json']);
  expect(changed.document).toEqual(document);
});

test('a deletion lists all that loses the asset or still names it', async () => {
  await open();
  const reviews = answerReviews();
  await deleteAssets([HERO]);
  expect(reviews[0].lost.map(({ message }) => message)).toEqual([
    `The script names the image "${HERO}".`,
    `Skins.all[0] of Skins still names ${HERO}.`,
  ]);
  expect(sentencesIn(reviews[0]).join('\n')).toMatch(/bob in cave .*Appearance.sprite/);
  expect([snapshot().files.has(HERO), currentDocument().configs.Hero.traits.Appearance]).toEqual([false, {}]);
});

test('a config’s picture has its children, and one that draws nothing has none', async () => {
  await open();
  await loaded();
  const { frame, bounds } = await ask('picture', { config: 'Hero' });
  expect([frame.count, frame.sprites, bounds]).toEqual([2, ['', HERO], { left: -8, top: -8, right: 8, bottom: 8 }]);
  expect(await ask('picture', { config: 'Dancer' })).toBeNull();
});

test("a model's source is no asset, its images are in use, and meshes follow its rename", async () => {
  const source = JSON.stringify(new ModelMaker().gltf(undefined, { images: [{ uri: 'red%20paint.png' }] }));
  const sources = { 'art/tile.gltf': source, 'art/red paint.png': png(2, 2) };
  const { document, held } = importing(sources);
  await openForTest(document);
  addFiles([...held, ...Object.entries(sources)]);
  const listed = assetsOf(snapshot()).map((asset) => `${asset.path} ${isUnused(asset)}`);
  expect(listed).toEqual(['art/red paint.png false', 'assets/tile.glb false']);
  await renamed('assets/tile.glb', 'assets/slab.glb');
  expect(currentDocument().configs.tile.children.Tile.traits.Mesh.model.asset).toBe('assets/slab.glb');
  expect(importing(sources, currentDocument(), { files: snapshot().files }).assets.size).toBe(0);
});
