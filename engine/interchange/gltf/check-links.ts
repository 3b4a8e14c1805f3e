import { isRecord } from '../../core/json.ts';
import { compressionOf, type Gltf, lightsOf, rootsOf } from './format.ts';
import type { Refuse } from './uris.ts';

/** Refuses a model in which an index leads nowhere, or whose nodes are not trees. */
export function checkLinks(gltf: Gltf, refuse: Refuse): void {
  const lists = { ...gltf, lights: lightsOf(gltf) };
  type List = Exclude<keyof typeof lists, 'asset' | 'scene' | 'extensions'>;
  function link(place: string, list: List, ...indexes: unknown[]): void {
    for (const index of indexes) {
      if (index === undefined || (typeof index === 'number' && index in lists[list])) continue;
      refuse(place, `names ${list}[${JSON.stringify(index)}], which the file does not have`);
    }
  }
  function each<Name extends List>(list: Name, check: (item: (typeof lists)[Name][number], place: string) => void) {
    lists[list].forEach((item, index) => check(item, `${list}[${index}]`));
  }

  link('scene', 'scenes', gltf.scene);
  each('scenes', ({ nodes }, place) => nodes.forEach((node) => link(place, 'nodes', node)));
  each('nodes', ({ children, mesh, skin, camera, extensions }, place) => {
    for (const child of children) link(place, 'nodes', child);
    link(place, 'meshes', mesh);
    link(place, 'skins', skin);
    link(place, 'cameras', camera);
    link(place, 'lights', extensions?.KHR_lights_punctual?.light);
  });
  each('meshes', ({ primitives }, mesh) =>
    primitives.forEach(({ attributes, targets, indices, material }, index) => {
      const place = `${mesh}.primitives[${index}]`;
      for (const set of [attributes, ...targets]) link(place, 'accessors', indices, ...Object.values(set));
      link(place, 'materials', material);
    }),
  );
  each('skins', ({ joints, inverseBindMatrices }, place) => {
    for (const joint of joints) link(place, 'nodes', joint);
    link(place, 'accessors', inverseBindMatrices);
  });
  each('animations', ({ channels, samplers }, place) => {
    for (const { input, output } of samplers) link(place, 'accessors', input, output);
    for (const { sampler, target } of channels) {
      link(place, 'nodes', target.node);
      if (!samplers[sampler]) refuse(place, `names its samplers[${sampler}], which it does not have`);
    }
  });
  each('materials', (material, place) => texturesIn(material).forEach((index) => link(place, 'textures', index)));
  each('textures', ({ source, sampler, extensions = {} }, place) => {
    link(place, 'images', source, ...Object.values(extensions).map((extension) => extension.source));
    link(place, 'samplers', sampler);
  });
  each('images', ({ bufferView }, place) => link(place, 'bufferViews', bufferView));
  each('accessors', ({ bufferView, sparse }, place) =>
    link(place, 'bufferViews', bufferView, sparse?.indices.bufferView, sparse?.values.bufferView),
  );
  each('bufferViews', (view, place) => link(place, 'buffers', view.buffer, compressionOf(view)?.buffer));
  checkTrees(gltf, refuse);
}

/** A material names its textures in members such as `normalTexture`: its own, and those of its extensions. */
function texturesIn(material: Record<string, unknown>): unknown[] {
  const extensions = isRecord(material.extensions) ? Object.values(material.extensions) : [];
  return [material, material.pbrMetallicRoughness, ...extensions]
    .flatMap((holder) => (isRecord(holder) ? Object.entries(holder) : []))
    .flatMap(([key, value]) => (key.endsWith('Texture') ? [isRecord(value) ? (value.index ?? null) : null] : []));
}

function checkTrees(gltf: Gltf, refuse: Refuse): void {
  const { nodes } = gltf;
  const reached = new Set(rootsOf(gltf));
  for (const parent of reached) {
    for (const child of nodes[parent]!.children) {
      if (reached.has(child)) refuse(`nodes[${child}]`, 'is a child more than once');
      reached.add(child);
    }
  }
  const lost = nodes.findIndex(({ children }, index) => !reached.has(index) && children.length > 0);
  if (lost >= 0) refuse(`nodes[${lost}]`, 'is in or under a ring of nodes that are their own ancestors');
}
