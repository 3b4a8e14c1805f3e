import type { JsonObject } from '../../core/json.ts';
import { matrixOf } from '../../core/space/matrix.ts';
import type { ChildSpec, Named } from '../../project/document.ts';
import { formatCount, LIMITS } from '../../project/limits.ts';
import { checkSize } from '../../project/text/decode-text.ts';
import { fileNameFor } from '../assets/file-assets.ts';
import type { Draft } from '../draft.ts';
import { tidy } from '../looks.ts';
import { refuseFile, relativePath, type SourceFiles } from '../sources.ts';
import { highestOf } from './check-data.ts';
import { EXTENSIONS, type Gltf, lightsOf, rootsOf } from './format.ts';
import { cameraOf, lightOf, poseOfNode, transformOf } from './node-values.ts';
import { isPacked, packed } from './pack.ts';
import { childNamesOf, clipNamesOf, meshNamesOf, nodeNamesOf } from './part-names.ts';
import { type ModelFile, readModel } from './read-model.ts';
import type { Neighbours } from './uris.ts';

/** What is lost where the project has a name of its own in place of one of these. */
const GIVEN = {
  Transform3D: 'The places of nodes',
  Mesh: 'Meshes',
  Light: 'Lights',
  Camera3D: 'Cameras',
  Model: 'Clips and skins',
  ModelNode: 'Clips and skins',
  Clips: 'The list of clips',
  Animation: 'The playing of clips',
};

type Traits = { readonly [Name in keyof typeof GIVEN]?: JsonObject | false | undefined };

/** The model becomes an asset, a config with a child for each node, and one entity of that. */
export function importGltf(draft: Draft, path: string, bytes: Uint8Array): void {
  const model = readModel(path, bytes, neighboursOf(path, draft.sources));
  const { gltf } = model;
  const { stem } = draft;
  const content = isPacked(model) ? bytes : packed(model);
  checkSize(`${stem}.glb`, content.length);
  draft.spare(...Object.keys(GIVEN));
  for (const name of gltf.extensionsUsed) {
    if (!EXTENSIONS.has(name)) draft.leftOut.add('Extensions that Orrery does not support', name);
  }

  const asset = draft.assets.put('model', `assets/${fileNameFor(`${stem}.glb`)}`, content);
  const nodes = new Nodes(draft, gltf, asset);
  const children = nodes.childrenOf(shownRootsOf(gltf), 1);
  if (nodes.taken.size > LIMITS.children) {
    const counts = `${formatCount(nodes.taken.size)} nodes, and the limit is ${formatCount(LIMITS.children)}`;
    refuseFile(path, `The model has ${counts}. Join some of them, or export it in parts.`);
  }
  nodes.reportRest();
  const list = clipsOf(model);
  const traits = given(draft, {
    Transform3D: {},
    Model: nodes.posed.size > 0 && { asset },
    Clips: list.length > 0 && { list },
    Animation: list[0] && { clip: list[0].name },
  });
  draft.putConfig(stem, { traits, ...children });
  draft.putEntity(stem, stem, {});
}

/** A model may use what is in its folder, what was given with it, and in a project's folder what that holds. */
function neighboursOf(model: string, sources: SourceFiles): Neighbours {
  const { paths, inProject, realPath = (path) => path } = sources;
  return {
    read: (path) => sources.read(path),
    allows: (path) =>
      paths.includes(path) ||
      !relativePath(realPath(model), realPath(path)).startsWith('../') ||
      [model, path].every((each) => inProject?.(realPath(each)) !== undefined),
  };
}

function shownRootsOf(gltf: Gltf): number[] {
  const roots = new Set(rootsOf(gltf));
  const listed = gltf.scenes[gltf.scene ?? 0]?.nodes ?? roots;
  return [...new Set(listed)].filter((node) => roots.has(node));
}

/** Each has one frame, which is as long as the clip. */
function clipsOf({ gltf, views }: ModelFile) {
  const endOf = (times: number) => highestOf(gltf, views, times) ?? gltf.accessors[times]!.max[0] ?? 0;
  return clipNamesOf(gltf).map((name, index) => {
    const seconds = gltf.animations[index]!.samplers.reduce((last, { input }) => Math.max(last, endOf(input) || 0), 0);
    return { name, frames: [{ seconds: tidy(seconds) }] };
  });
}

function given(draft: Draft, traits: Traits): Named<JsonObject> {
  const entries = Object.entries(traits) as [keyof typeof GIVEN, JsonObject | false | undefined][];
  return Object.fromEntries(
    entries.flatMap(([name, values]) => (values && draft.canGive(name, GIVEN[name]) ? [[name, values]] : [])),
  );
}

class Nodes {
  readonly taken = new Set<number>();
  /** Those that a clip moves, a skin follows or uses, or that have weights of their own. */
  readonly posed: ReadonlySet<number>;
  private readonly names: readonly string[];
  private readonly meshNames: readonly string[];

  constructor(
    private readonly draft: Draft,
    private readonly gltf: Gltf,
    private readonly asset: string,
  ) {
    this.names = nodeNamesOf(gltf);
    this.meshNames = meshNamesOf(gltf);
    this.posed = new Set([
      ...gltf.animations.flatMap(({ channels }) => channels.flatMap(({ target }) => target.node ?? [])),
      ...gltf.skins.flatMap(({ joints }) => joints),
      ...gltf.nodes.flatMap(({ skin, weights }, index) => (skin !== undefined || weights ? index : [])),
    ]);
  }

  childrenOf(indexes: readonly number[], depth: number): Pick<ChildSpec, 'children'> {
    if (indexes.length === 0 || depth > LIMITS.childDepth) return {};
    const names = childNamesOf(this.gltf, indexes);
    return {
      children: Object.fromEntries(indexes.map((node, at) => [names[at]!, this.child(node, names[at]!, depth)])),
    };
  }

  reportRest(): void {
    const remark = `Nodes that are not in the model's main scene, or are more than ${LIMITS.childDepth} deep`;
    this.names.forEach((name, index) => this.taken.has(index) || this.draft.leftOut.add(remark, name));
  }

  private child(index: number, name: string, depth: number): ChildSpec {
    const { draft, gltf, asset } = this;
    const node = gltf.nodes[index]!;
    const { mesh, camera, matrix } = node;
    const light = node.extensions?.KHR_lights_punctual?.light;
    const pose = poseOfNode(node);
    this.taken.add(index);
    if (node.name && node.name !== name)
      draft.notes.add('Nodes that got another name, as theirs is taken or holds a /', `${node.name} is ${name}`);
    if (matrix && !isNear(matrixOf(pose), matrix)) draft.leftOut.add('The shear of nodes', name);
    const traits = given(draft, {
      Transform3D: transformOf(pose),
      Mesh: mesh !== undefined && { model: { asset, mesh: this.meshNames[mesh]! } },
      Light: light !== undefined && lightOf(lightsOf(gltf)[light]!),
      Camera3D: camera !== undefined && cameraOf(gltf.cameras[camera]!),
      ModelNode: this.posed.has(index) && { name: this.names[index]! },
    });
    return { traits, ...this.childrenOf(node.children, depth + 1) };
  }
}

/** Whether two matrices turn and scale alike. */
function isNear(a: ArrayLike<number>, b: readonly number[]): boolean {
  const axes = b.slice(0, 12);
  const slack = 1e-3 * Math.max(...axes.map(Math.abs));
  return axes.every((value, at) => Math.abs(value - a[at]!) <= slack);
}
