import { expect, test } from 'vitest';
import { damaged, damagedBytes, fuzz } from '../../fuzz.fixture.ts';
import { setAt } from '../../project/edits/paths.ts';
import { ProjectError } from '../../project/fault.ts';
import { png } from '../assets/image.fixture.ts';
import { importFiles } from '../import-files.ts';
import { importing } from '../import.fixture.ts';
import { looseSources } from '../sources.ts';
import { ModelMaker } from './model.fixture.ts';

const maker = new ModelMaker();
const gltf = maker.gltf();
const beside = {
  'short.bin': new Uint8Array(9),
  'wide.png': png(8193, 1),
  'cut.png': png(4, 1).subarray(0, 40),
  'text.png': 'hello',
};

test.each<[string, (string | number)[], unknown]>([
  ['asset.version is "1.0". Orrery reads glTF 2', ['asset', 'version'], '1.0'],
  [
    'extensionsRequired has KHR_draco_mesh_compression, which Orrery does not support',
    ['extensionsRequired'],
    ['KHR_draco_mesh_compression'],
  ],
  ['This is not a glTF model: nodes[0].scale is not as', ['nodes', 0, 'scale'], [1]],
  ['nodes[0] names meshes[4], which the file does not have', ['nodes', 0, 'mesh'], 4],
  ['materials[0] names textures[0], which the file does not have', ['materials', 0, 'normalTexture'], { index: 0 }],
  ['nodes[0] is in or under a ring', ['nodes', 0, 'children'], [0]],
  ['nodes[1] is a child more than once', ['nodes'], [{ children: [1, 1] }, {}]],
  ['buffers[0] names "gone.bin", which is missing', ['buffers', 0, 'uri'], 'gone.bin'],
  ['buffers[0] is cut short: "short.bin" has 9 of its 60 bytes', ['buffers', 0, 'uri'], 'short.bin'],
  ['buffers[0] is damaged: its data is not base64', ['buffers', 0, 'uri'], 'data:;base64,!'],
  ['buffers[0] has no uri', ['buffers', 0], { byteLength: 60 }],
  ['bufferViews[1] reaches beyond the end of buffers[0]', ['bufferViews', 1, 'byteLength'], 99],
  ['accessors[0] reaches beyond the end of bufferViews[0]', ['accessors', 0, 'count'], 5],
  ['meshes[0].primitives[0] has 3 vertices, but its indices name the vertex 3', ['accessors', 0, 'count'], 3],
  ['The model has 5,000,001 vertices, and the limit is 5,000,000', ['accessors', 0, 'count'], 5_000_001],
  ['The model unpacks to 2,049 MB, and the limit is 512 MB', ['accessors', 1, 'count'], 2 ** 30],
  ['The model has 1,001 nodes, and the limit is 1,000', ['nodes'], Array(1001).fill({})],
  ['images[0] names "gone.png", which is missing', ['images'], [{ uri: 'gone.png' }]],
  ['images[0], "text.png", is damaged, or is not PNG', ['images'], [{ uri: 'text.png' }]],
  ['images[0], "cut.png", cannot be read, as it is', ['images'], [{ uri: 'cut.png' }]],
  ['images[0], "wide.png", has 8,193 by 1 pixels, and the limit is 8,192 to a side', ['images'], [{ uri: 'wide.png' }]],
])('refused: %s', (message, path, value) => {
  expect(() => importing({ 'm.gltf': setAt(gltf, path, value), ...beside })).toThrow(`m.gltf: ${message}`);
});

test('all the missing files are named at once, and a file counts towards the size each time that it is named', () => {
  expect(() => importing({ 'm.gltf': maker.gltf('a.bin', { images: [{ uri: 'b.png' }] }) })).toThrow(
    /"a.bin"[^]*"b.png"/,
  );
  const buffers = Array(65).fill({ uri: 'a.bin', byteLength: 2 ** 20 });
  expect(() => importing({ 'm.gltf': { ...gltf, buffers }, 'a.bin': new Uint8Array(2 ** 20) })).toThrow(
    /m.gltf.*64 MB/,
  );
});

test('a .glb that is cut short, and a file that is no model, say so', () => {
  expect(() => importing({ 'm.glb': maker.glb().subarray(0, 100) })).toThrow(
    'm.glb: The file is cut short: it has 100 of',
  );
  expect(() => importing({ 'm.glb': '<html>' })).toThrow('m.glb: This is not a glTF model');
});

test.each([
  ['https://models.invalid/a.bin', 'is no relative path'],
  ['//models.invalid/a.bin', 'is no relative path'],
  ['file:///disk/a.bin', 'is no relative path'],
  ['%2Fdisk/a.bin', 'is no relative path'],
  ['C:\\disk\\a.bin', 'is no relative path'],
  ['../a.bin', "leads out of the model's folder"],
  ['x/%2e%2e/..\\a.bin', "leads out of the model's folder"],
  ['link.bin', "leads out of the model's folder"],
])('nothing is read for the URI %s', (uri, cause) => {
  const asked = new Set();
  const sources = {
    paths: ['/disk/art/m.gltf'],
    read: (path: string) => asked.add(path) && Buffer.from(JSON.stringify(maker.gltf(uri))),
    beside: () => [],
    realPath: (path: string) => (path.endsWith('link.bin') ? '/disk/a.bin' : path),
  };
  expect(() => importFiles({ orrery: 1 }, sources)).toThrow(cause);
  expect([...asked]).toEqual(sources.paths);
});

test('a URI may lead to another folder that was given too', () => {
  const { assets } = importing({ 'pack/models/m.gltf': maker.gltf('../data/a.bin'), 'pack/data/a.bin': maker.buffer });
  expect([...assets.keys()]).toEqual(['assets/m.glb']);
});

test('an extension that is not required is reported and passed over', () => {
  const { report } = importing({ 'm.glb': maker.glb({ extensionsUsed: ['KHR_materials_variants'] }) });
  expect(report.leftOut).toEqual(['Extensions that Orrery does not support: KHR_materials_variants.']);
});

test('a model with any byte changed is imported or refused in words', () => {
  const rigged = new ModelMaker({ nodes: [{ mesh: 0, skin: 0, children: [1] }, { scale: [1, 2, 3] }] });
  const more = { skins: [rigged.skin([0, 1])], animations: [rigged.clip('a', 1, 'scale', [[1, 2, 3]])] };
  const glb = rigged.glb(more);
  const bring = (name: string, bytes: Uint8Array) => {
    try {
      importFiles({ orrery: 1 }, looseSources(new Map([[name, bytes]])));
    } catch (error) {
      expect(error).toBeInstanceOf(ProjectError);
    }
  };
  fuzz(damagedBytes(glb), (bytes) => bring('m.glb', bytes));
  fuzz(damaged(JSON.stringify(rigged.gltf(undefined, more))), (text) => bring('m.gltf', Buffer.from(text)), 200);
});
