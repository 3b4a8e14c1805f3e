import { formatCount, formatSize, LIMITS } from '../../project/limits.ts';
import { type Accessor, compressionOf, type Gltf } from './format.ts';
import type { Refuse } from './uris.ts';
import { dataViewOf } from '../../core/data-view.ts';

const COMPONENT_BYTES = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 };
const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };
/** How many numbers one key of a channel has, but for weights. */
const KEY_NUMBERS = new Map([
  ['translation', 3],
  ['rotation', 4],
  ['scale', 3],
]);
/** What a morph target takes on the GPU for each vertex, with its normals. */
const TARGET_BYTES = 32;

type Range = Pick<Accessor, 'bufferView' | 'byteOffset' | 'componentType' | 'type' | 'count'>;

const itemBytesOf = ({ componentType, type }: Range) => COMPONENT_BYTES[componentType] * COMPONENTS[type];
const sum = (numbers: readonly number[]) => numbers.reduce((total, each) => total + each, 0);

/** Refuses a model that would be too large once it is unpacked. It needs no buffer. */
export function checkAmounts({ meshes, accessors, bufferViews }: Gltf, refuse: Refuse): void {
  const primitives = meshes.flatMap((mesh) => mesh.primitives);
  const countOf = (accessor: number | undefined) => (accessor === undefined ? 0 : accessors[accessor]!.count);
  const vertices = sum([...new Set(primitives.map(({ attributes }) => attributes.POSITION))].map(countOf));
  if (vertices > LIMITS.modelVertices)
    refuse('The model', `has ${formatCount(vertices)} vertices, and the limit is ${formatCount(LIMITS.modelVertices)}`);
  const bytes =
    sum(accessors.map((accessor) => accessor.count * itemBytesOf(accessor))) +
    sum(bufferViews.flatMap((view) => compressionOf(view) ?? []).map(({ count, byteStride }) => count * byteStride)) +
    sum(primitives.map(({ attributes, targets }) => countOf(attributes.POSITION) * targets.length * TARGET_BYTES));
  if (bytes > LIMITS.modelData)
    refuse('The model', `unpacks to ${formatSize(bytes)}, and the limit is ${formatSize(LIMITS.modelData)}`);
}

/** The bytes of each view. Those of a compressed one are as they are stored. */
export function viewsOf({ bufferViews }: Gltf, buffers: readonly (Uint8Array | undefined)[], refuse: Refuse) {
  return bufferViews.map((view, index) => {
    const { buffer, byteOffset, byteLength } = compressionOf(view) ?? view;
    const bytes = buffers[buffer] ?? refuse(`buffers[${buffer}]`, 'has no uri, and the file does not hold it');
    if (byteOffset + byteLength > bytes.length)
      refuse(`bufferViews[${index}]`, `reaches beyond the end of buffers[${buffer}]`);
    return bytes.subarray(byteOffset, byteOffset + byteLength);
  });
}

/** Refuses a model whose numbers are not all there, or do not agree. */
export function checkData(gltf: Gltf, views: readonly Uint8Array[], refuse: Refuse): void {
  const { accessors, bufferViews } = gltf;
  function checkRange(place: string, range: Range): void {
    if (range.bufferView === undefined || range.count === 0) return;
    const { byteLength, byteStride } = bufferViews[range.bufferView]!;
    const end = range.byteOffset + (range.count - 1) * (byteStride || itemBytesOf(range)) + itemBytesOf(range);
    if (end > byteLength) refuse(place, `reaches beyond the end of bufferViews[${range.bufferView}]`);
  }
  accessors.forEach((accessor, index) => {
    const { sparse } = accessor;
    checkRange(`accessors[${index}]`, accessor);
    if (!sparse) return;
    checkRange(`accessors[${index}].sparse.indices`, { ...sparse.indices, count: sparse.count, type: 'SCALAR' });
    checkRange(`accessors[${index}].sparse.values`, { ...accessor, ...sparse.values, count: sparse.count });
  });
  checkMeshes(gltf, views, refuse);
  checkMotion(gltf, refuse);
}

function checkMeshes(gltf: Gltf, views: readonly Uint8Array[], refuse: Refuse): void {
  const { meshes, accessors } = gltf;
  const highest = new Map<number, number | undefined>();
  meshes.forEach(({ primitives }, mesh) =>
    primitives.forEach(({ attributes, targets, indices }, index) => {
      const place = `meshes[${mesh}].primitives[${index}]`;
      if (attributes.POSITION === undefined) return;
      const { count, type } = accessors[attributes.POSITION]!;
      if (type !== 'VEC3') refuse(place, `has positions of the type ${type}, and not VEC3`);
      for (const [name, accessor] of [attributes, ...targets].flatMap((set) => Object.entries(set))) {
        const held = accessors[accessor]!.count;
        if (held < count) refuse(place, `has ${count} vertices, but its ${name} has values for ${held}`);
      }
      if (indices === undefined) return;
      if (!highest.has(indices)) highest.set(indices, highestOf(gltf, views, indices));
      const last = highest.get(indices) ?? -1;
      if (last >= count) refuse(place, `has ${count} vertices, but its indices name the vertex ${last}`);
    }),
  );
}

function checkMotion({ animations, skins, accessors }: Gltf, refuse: Refuse): void {
  const numbersIn = (index: number) => accessors[index]!.count * COMPONENTS[accessors[index]!.type];
  skins.forEach(({ joints, inverseBindMatrices }, index) => {
    if (inverseBindMatrices !== undefined && numbersIn(inverseBindMatrices) < 16 * joints.length)
      refuse(`skins[${index}]`, 'has fewer inverseBindMatrices than joints');
  });
  animations.forEach(({ channels, samplers }, index) => {
    for (const { sampler, target } of channels) {
      const { input, output, interpolation } = samplers[sampler]!;
      const keys = numbersIn(input) * (interpolation === 'CUBICSPLINE' ? 3 : 1);
      const width = numbersIn(output) / keys;
      if (!Number.isInteger(width) || width !== (KEY_NUMBERS.get(target.path) ?? width))
        refuse(`animations[${index}].samplers[${sampler}]`, 'does not have one value for each of its times');
    }
  });
}

/** The highest of an accessor of indices or times. Undefined where its values are compressed, or there are none. */
export function highestOf(gltf: Gltf, views: readonly Uint8Array[], index: number): number | undefined {
  const { bufferView, byteOffset, componentType, count, sparse } = gltf.accessors[index]!;
  if (bufferView === undefined || sparse || count === 0 || compressionOf(gltf.bufferViews[bufferView]!))
    return undefined;
  const bytes = views[bufferView]!;
  const view = dataViewOf(bytes);
  const size = COMPONENT_BYTES[componentType];
  const stride = gltf.bufferViews[bufferView]!.byteStride || size;
  const reader =
    componentType === 5126 ? 'getFloat32' : size === 4 ? 'getUint32' : size === 2 ? 'getUint16' : 'getUint8';
  let highest = 0;
  for (let item = 0; item < count; item++) highest = Math.max(highest, view[reader](byteOffset + item * stride, true));
  return highest;
}
