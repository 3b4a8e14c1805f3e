// The fields of the built-ins of a world in three dimensions.
import type { Fields } from './field.ts';

const ONE = { type: 'f32', default: 1, step: 0.1 } as const;
const LENGTH = { type: 'f32', step: 0.1 } as const;
const SHARE = { type: 'f32', min: 0, max: 1, step: 0.05 } as const;

export const TRANSFORM_3D_FIELDS = {
  x: LENGTH,
  y: LENGTH,
  z: LENGTH,
  rotationX: { type: 'f32', doc: 'Pitch. An entity is turned about y, then about its own x, then about its own z.' },
  rotationY: { type: 'f32', doc: 'Yaw.' },
  rotationZ: { type: 'f32', doc: 'Roll.' },
  scaleX: ONE,
  scaleY: ONE,
  scaleZ: ONE,
} as const satisfies Fields;

export const MESH_FIELDS = {
  shape: {
    type: 'enum',
    values: ['box', 'sphere', 'cylinder', 'cone', 'capsule', 'plane'],
    doc: 'Each has its middle at the entity and stands along y. A plane lies flat and faces up.',
  },
  model: {
    type: 'struct',
    fields: {
      asset: { type: 'string', doc: 'The path of a .glb or .gltf file.' },
      mesh: { type: 'string', doc: "The name of one of the file's meshes. With none, it is the first." },
    },
    doc: 'A mesh of a model, in place of the shape. Width, height and depth then multiply its size.',
  },
  width: { ...ONE, min: 0, doc: 'Along x. Unlike a scale, the size does not pass to children.' },
  height: { ...ONE, min: 0 },
  depth: { ...ONE, min: 0 },
  shadows: { type: 'bool', default: true, doc: 'Whether it casts them. Every mesh receives them.' },
} as const satisfies Fields;

const TEXTURES = {
  color: { type: 'string', doc: "An image's path. It is multiplied by the colour." },
  normal: 'string',
  metalRough: { type: 'string', doc: 'As in glTF: green is multiplied by the roughness, and blue by the metalness.' },
  emission: 'string',
  filter: { type: 'enum', values: ['smooth', 'crisp'] },
  wrap: { type: 'enum', values: ['repeat', 'mirror', 'clamp'] },
  repeatX: ONE,
  repeatY: ONE,
} as const satisfies Fields;

export const MATERIAL_FIELDS = {
  color: 'color',
  metalness: SHARE,
  roughness: { ...SHARE, default: 0.6 },
  emission: { type: 'color', default: '#000000', doc: 'Light of its own, which lights nothing else.' },
  emissionStrength: { ...ONE, min: 0 },
  opacity: { ...SHARE, default: 1 },
  doubleSided: 'bool',
  textures: { type: 'struct', fields: TEXTURES },
} as const satisfies Fields;

export const LIGHT_FIELDS = {
  kind: {
    type: 'enum',
    values: ['directional', 'point', 'spot', 'environment'],
    doc: "A directional or a spot light shines along the entity's -z. An environment shines from all around.",
  },
  color: 'color',
  intensity: {
    type: 'f32',
    default: 3,
    min: 0,
    step: 0.1,
    doc: 'A point or a spot light gives this much at a distance of 1.',
  },
  range: {
    ...LENGTH,
    min: 0,
    doc: 'How far a point or a spot light reaches, or how far around itself a directional one casts shadows. 0 is no limit.',
  },
  cone: { type: 'f32', default: 60, min: 0, max: 180, doc: "The width of a spot light's beam, in degrees." },
  softness: { ...SHARE, default: 0.3, doc: "The share of a spot light's beam over which it fades." },
  shadows: 'bool',
  image: {
    type: 'string',
    doc: 'For an environment: a panorama, such as an .hdr. With none, it is a plain sky over a dark ground.',
  },
  backdrop: { type: 'bool', doc: 'Shows an environment behind the world.' },
} as const satisfies Fields;

export const CAMERA_3D_FIELDS = {
  projection: { type: 'enum', values: ['perspective', 'orthographic'] },
  fieldOfView: { type: 'f32', default: 50, min: 1, max: 179, doc: 'From top to bottom, in degrees.' },
  height: { type: 'f32', default: 10, min: 0, step: 0.1, doc: 'Of an orthographic view.' },
  near: { type: 'f32', default: 0.1, min: 0, step: 0.1 },
  far: { type: 'f32', default: 1000, min: 0 },
  background: { type: 'color', default: '#101319' },
  active: { type: 'bool', default: true, doc: 'The first active camera is the one in use.' },
} as const satisfies Fields;
