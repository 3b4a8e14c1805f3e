import { Appearance } from '../core/built-ins.ts';
import type { Entity } from '../core/handle.ts';
import { has, optional } from '../core/query/terms.ts';
import { inspect } from '../debug/inspect.ts';
import type { World } from '../schedule/world.ts';
import type { Addition, Chunk } from './chunk.ts';
import { cutsOf, Palette } from './cuts.ts';
import { detailsOf } from './details/collect.ts';
import type { Detail } from './details/kinds.ts';
import { type FrameColumns, emptyFrame, type Frame, MARKER, type Rectangle, UNCOLORED } from './frame.ts';
import type { WorldPoses } from './marks.ts';
import { offsetOf, ROTATION, SCALE_X, SCALE_Y, X, Y } from './poses.ts';
import type { Placing } from './placing.ts';

export interface Sight {
  readonly area: Rectangle;
  readonly leavesOut?: (entity: Entity) => boolean;
  /** These are drawn outside the area too. */
  readonly always?: ReadonlySet<Entity>;
}

/** For each layer, how many entities it has, or later the place of its next. */
type Layers = Map<number, number>;

/**
 * What is in sight, back to front. It goes over the world twice: to count what is on each layer, and to write it
 * straight to its place. A frame may hold a million entities, so each pass is one plain loop over columns.
 */
export function drawnOf(world: World, { placing, poses }: WorldPoses, sight: Sight): Omit<Frame, 'links'> {
  const { step, alpha } = world.clock.time;
  const time = (step + alpha) / world.clock.steadyHz;
  const palette = new Palette();
  const details: Detail[] = [];
  const parts = chunksOf(world, placing).map((plain) => {
    const detailed = detailsOf(world, plain, poses, details);
    const additions = [cutsOf(plain, poses, palette, time), detailed].filter((each) => each !== undefined);
    return { chunk: detailed?.layer ? { ...plain, layer: detailed.layer } : plain, additions };
  });
  const layers: Layers = new Map();
  for (const { chunk, additions } of parts) {
    markInArea(chunk, poses, sight.area);
    for (const addition of additions) addition.mark(sight.area);
    markExceptions(world, chunk, sight);
    countLayers(chunk, layers);
  }
  let count = 0;
  for (const [layer, size] of [...layers].sort(([a], [b]) => a - b)) {
    layers.set(layer, count);
    count += size;
  }

  const drawn = emptyFrame(count);
  for (const { chunk, additions } of parts) write(chunk, additions, poses, layers, palette, drawn);
  const { sprites, cuts } = palette;
  return {
    ...drawn,
    sprites,
    time,
    cuts: cuts.some(Boolean) ? cuts : undefined,
    details: details.length > 0 ? details.sort((a, b) => a.index - b.index) : undefined,
  };
}

function chunksOf(world: World, placing: Placing): Chunk[] {
  const chunks: Chunk[] = [];
  inspect(world, () =>
    world.query(has(placing.trait), optional(Appearance)).chunks((start, end, look, entities) => {
      const table = world.state.storage.tableOf(entities[start]!)!;
      const { width, height, color, shape, layer, sprite } =
        look ?? markers(end, placing.markerSize, placing.markerColor?.(table));
      chunks.push({
        table,
        start,
        end,
        entities,
        width,
        height,
        color,
        shape,
        layer,
        sprite,
        seen: new Uint8Array(end),
      });
    }),
  );
  return chunks;
}

/** The looks of entities that have no Appearance. */
function markers(count: number, size: number, color = UNCOLORED) {
  const sizes = new Float32Array(count).fill(size);
  return {
    width: sizes,
    height: sizes,
    color: new Uint32Array(count).fill(color),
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

function write(
  chunk: Chunk,
  additions: readonly Addition[],
  poses: Float32Array,
  layers: Layers,
  palette: Palette,
  drawn: FrameColumns,
): void {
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
    if (sprite !== '') drawn.sprite[index] = palette.indexOfWhole(sprite);
    for (let each = 0; each < additions.length; each++) additions[each]!.amend(row, drawn, index);
    index++;
  }
  layers.set(current, index);
}
