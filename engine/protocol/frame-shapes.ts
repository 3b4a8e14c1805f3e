// What is drawn of a world, as the protocol carries it.
import type { Pose } from '../core/pose.ts';
import type { EntitySet, Frame, FrameRequest, Point, Rectangle, Reference } from '../frame/frame.ts';
import type { Placed } from '../frame/placements.ts';
import { bool, count, list, maybe, number, shapeOf, text, texts, typedArray } from './shapes.ts';

const point = shapeOf<Point>({ x: number, y: number });
const pose = shapeOf<Pose>({ x: number, y: number, rotation: number, scaleX: number, scaleY: number });
export const rectangle = shapeOf<Rectangle>({ left: number, top: number, right: number, bottom: number });
export const placed = shapeOf<Placed>({
  ref: text,
  parent: maybe(text),
  local: maybe(pose),
  world: pose,
  frame: pose,
  carried: bool,
});
export const entitySet = maybe(
  shapeOf<EntitySet>({ families: maybe(texts), spawners: maybe(texts), configs: maybe(texts) }),
);

export const frameRequest = shapeOf<FrameRequest>({
  area: rectangle,
  selected: texts,
  marked: entitySet,
  matching: maybe(text),
  hidden: entitySet,
  locked: entitySet,
});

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
    state: typedArray('Uint8Array'),
    links: list(shapeOf<Reference>({ from: point, to: point, trait: text, label: text })),
  },
  (frame) =>
    Object.values(frame).every(
      (column) => !ArrayBuffer.isView(column) || (column as Uint8Array).length === frame.count,
    ),
);
