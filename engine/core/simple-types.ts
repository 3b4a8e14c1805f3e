import { acceptEntity, type Codec, refuse } from './codec.ts';
import { type Entity, NONE } from './handle.ts';
import type { Json } from './json.ts';
import { float, i64, integer, shortest } from './number-codecs.ts';
import { preview } from './preview.ts';

const COLOR = /^#([\da-f]{2}){3,4}$/i;

const nullIfBlank = (text: string) => (text.trim() === '' ? null : text);
const acceptBool = (value: unknown) => (typeof value === 'boolean' ? value : refuse(value, 'true or false'));
const acceptString = (value: unknown) => (typeof value === 'string' ? value : refuse(value, 'text'));

export const isBoolText = (json: Json) => /^(true|false|yes|no)$/i.test(String(json));

/** A row for each type of field that needs nothing but its name. Scripts' types come from its `zero` and its `array`. */
export const SIMPLE_CODECS = {
  f32: float('f32', Float32Array, Math.fround, shortest),
  f64: float('f64', Float64Array, (value) => value),
  i8: integer(Int8Array, 8, true),
  i16: integer(Int16Array, 16, true),
  i32: integer(Int32Array, 32, true),
  u8: integer(Uint8Array, 8, false),
  u16: integer(Uint16Array, 16, false),
  u32: integer(Uint32Array, 32, false),
  i64,
  bool: {
    array: Uint8Array,
    zero: (): boolean => false,
    accept: acceptBool,
    cell: { from: (value) => (value ? 1 : 0), to: (cell) => cell !== 0 },
    toJson: (value) => Boolean(value),
    fromJson: acceptBool,
    fromText(text) {
      if (/^(true|yes|1)$/i.test(text.trim())) return true;
      return /^(false|no|0)$/i.test(text.trim()) ? false : refuse(text, 'TRUE or FALSE');
    },
    convert(json) {
      if (isBoolText(json)) return /^[ty]/i.test(String(json));
      return Number.isNaN(Number(json)) ? undefined : Number(json) !== 0;
    },
  },
  string: { zero: () => '', accept: acceptString, toJson: String, fromJson: acceptString, convert: String },
  color: {
    array: Uint32Array,
    zero: () => 0xffffffff,
    accept: (value) => (typeof value === 'number' ? value >>> 0 : refuse(value, 'a number, 0xRRGGBBAA')),
    toJson(value) {
      const digits = (Number(value) >>> 0).toString(16).padStart(8, '0');
      return `#${digits.endsWith('ff') ? digits.slice(0, 6) : digits}`;
    },
    fromJson(json) {
      if (typeof json !== 'string' || !COLOR.test(json)) refuse(json, '"#rrggbb" or "#rrggbbaa"');
      return parseInt(json.slice(1).padEnd(8, 'f'), 16);
    },
    fromText: (text) => (COLOR.test(`#${text.trim()}`) ? `#${text.trim()}` : text.trim()),
    pattern: COLOR,
  },
  entity: {
    array: Float64Array,
    zero: (): Entity => NONE,
    accept: acceptEntity,
    toJson: (value, naming) => (value ? naming.nameOf(value as Entity) : null),
    fromJson(json, naming) {
      if (json === null) return NONE;
      return typeof json === 'string' ? naming.find(json) : refuse(json, "an entity's id, or null");
    },
    fromText: nullIfBlank,
    convert: (json) => (/^[^#]/.test(String(json)) ? json : undefined),
    remap: (value, map) => (value ? map(value as Entity) : NONE),
  },
  /** Holds any JavaScript value, and is null in files. */
  object: {
    opaque: true,
    zero: (): unknown => null,
    accept: (value) => value,
    toJson: (value) => preview(value),
    fromJson: (json) => (json === null ? null : refuse(json, 'null', ' Only a script can fill an object field.')),
    fromText: nullIfBlank,
  },
} satisfies Record<string, Codec>;
