import { Camera } from '../built-ins.ts';
import type { Box, Point } from '../geometry.ts';
import { type Entity, slotOf } from '../handle.ts';
import type { Storage } from '../storage/storage.ts';
import type { ValuesOf } from '../value-types.ts';

/** What the game's camera takes in: `x` and `y` are its middle. */
export interface CameraView extends Box {
  /** 0xRRGGBBAA. */
  readonly background: number;
}

function firstActive({ registry, tables }: Storage): Entity | undefined {
  if (!registry.traits.has(Camera)) return undefined;
  let first: Entity | undefined;
  for (const table of tables.list) {
    const { active } = (table.block(Camera)?.view ?? {}) as { active?: Uint8Array };
    for (let row = 0; active && row < table.count; row++) {
      const entity = table.entities[row]!;
      if (active[row] && (first === undefined || slotOf(entity) < slotOf(first))) first = entity;
    }
  }
  return first;
}

/** The middle of a view of this `length` that keeps between two edges. One that is too long for them is centred. */
function keptWithin(middle: number, length: number, low: number, high: number): number {
  if (!(high > low)) return middle;
  return high - low <= length ? (low + high) / 2 : Math.min(high - length / 2, Math.max(low + length / 2, middle));
}

/** What the camera in use takes in. It depends on nothing but the world as it is now. */
export function cameraOf(storage: Storage, pointOf: (entity: Entity) => Point): CameraView | undefined {
  const entity = firstActive(storage);
  if (entity === undefined) return undefined;
  const { width, height, background, follow, bounds } = storage.read(entity, Camera) as ValuesOf<typeof Camera>;
  const { x, y } = pointOf(storage.tableOf(follow) ? follow : entity);
  if (!(width > 0 && height > 0 && Number.isFinite(x + y + width + height))) return undefined;
  return {
    x: keptWithin(x, width, bounds.left, bounds.right),
    y: keptWithin(y, height, bounds.top, bounds.bottom),
    width,
    height,
    background,
  };
}
