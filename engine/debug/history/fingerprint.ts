import type { Column } from '../../core/storage/column.ts';
import type { World } from '../../schedule/world.ts';

/** About how many cells one fingerprint looks at. */
const SAMPLES = 4096;

/**
 * A number that a faithful replay of this tick gives again. It covers all of a small world's numbers, and of a large
 * one's a sample that shifts with each tick; hashing everything would cost more than most ticks. Keyframes cover the rest.
 */
export function fingerprintOf({ state: { storage, random }, clock }: World): number {
  const tables = storage.tables.list;
  const cells = tables.reduce((cells, { count, columns }) => cells + count * columns.length, 0);
  const stride = Math.ceil(cells / SAMPLES) || 1;
  const first = clock.time.tick % stride;
  let sum = random.state[0]!;
  for (const { count, columns, flags } of tables) {
    sum = sum * 0.75 + count;
    for (const column of columns) sum += sample(column, first, count, stride);
    for (const word of flags) if (word) sum += sample(word, first, count, stride);
  }
  // A resource that a script defined may have been met since, so only what differs from its default counts.
  for (const [{ layout }, { columns }] of storage.registry.resources) {
    const defaults = layout.defaults(storage.labels);
    for (const { index } of layout.leaves)
      if (columns[index]![0] !== defaults[index]) sum += sample(columns[index]!, 0, 1, 1);
  }
  return sum;
}

/** Goes by value, not by bits, because equal code may give NaNs with other bits. */
function sample(column: Column, first: number, count: number, stride: number): number {
  if (column instanceof Float32Array || column instanceof Float64Array)
    return sampleFloats(column, first, count, stride);
  if (Array.isArray(column) || column instanceof BigInt64Array) return 0;
  // Each loop meets only a few kinds of array, which keeps it in V8's compiled code.
  let sum = 0;
  if (column.BYTES_PER_ELEMENT < 4)
    for (let row = first; row < count; row += stride) sum += column[row]! * (1 + (row & 7));
  else for (let row = first; row < count; row += stride) sum += column[row]! * (1 + (row & 7));
  return sum;
}

function sampleFloats(column: Float32Array | Float64Array, first: number, count: number, stride: number): number {
  let sum = 0;
  for (let row = first; row < count; row += stride) {
    const value = column[row]!;
    sum += Math.abs(value) < 1e30 ? value * (1 + (row & 7)) : 0.5;
  }
  return sum;
}
