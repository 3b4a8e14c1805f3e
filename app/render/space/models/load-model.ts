import {
  type BufferAttribute,
  Group,
  type InterleavedBufferAttribute,
  LoadingManager,
  type Material,
  Matrix4,
  type Object3D,
  SkinnedMesh,
  Texture,
} from 'three';
import { GLTFLoader, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { isRecord } from '../../../../engine/core/json.ts';
import { matrixOf } from '../../../../engine/core/space/matrix.ts';
import { compressionOf, EXTENSIONS, type Gltf } from '../../../../engine/interchange/gltf/format.ts';
import { poseOfNode } from '../../../../engine/interchange/gltf/node-values.ts';
import { packed } from '../../../../engine/interchange/gltf/pack.ts';
import { clipNamesOf, meshNamesOf, nodeNamesOf } from '../../../../engine/interchange/gltf/part-names.ts';
import { type ModelFile, readModel } from '../../../../engine/interchange/gltf/read-model.ts';
import { refuseFile } from '../../../../engine/interchange/sources.ts';
import type { ModelClip, NodeTracks } from './clips.ts';
import type { LoadedModel, NodeOfModel, Primitive } from './model.ts';

/** The world has the nodes, so the loader is not told of them. */
const UNTOLD = ['scene', 'scenes', 'nodes', 'skins', 'animations', 'cameras'];
const PATHS = ['translation', 'rotation', 'scale', 'weights'];

/** `read` gives the project's files, and nothing else is ever read. Rejects with what is wrong with the model. */
export async function loadModel(path: string, read: (path: string) => Uint8Array | undefined): Promise<LoadedModel> {
  const file = readModel(path, read(path)!, { read, allows: (linked) => !linked.startsWith('../') });
  const { gltf } = file;
  let hasFailed = false;
  const manager = new LoadingManager(undefined, undefined, () => (hasFailed = true));
  // The loader makes these URLs itself, for the images in the one buffer that it is given.
  manager.setURLModifier((url) => (url.startsWith('blob:') ? url : refuseFile(path, 'It names a URL.')));
  const loader = new GLTFLoader(manager);
  if (gltf.bufferViews.some(compressionOf))
    loader.setMeshoptDecoder((await import('three/addons/libs/meshopt_decoder.module.js')).MeshoptDecoder);
  const { parser } = await loader.parseAsync(packed(file, jsonForLoader(file)).buffer, '');
  const meshes = ((await parser.getDependencies('mesh')) as Object3D[]).map(primitivesOf);
  if (hasFailed) refuseFile(path, 'One of its images is damaged, or is of a kind that this browser cannot show.');
  return {
    meshes: new Map(meshNamesOf(gltf).map((name, index) => [name, meshes[index]!])),
    nodes: await nodesOf(gltf, parser),
    nodeIndexes: new Map(nodeNamesOf(gltf).map((name, index) => [name, index])),
    clips: await clipsOf(gltf, parser),
    dispose: () => meshes.flat().forEach(dispose),
  };
}

/** Without the extensions that are not supported, so that the loader takes what the file has in their place. */
function jsonForLoader({ json, gltf }: ModelFile): object {
  const only = (members: object, keeps: (key: string) => boolean) =>
    Object.fromEntries(Object.entries(members).filter(([key]) => keeps(key)));
  const isSupported = (name: string) => EXTENSIONS.has(name);
  const told = {
    ...only(json, (key) => !UNTOLD.includes(key)),
    extensionsUsed: gltf.extensionsUsed.filter(isSupported),
  };
  const plain = (key: string, value: unknown) =>
    key === 'extensions' && isRecord(value) ? only(value, isSupported) : value;
  return JSON.parse(JSON.stringify(told, plain)) as object;
}

function primitivesOf(mesh: Object3D): Primitive[] {
  const all = (mesh instanceof Group ? mesh.children : [mesh]) as Primitive[];
  const placed = all.filter(({ geometry }) => geometry.hasAttribute('position'));
  for (const { geometry, material } of placed) {
    if (geometry.hasAttribute('skinWeight')) new SkinnedMesh(geometry, material).normalizeSkinWeights();
  }
  return placed;
}

async function numbersOf(parser: GLTFParser, accessor: number): Promise<Float32Array> {
  const held = (await parser.getDependency('accessor', accessor)) as BufferAttribute | InterleavedBufferAttribute;
  const { count, itemSize } = held;
  return new Float32Array(count * itemSize).map((_, at) => held.getComponent(Math.floor(at / itemSize), at % itemSize));
}

async function nodesOf({ nodes, skins }: Gltf, parser: GLTFParser): Promise<NodeOfModel[]> {
  const parents = new Map(nodes.flatMap(({ children }, parent) => children.map((child) => [child, parent])));
  const loaded = await Promise.all(
    skins.map(async ({ joints, inverseBindMatrices }) => {
      const numbers = inverseBindMatrices === undefined ? undefined : await numbersOf(parser, inverseBindMatrices);
      return {
        joints,
        inverses: joints.map((_, at) => (numbers ? new Matrix4().fromArray(numbers, at * 16) : new Matrix4())),
      };
    }),
  );
  return nodes.map((node, index) => ({
    parent: parents.get(index) ?? -1,
    matrix: new Matrix4().fromArray(matrixOf(poseOfNode(node))),
    skin: loaded[node.skin ?? -1],
    weights: node.weights,
  }));
}

async function clipsOf(gltf: Gltf, parser: GLTFParser): Promise<Map<string, ModelClip>> {
  const known = new Map<number, Float32Array>();
  const numbersAt = async (index: number) =>
    known.get(index) ?? known.set(index, await numbersOf(parser, index)).get(index)!;
  const clips = new Map<string, ModelClip>();
  for (const [index, name] of clipNamesOf(gltf).entries()) {
    const { channels, samplers } = gltf.animations[index]!;
    const tracks = new Map<number, NodeTracks>();
    let seconds = 0;
    for (const { sampler, target } of channels) {
      const { input, output, interpolation } = samplers[sampler]!;
      const track = { times: await numbersAt(input), values: await numbersAt(output), interpolation };
      seconds = Math.max(seconds, track.times.at(-1)!);
      if (target.node !== undefined && PATHS.includes(target.path))
        tracks.set(target.node, { ...tracks.get(target.node), [target.path]: track });
    }
    clips.set(name, { seconds, tracks });
  }
  return clips;
}

function dispose({ geometry, material }: Primitive): void {
  geometry.dispose();
  (material as Material).dispose();
  for (const texture of Object.values(material).filter((value) => value instanceof Texture)) {
    texture.dispose();
    if (texture.image instanceof ImageBitmap) texture.image.close();
  }
}
