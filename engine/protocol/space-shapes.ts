// What is drawn of a world in three dimensions, as the protocol carries it.
import { Camera3D, Light, Material, Mesh } from '../core/built-ins.ts';
import type { AnyTrait } from '../core/definitions.ts';
import { isRecord } from '../core/json.ts';
import type { Vector } from '../core/space/matrix.ts';
import type {
  MeshBatch,
  Finish,
  Form,
  Rig,
  Rigging,
  SpaceCamera,
  SpaceFrame,
  SpaceLight,
  SpaceRequest,
  Sphere,
} from '../frame/space/space-frame.ts';
import { FIELDS, MARKS } from './frame-shapes.ts';
import { bool, count, list, maybe, number, passing, type Shape, shapeOf, text, typedArray } from './shapes.ts';
import type { Reference } from '../frame/frame.ts';

/** The values of a built-in, as scripts have them, with some `more` numbers. */
function valuesOf<T>({ layout }: AnyTrait, ...more: string[]): Shape<T> {
  return passing<T>((value) => {
    if (!isRecord(value) || !more.every((name) => typeof value[name] === 'number')) return false;
    try {
      layout.encode(Object.fromEntries(Object.entries(value).filter(([name]) => !more.includes(name))));
      return true;
    } catch {
      return false;
    }
  });
}

const AXES = { x: number, y: number, z: number };
const vector = shapeOf<Vector>(AXES);
const batch = shapeOf<MeshBatch>({
  key: text,
  start: count,
  count,
  form: valuesOf<Form>(Mesh, 'length'),
  finish: maybe(valuesOf<Finish>(Material)),
  mirrored: bool,
});

const rig = shapeOf<Rig>(
  { member: count, matrix: list(number), asset: text, clip: text, seconds: number, loop: bool },
  ({ matrix }) => matrix.length === 16,
);
const rigging = shapeOf<Rigging>(
  {
    rigs: list(rig),
    indexes: typedArray('Int32Array'),
    parents: typedArray('Int32Array'),
    owners: typedArray('Int32Array'),
    nodes: list(text),
    poses: typedArray('Float32Array'),
    sizes: typedArray('Float32Array'),
  },
  ({ rigs, indexes, parents, owners, nodes, poses, sizes }) =>
    [indexes.length, parents.length, owners.length, poses.length / 9, sizes.length / 3].every(
      (length) => length === nodes.length,
    ) &&
    parents.every((parent, member) => parent < member) &&
    owners.every((owner) => owner in rigs) &&
    rigs.every(({ member }) => member < nodes.length),
);

export const spaceRequest = shapeOf<SpaceRequest>(MARKS);

export const spaceFrame = shapeOf<SpaceFrame>(
  {
    count,
    handles: typedArray('Float64Array'),
    matrices: typedArray('Float32Array'),
    colors: typedArray('Float32Array'),
    state: typedArray('Uint8Array'),
    batches: list(batch),
    lights: list(valuesOf<SpaceLight>(Light, 'index')),
    cameras: list(valuesOf<SpaceCamera>(Camera3D, 'index')),
    casters: maybe(shapeOf<Sphere>({ ...AXES, radius: number })),
    rigging: maybe(rigging),
    groups: maybe(typedArray('Int32Array')),
    links: list(shapeOf<Reference<Vector>>({ from: vector, to: vector, trait: text, label: text })),
    time: number,
    ...FIELDS,
  },
  ({ count, handles, matrices, colors, state, batches, lights, cameras }) =>
    [handles.length, matrices.length / 16, colors.length / 3, state.length].every((length) => length === count) &&
    batches.every((each) => each.start + each.count <= count) &&
    [...lights, ...cameras].every(({ index }) => index < count),
);
