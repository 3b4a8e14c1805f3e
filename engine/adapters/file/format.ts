// A game's recording as a file. docs/formats.md has the layout. Add to the lists here only at their ends.
import { UsageError } from '../../core/errors.ts';
import { formatCount, formatSize } from '../../project/limits.ts';
import { fault, field } from '../../protocol/project-shapes.ts';
import { count, list, maybe, oneOf, pair, shape, text, texts, type TypeOf } from '../../protocol/shapes.ts';

export const MAGIC = 'ORRYTAPE';
export const TAPE_VERSION = 1;

export const TAPE_LIMITS = {
  bytes: 2 ** 30,
  columns: 10_000,
  /** The length of one column. */
  slots: 2 ** 22,
  /** Ticks, moments, changes and values outside typed arrays, all together. Each takes more memory than its bytes. */
  parts: 2 ** 26,
  /** Lists and objects inside one another in one value. */
  nesting: 32,
} as const;

export function checkTapeSize(bytes: number): void {
  if (bytes > TAPE_LIMITS.bytes)
    throw new UsageError(`The recording is larger than the limit of ${formatSize(TAPE_LIMITS.bytes)}.`);
}

export function checkTapeLimit(limit: 'columns' | 'slots' | 'parts', found: number): void {
  const names = { columns: 'fields', slots: 'entities', parts: 'single values' };
  if (found > TAPE_LIMITS[limit])
    throw new UsageError(
      `The recording has more than the limit of ${formatCount(TAPE_LIMITS[limit])} ${names[limit]}.`,
    );
}

export const header = shape({
  name: text,
  engine: text,
  firstTick: count,
  /** All but the ids, which come first. */
  columns: list(
    shape({
      role: oneOf('has', 'value'),
      path: list(text, 1),
      type: field,
      meaning: maybe(oneOf('relation', 'hierarchy', 'prefab')),
    }),
  ),
  writers: list(pair(text, texts)),
  problems: texts,
  errors: list(shape({ tick: count, fault })),
});
export type Header = TypeOf<typeof header>;

export const AUTHOR_KINDS = ['system', 'user', 'game', 'several'] as const;

/** How a change is stored: as some slots' values, as all slots' values, or from ARRAY on as one of ARRAYS. */
export const FORM = { sparse: 0, whole: 1, array: 2 } as const;
export const ARRAYS = [
  Float32Array,
  Float64Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Uint8Array,
  Uint8ClampedArray,
  Uint16Array,
  Uint32Array,
  BigInt64Array,
  BigUint64Array,
] as const;

/** What a value starts with. From `known` on, it stands for a text or a preview that has been met before. */
export const TAG = {
  missing: 0,
  false: 1,
  true: 2,
  count: 3,
  float: 4,
  bigint: 5,
  text: 6,
  list: 7,
  entity: 8,
  members: 9,
  preview: 10,
  known: 32,
} as const;
