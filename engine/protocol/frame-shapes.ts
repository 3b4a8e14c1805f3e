// What is drawn of a world, as the protocol carries it.
import type { Cut } from '../frame/cuts.ts';
import type { CameraView, EntitySet, Frame, FrameRequest, Reference, Size } from '../frame/frame.ts';
import type { ListedLayer } from '../frame/layers.ts';
import type { Placed, SpacePlace } from '../frame/placements.ts';
import type { FieldLabel, ShownField, ShownSpace } from '../frame/shown.ts';
import { detail } from './detail-shapes.ts';
import { matrix, point, pose, pose3D, rectangle } from './place-shapes.ts';
import { field } from './project-shapes.ts';
import { bool, count, json, list, maybe, number, orNull, shapeOf, text, texts, typedArray } from './shapes.ts';

export const placed = shapeOf<Placed>({
  ref: text,
  parent: maybe(text),
  local: maybe(pose),
  world: pose,
  frame: pose,
  anchor: maybe(point),
  carried: bool,
  space: maybe(shapeOf<SpacePlace>({ local: maybe(pose3D), frame: matrix })),
});
export const listedLayer = shapeOf<ListedLayer>({
  ref: text,
  name: text,
  level: maybe(text),
  asset: text,
  version: text,
  pose,
  area: maybe(rectangle),
  hasNames: bool,
});
export const entitySet = maybe(
  shapeOf<EntitySet>({ families: maybe(texts), spawners: maybe(texts), configs: maybe(texts) }),
);

const sides = { width: number, height: number };
const size = shapeOf<Size>(sides);
const cut = shapeOf<Cut>({
  x: number,
  y: number,
  ...sides,
  trim: maybe(rectangle),
  pivotX: number,
  pivotY: number,
  flipX: bool,
  flipY: bool,
  crisp: bool,
  repeat: maybe(size),
});

const shownField = shapeOf<ShownField>({
  index: count,
  ref: text,
  trait: text,
  field: text,
  spec: field,
  value: json,
  pose,
  parent: pose,
  corner: pose,
  space: maybe(shapeOf<ShownSpace>({ entity: matrix, parent: matrix })),
});

/** The fields that show in any view. */
export const FIELDS = {
  shown: maybe(list(shownField)),
  labels: maybe(list(shapeOf<FieldLabel>({ index: count, trait: text, text }))),
};

/** What any view says of the entities that it asks for. */
export const MARKS = {
  selected: texts,
  marked: entitySet,
  matching: maybe(text),
  hidden: entitySet,
  locked: entitySet,
};
export const frameRequest = shapeOf<FrameRequest>({ area: rectangle, through: maybe(size), ...MARKS });

export const frame = shapeOf<Frame>(
  {
    count,
    handles: typedArray('Float64Array'),
    x: typedArray('Float32Array'),
    y: typedArray('Float32Array'),
    rotation: typedArray('Float32Array'),
    width: typedArray('Float32Array'),
    height: typedArray('Float32Array'),
    color: typedArray('Uint32Array'),
    shape: typedArray('Uint8Array'),
    sprite: typedArray('Uint32Array'),
    sprites: texts,
    cuts: maybe(list(orNull(cut))),
    details: maybe(list(detail)),
    time: maybe(number),
    camera: maybe(shapeOf<CameraView>({ x: number, y: number, ...sides, background: count })),
    state: typedArray('Uint8Array'),
    links: list(shapeOf<Reference>({ from: point, to: point, trait: text, label: text })),
    ...FIELDS,
  },
  (frame) =>
    Object.values(frame).every(
      (column) => !ArrayBuffer.isView(column) || (column as Uint8Array).length === frame.count,
    ) &&
    [frame.details, frame.shown, frame.labels].every((items = []) => items.every(({ index }) => index < frame.count)),
);
