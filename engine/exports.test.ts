import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { World } from './index.ts';

// Each of these is a promise to programs that exist. Add to the lists with care, and take nothing out.
const EXPORTS = {
  '.': `PlaySound Sound Camera3D Light Material Mesh Model ModelNode Transform3D Animation Camera Clips Shape Sprite Text
    Appearance Cell ChildOf Config DebugView Entity EntityRecord Event Flag Halted Input Name Part Query Relation Resource
    SystemContext SystemList TileLayer Trait Transform ValuesOf World added and barrier bundle changed child config debugView event
    exactly forward lookAt turnToward flag has not observer opaque optional or relation removed resource system trait via`,
  './project': 'ProjectError loadProject',
  './node': 'ProjectError loadFolder',
  './vite': 'orrery',
  './runtime': 'bundledRuntime',
  './view': 'View view',
  './view/3d': 'space',
  './attach': 'Adapter attach',
  './attach/koota': 'fromKoota',
  './attach/bitecs': 'fromBitecs',
  './attach/miniplex': 'fromMiniplex',
};
const WORLD = `camera clipEnded time add addSystems alive boot build capture create debug despawn emit enable enabled exchange find get has load makeRoom pose pose3D
  query read remove removeSystems replaceSystems reserve reset save scene set spawn spawnMany spawnRecords statistics tick`;
const DRAW = 'arrow circle label line';
const TILES = 'at move ray set';

const words = (text) => text.split(/\s+/);
const read = (path) => readFileSync(fileURLToPath(new URL(path, import.meta.url)), 'utf8');

function namesIn(entry) {
  const { statements } = ts.createSourceFile(entry, read(entry), ts.ScriptTarget.Latest);
  const namesOf = ({ exportClause, moduleSpecifier }) =>
    exportClause?.elements.map(({ name }) => name.text) ??
    read(moduleSpecifier.text).match(/(?<=^export (?!default)\w+ )\w+/gm);
  const declared = read(entry).match(/(?<=^export const )\w+/gm) ?? [];
  return [...declared, ...statements.filter(ts.isExportDeclaration).flatMap(namesOf)].sort();
}

test('the package exports these values and types, and no others', () => {
  const { exports } = JSON.parse(read('../package.json'));
  const found = Object.entries(exports).map(([key, entry]) => [
    key,
    namesIn(entry.types.replace('./dist/lib/', '').replace('app/', '../app/').replace('.d.ts', '.ts')),
  ]);
  expect(found).toEqual(Object.entries(EXPORTS).map(([key, names]) => [key, words(names).sort()]));
});

test('a world keeps its methods', () => {
  const world = new World();
  expect(words(WORLD).filter((name) => typeof world[name] !== 'function')).toEqual([]);
  expect(words(DRAW).filter((name) => typeof world.draw[name] !== 'function')).toEqual([]);
  expect(words(TILES).filter((name) => typeof world.tiles[name] !== 'function')).toEqual([]);
});
