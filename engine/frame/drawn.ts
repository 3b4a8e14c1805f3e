import { Appearance } from '../core/built-ins.ts';
import type { Entity } from '../core/handle.ts';
import { has, optional } from '../core/query/terms.ts';
import { inspect } from '../debug/inspect.ts';
import type { World } from '../schedule/world.ts';
import { emptyFrame, type Frame, MARKER, type Rectangle } from './frame.ts';
import type { WorldPoses } from './marks.ts';
import { offsetOf, ROTATION, SCALE_X, SCALE_Y, X, Y } from './poses.ts';

export interface Sight {
  readonly area: Rectangle;
  readonly leavesOut?: (entity: Entity) => boolean;
  /** These are drawn outside the area too. */
  readonly always?: ReadonlySet<Entity>;
}

/** Some rows of one table, with the columns of Appearance. */
interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly entities: Float64Array;
  readonly width: Float32Array;
  readonly height: Float32Array;
  readonly color: Uint32Array;
  readonly shape: ArrayLike<number>;
  readonly layer: ArrayLike<number>;
  readonly sprite: readonly string[];
  /** By row, 1 for each that is drawn. */
  readonly seen: Uint8Array;
}

/** For each layer, how many entities it has, or later the place of its next. */
type Layers = Map<number, number>;
type Columns = ReturnType<typeof emptyFrame>;

/**
 * What is in sight, back to front. It goes over the world twice: to count what is on each layer, and to write it
 * straight to its place. A frame may hold a million entities, so each pass is one plain loop over columns.
 */
export function drawnOf(world: World, { placing, poses }: WorldPoses, sight: Sight): Omit<Frame, 'links'> {
  const chunks: Chunk[] = [];
  inspect(world, () =>
    world.query(has(placing.trait), optional(Appearance)).chunks((start, end, look, entities) => {
      const { width, height, color, shape, layer, sprite } = look ?? markers(end, placing.markerSize);
      chunks.push({ start, end, entities, width, height, color, shape, layer, sprite, seen: new Uint8Array(end) });
    }),
  );
  const layers: Layers = new Map();
  for (const chunk of chunks) {
    markInArea(chunk, poses, sight.area);
    markExceptions(world, chunk, sight);
    countLayers(chunk, layers);
  }
  let count = 0;
  for (const [layer, size] of [...layers].sort(([a], [b]) => a - b)) {
    layers.set(layer, count);
    count += size;
  }

  const drawn = emptyFrame(count);
  const sprites = new Map([['', 0]]);
  for (const chunk of chunks) write(chunk, poses, layers, sprites, drawn);
  return { ...drawn, sprites: [...sprites.keys()] };
}

/** The looks of entities that have no Appearance. */
function markers(count: number, size: number) {
  const sizes = new Float32Array(count).fill(size);
  return {
    width: sizes,
    height: sizes,
    color: new Uint32Array(count).fill(0xffffffff),
    shape: new Uint8Array(count).fill(MARKER),
    layer: new Int32Array(count),
    sprite: new Array<string>(count).fill(''),
  };
}

function markInArea({ start, end, entities, width, height, seen }: Chunk, poses: Float32Array, area: Rectangle): void {
  const { left, top, right, bottom } = area;
  for (let row = start; row < end; row++) {
    const at = offsetOf(entities[row]!);
    const reach = (Math.abs(width[row]! * poses[at + SCALE_X]!) + Math.abs(height[row]! * poses[at + SCALE_Y]!)) / 2;
    const x = poses[at + X]!;
    const y = poses[at + Y]!;
    if (x + reach >= left && x - reach <= right && y + reach >= top && y - reach <= bottom) seen[row] = 1;
  }
}

function markExceptions({ state: { storage } }: World, { start, end, entities, seen }: Chunk, sight: Sight): void {
  const { always = [], leavesOut } = sight;
  for (const entity of always) if (storage.tableOf(entity)?.entities === entities) seen[storage.rowOf(entity)] = 1;
  if (leavesOut) for (let row = start; row < end; row++) if (seen[row] && leavesOut(entities[row]!)) seen[row] = 0;
}

function countLayers({ start, end, layer, seen }: Chunk, layers: Layers): void {
  for (let row = start; row < end;) {
    const current = layer[row]!;
    let size = 0;
    for (; row < end && layer[row] === current; row++) size += seen[row]!;
    layers.set(current, (layers.get(current) ?? 0) + size);
  }
}

function write(chunk: Chunk, poses: Float32Array, layers: Layers, sprites: Map<string, number>, drawn: Columns): void {
  const { start, end, entities, layer, seen } = chunk;
  const { handles, x, y, rotation, width, height, color, shape } = drawn;
  let current = layer[start]!;
  let index = layers.get(current)!;
  for (let row = start; row < end; row++) {
    if (seen[row] === 0) continue;
    if (layer[row] !== current) {
      layers.set(current, index);
      current = layer[row]!;
      index = layers.get(current)!;
    }
    const at = offsetOf(entities[row]!);
    handles[index] = entities[row]!;
    x[index] = poses[at + X]!;
    y[index] = poses[at + Y]!;
    // New memory is zero already, and costs time only where it is written to.
    if (poses[at + ROTATION] !== 0) rotation[index] = poses[at + ROTATION]!;
    width[index] = chunk.width[row]! * poses[at + SCALE_X]!;
    height[index] = chunk.height[row]! * poses[at + SCALE_Y]!;
    color[index] = chunk.color[row]!;
    shape[index] = chunk.shape[row]!;
    const sprite = chunk.sprite[row]!;
    if (sprite !== '') drawn.sprite[index] = sprites.get(sprite) ?? sprites.set(sprite, sprites.size).size - 1;
    index++;
  }
  layers.set(current, index);
}
