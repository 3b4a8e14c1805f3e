import { describe, ValueError } from './errors.ts';
import { type Entity, handleText, NONE, parseHandle } from './handle.ts';
import type { Json } from './json.ts';

export type NumberArray =
  Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array;
export type TypedArray = NumberArray | BigInt64Array;
export type ArrayType = new (length: number) => TypedArray;

/** How entities are named in files and debug views: by id, or else by handle text. */
export interface Naming {
  find(name: string): Entity;
  nameOf(entity: Entity): string;
}

/** Knows no ids, so every entity goes by its handle. */
export const BY_HANDLE: Naming = { find: parseHandle, nameOf: handleText };

/** What a type of number holds. The ends are bigints where its values are. */
export interface Limits {
  readonly whole: boolean;
  readonly least: number | bigint;
  readonly most: number | bigint;
}

/**
 * All that the engine knows about one field's type. A value has three forms: the *value* that scripts see, the *cell*
 * that a column holds, and the *JSON* of files and debug views. What does not fit throws a ValueError.
 */
export interface Codec {
  /** The column's array. Without one, cells are kept in a plain array. */
  readonly array?: ArrayType;
  /** True where a value can hold objects that are not ours to copy, save or rewind. */
  readonly opaque?: boolean;
  /** Present on a number, which may have bounds, and be summed and ordered. */
  readonly limits?: Limits;
  /** The value of a field that declares no default. Its type is the one that scripts see. */
  zero(naming: Naming): unknown;
  /** Checks a script's value and returns a deep copy, rounded as it will be stored. A struct may lack fields. */
  accept(value: unknown): unknown;
  /** Present where a cell differs from its value. */
  readonly cell?: { from(value: unknown): number; to(cell: unknown): unknown };
  /** Present where a value can be changed in place, and so must not be shared. */
  copy?(value: unknown): unknown;
  toJson(value: unknown, naming: Naming): Json;
  /** A struct may lack fields, except inside a list, where it gets their defaults. */
  fromJson(json: unknown, naming: Naming): unknown;
  /** The JSON that a spreadsheet's cell spells, yet to be checked. By default, its text. Not asked of a number. */
  fromText?(text: string): Json;
  /** An imported column whose cells all match this gets the type. */
  readonly pattern?: RegExp;
  /** What another type's JSON becomes when its field takes this type. By default, itself. It is dropped if it does not fit. */
  convert?(json: Json): Json | undefined;
  /** Present where a value can hold handles. Returns a copy with each replaced. */
  remap?(value: unknown, map: (entity: Entity) => Entity): unknown;
}

export function refuse(value: unknown, wanted: string, advice = ''): never {
  throw new ValueError(`must be ${wanted}, not ${describe(value)}.${advice}`);
}

export function acceptEntity(value: unknown): Entity {
  if (value === null) return NONE;
  return Number.isSafeInteger(value) && (value as number) >= 0 ? (value as Entity) : refuse(value, 'an entity, or 0');
}
