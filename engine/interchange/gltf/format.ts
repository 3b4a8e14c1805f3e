// What Orrery itself reads of a glTF file. The rest is for the loader that draws it.
import * as z from 'zod/mini';
import { listOf, number, orElse } from '../read-json.ts';

const index = z.int().check(z.gte(0));
const maybeIndex = z.optional(index);
const offset = orElse(index, 0);
const name = orElse(z.string(), '');
const numbers = (length: number) => z.array(z.number()).check(z.length(length));
const weights = z.optional(z.array(z.number()));
const extended = <Shape extends z.core.$ZodLooseShape>(shape: Shape) => z.optional(z.partial(z.object(shape)));

const ATTRIBUTES = z.record(z.string(), index);
const RANGE = { buffer: index, byteOffset: offset, byteLength: index };
const MESHOPT = z.object({ ...RANGE, count: index, byteStride: index });
const SOURCE = z.object({ source: index });
const COMPONENT = z.literal([5120, 5121, 5122, 5123, 5125, 5126]);

const ACCESSOR = z.object({
  bufferView: maybeIndex,
  byteOffset: offset,
  componentType: COMPONENT,
  count: index,
  type: z.enum(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
  max: listOf(z.nullable(z.number())),
  sparse: z.optional(
    z.object({
      count: index,
      indices: z.object({ bufferView: index, byteOffset: offset, componentType: COMPONENT }),
      values: z.object({ bufferView: index, byteOffset: offset }),
    }),
  ),
});

const NODE = z.object({
  name,
  children: listOf(index),
  matrix: z.optional(numbers(16)),
  translation: orElse(numbers(3), [0, 0, 0]),
  rotation: orElse(numbers(4), [0, 0, 0, 1]),
  scale: orElse(numbers(3), [1, 1, 1]),
  mesh: maybeIndex,
  skin: maybeIndex,
  camera: maybeIndex,
  weights,
  extensions: extended({ KHR_lights_punctual: z.object({ light: index }) }),
});

const PRIMITIVE = z.object({
  attributes: ATTRIBUTES,
  indices: maybeIndex,
  material: maybeIndex,
  mode: z.optional(z.literal([0, 1, 2, 3, 4, 5, 6])),
  targets: listOf(ATTRIBUTES),
});

const CAMERA = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('perspective'),
    perspective: z.object({ yfov: z.number(), znear: z.number(), zfar: z.optional(z.number()) }),
  }),
  z.object({
    type: z.literal('orthographic'),
    orthographic: z.object({ ymag: z.number(), znear: z.number(), zfar: z.number() }),
  }),
]);

const LIGHT = z.object({
  type: z.enum(['directional', 'point', 'spot']),
  color: orElse(numbers(3), [1, 1, 1]),
  intensity: number(1),
  range: number(0),
  spot: z.optional(z.partial(z.object({ innerConeAngle: z.number(), outerConeAngle: z.number() }))),
});

const ANIMATION = z.object({
  name,
  channels: listOf(z.object({ sampler: index, target: z.object({ node: maybeIndex, path: z.string() }) })),
  samplers: listOf(
    z.object({
      input: index,
      output: index,
      interpolation: orElse(z.enum(['LINEAR', 'STEP', 'CUBICSPLINE']), 'LINEAR'),
    }),
  ),
});

/** What decides whether the rest can be read at all. */
export const HEAD = z.object({
  asset: z.object({ version: z.string() }),
  extensionsUsed: listOf(z.string()),
  extensionsRequired: listOf(z.string()),
});

export const GLTF = z.object({
  ...HEAD.shape,
  scene: maybeIndex,
  scenes: listOf(z.object({ nodes: listOf(index) })),
  nodes: listOf(NODE),
  meshes: listOf(z.object({ name, primitives: z.array(PRIMITIVE), weights })),
  skins: listOf(z.object({ joints: z.array(index), inverseBindMatrices: maybeIndex })),
  animations: listOf(ANIMATION),
  cameras: listOf(CAMERA),
  materials: listOf(z.looseObject({})),
  samplers: listOf(z.object({})),
  textures: listOf(
    z.object({
      source: maybeIndex,
      sampler: maybeIndex,
      extensions: extended({ EXT_texture_webp: SOURCE, EXT_texture_avif: SOURCE, KHR_texture_basisu: SOURCE }),
    }),
  ),
  images: listOf(z.object({ uri: z.optional(z.string()), bufferView: maybeIndex })),
  accessors: listOf(ACCESSOR),
  bufferViews: listOf(
    z.object({
      ...RANGE,
      byteStride: maybeIndex,
      extensions: extended({ EXT_meshopt_compression: MESHOPT, KHR_meshopt_compression: MESHOPT }),
    }),
  ),
  buffers: listOf(z.object({ uri: z.optional(z.string()), byteLength: index })),
  extensions: extended({ KHR_lights_punctual: z.object({ lights: listOf(LIGHT) }) }),
});

export type Gltf = z.output<typeof GLTF>;
export type GltfNode = z.output<typeof NODE>;
export type GltfLight = z.output<typeof LIGHT>;
export type GltfCamera = z.output<typeof CAMERA>;
export type Accessor = z.output<typeof ACCESSOR>;

export const MESHOPT_EXTENSIONS = ['EXT_meshopt_compression', 'KHR_meshopt_compression'] as const;

const MATERIALS =
  'anisotropy clearcoat diffuse_roughness dispersion emissive_strength ior iridescence sheen specular transmission unlit volume';

export const EXTENSIONS: ReadonlySet<string> = new Set([
  ...MATERIALS.split(' ').map((name) => `KHR_materials_${name}`),
  ...MESHOPT_EXTENSIONS,
  'EXT_materials_bump',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_lights_punctual',
  'KHR_mesh_quantization',
  'KHR_texture_transform',
]);

export const lightsOf = (gltf: Gltf) => gltf.extensions?.KHR_lights_punctual?.lights ?? [];

/** Where a view's bytes are stored, if they are compressed. */
export const compressionOf = ({ extensions }: Gltf['bufferViews'][number]) =>
  extensions?.EXT_meshopt_compression ?? extensions?.KHR_meshopt_compression;

/** The nodes that are no other's child. */
export function rootsOf({ nodes }: Gltf): number[] {
  const children = new Set(nodes.flatMap((node) => node.children));
  return [...nodes.keys()].filter((index) => !children.has(index));
}
