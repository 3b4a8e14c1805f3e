// Data as JSON and back, exactly. Every array in the JSON starts with a tag that says what it stands for.
import { describe, type Path, ValueError } from '../errors.ts';
import { type Json, mapValues, own } from '../json.ts';
import { floatToJson } from '../number-codecs.ts';

const ARRAYS = {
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
};
const MAX_DEPTH = 200;

/** Throws a ValueError for a function, an instance of a class or a cycle. */
export function toPortable(value: unknown, path: Path = []): Json {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return ['undefined'];
  if (typeof value === 'bigint') return ['bigint', String(value)];
  if (typeof value === 'number') return typeof floatToJson(value) === 'number' ? value : ['number', floatToJson(value)];
  if (path.length > MAX_DEPTH) throw new ValueError('holds itself, or is nested too deeply.', path.slice(0, 8));
  const items = (items: Iterable<unknown>) =>
    Array.from(items, (item, index) => toPortable(item, typeof item === 'object' ? [...path, index] : path));
  if (Array.isArray(value)) return ['list', items(value)];
  if (value instanceof Map) return ['map', items(value)];
  if (value instanceof Set) return ['set', items(value)];
  if (value instanceof Date) return ['date', toPortable(value.getTime())];
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) {
    return mapValues(value as Record<string, unknown>, (member, key) => toPortable(member, [...path, key]));
  }
  const { name } = prototype.constructor;
  if (ArrayBuffer.isView(value) && own(ARRAYS, name)) return [name, toBase64(value)];
  throw new ValueError(
    `is ${typeof value === 'function' ? 'a function' : `a ${name}`}, which is not plain data.`,
    path,
  );
}

export function fromPortable(json: Json): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (!Array.isArray(json)) return mapValues(json as Record<string, Json>, fromPortable);
  const [tag, body] = json as [string, Json];
  const items = () => (body as Json[]).map(fromPortable);
  switch (tag) {
    case 'undefined':
      return undefined;
    case 'bigint':
      return BigInt(body as string);
    case 'number':
      return Number(body);
    case 'list':
      return items();
    case 'map':
      return new Map(items() as [unknown, unknown][]);
    case 'set':
      return new Set(items());
    case 'date':
      return new Date(fromPortable(body) as number);
  }
  const Typed = own(ARRAYS, tag);
  if (!Typed) throw new ValueError(`has the unknown tag ${describe(tag)}.`);
  return new Typed(fromBase64(body as string).buffer);
}

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const pieces: string[] = [];
  // Spreading a typed array is many times slower.
  for (let at = 0; at < byteLength; at += 8192)
    pieces.push(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(''));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
