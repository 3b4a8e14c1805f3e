// An entity of a game that says nothing of its looks is drawn as a box.
import { Material, Mesh } from '../../core/built-ins.ts';
import { defaultOf } from '../../core/field-types.ts';
import { structOf } from '../../core/field.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import { type MaterialLook, materialLookOf, type MeshLook, meshLookOf } from './looks.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';
import { matrixOffsetOf, type SpacePlacing } from './space-poses.ts';
import { holdersOf } from '../holders.ts';

export interface Marker {
  readonly mesh: MeshLook;
  readonly material: MaterialLook;
}

const BOX = meshLookOf({ ...(defaultOf(structOf(Mesh.fields)) as ValuesOf<typeof Mesh>), shadows: false });
const PLAIN = defaultOf(structOf(Material.fields)) as ValuesOf<typeof Material>;

/** `color` is 0xRRGGBBAA. */
export function markerOf(size: number, color: number): Marker {
  return { mesh: { ...BOX, size: [size, size, size] }, material: materialLookOf({ ...PLAIN, color }) };
}

/** The marker for the entities of each table, where `placing` has markers. `matrices` are in the world. */
export function markersOf(
  storage: Storage,
  { trait, markerColor }: SpacePlacing,
  matrices: Float32Array,
  size: MarkerSize,
): ((table: Table) => Marker) | undefined {
  if (!markerColor) return undefined;
  const placed = holdersOf(storage, trait);
  const across = size.fitTo(placed.length, (index, axis) => matrices[matrixOffsetOf(placed[index]!) + 12 + axis]!);
  return (table) => markerOf(across, markerColor(table));
}

/** A world is at least and at most so many markers across. */
const FEWEST = 8;
const MOST = 250;
/** How many places tell how wide a world is. */
const SAMPLE = 200;

/** A game's unit may be a metre or a mile. A marker is 1 across where that can be seen, and seldom changes its size. */
export class MarkerSize {
  private size = 1;

  /** `coordinate` gives one axis of one of `count` places. */
  fitTo(count: number, coordinate: (index: number, axis: number) => number): number {
    const length = Math.min(count, SAMPLE);
    const spreads = [0, 1, 2].map((axis) =>
      spreadOf(Array.from({ length }, (_, at) => coordinate(Math.floor((at * count) / length), axis))),
    );
    const spread = Math.max(...spreads);
    const across = spread / this.size;
    // A few entities that stand close together say nothing of the unit.
    const isTooLarge = across < FEWEST && spread > 0 && count > FEWEST * FEWEST;
    if (isTooLarge || across > MOST) this.size = spread / Math.sqrt(FEWEST * MOST);
    return this.size;
  }
}

/** How far apart numbers lie, without the outermost, since a camera or a light may hang far outside a world. */
export function spreadOf(numbers: readonly number[]): number {
  const sorted = numbers.filter(Number.isFinite).sort((a, b) => a - b);
  const outer = Math.floor(sorted.length / 5);
  return (sorted.at(-1 - outer) ?? 0) - (sorted[outer] ?? 0);
}
