import { acceptEntity, BY_HANDLE, type Codec, type Naming, refuse } from './codec.ts';
import { describe, UsageError, ValueError, within } from './errors.ts';
import { type EnumField, expand, type FieldSpec, type FieldType, type SimpleType } from './field.ts';
import type { Field, ListField, StructField } from './field.ts';
import { type Entity, NONE } from './handle.ts';
import { isRecord, type Json, mapValues, own } from './json.ts';
import { suggest } from './nearest.ts';
import { NUMBER_CODECS } from './number-codecs.ts';
import { preview } from './preview.ts';

type Values = Readonly<Record<string, unknown>>;

const acceptBool = (value: unknown) => (typeof value === 'boolean' ? value : refuse(value, 'true or false'));
const acceptString = (value: unknown) => (typeof value === 'string' ? value : refuse(value, 'text'));

const SIMPLE_CODECS: Readonly<Record<SimpleType, Codec>> = {
  ...NUMBER_CODECS,
  bool: {
    array: Uint8Array,
    zero: () => false,
    accept: acceptBool,
    cell: { from: (value) => (value ? 1 : 0), to: (cell) => cell !== 0 },
    toJson: (value) => Boolean(value),
    fromJson: acceptBool,
  },
  string: { zero: () => '', accept: acceptString, toJson: (value) => String(value), fromJson: acceptString },
  color: {
    array: Uint32Array,
    zero: () => 0xffffffff,
    accept: (value) => (typeof value === 'number' ? value >>> 0 : refuse(value, 'a number, 0xRRGGBBAA')),
    toJson(value) {
      const digits = (Number(value) >>> 0).toString(16).padStart(8, '0');
      return `#${digits.endsWith('ff') ? digits.slice(0, 6) : digits}`;
    },
    fromJson(json) {
      if (typeof json !== 'string' || !/^#([\da-f]{2}){3,4}$/i.test(json)) refuse(json, '"#rrggbb" or "#rrggbbaa"');
      return parseInt(json.slice(1).padEnd(8, 'f'), 16);
    },
  },
  entity: {
    array: Float64Array,
    zero: () => NONE,
    accept: acceptEntity,
    toJson: (value, naming) => (value ? naming.nameOf(value as Entity) : null),
    fromJson(json, naming) {
      if (json === null) return NONE;
      return typeof json === 'string' ? naming.find(json) : refuse(json, "an entity's id, or null");
    },
    remap: (value, map) => (value ? map(value as Entity) : NONE),
  },
  object: {
    opaque: true,
    zero: () => null,
    accept: (value) => value,
    toJson: preview,
    fromJson: (json) => (json === null ? null : refuse(json, 'null', ' Only a script can fill an object field.')),
  },
};

function enumCodec({ values }: EnumField): Codec {
  const indexes = new Map<unknown, number>(values.map((value, index) => [value, index]));
  const accept = (value: unknown) =>
    indexes.has(value) ? value : refuse(value, "one of its enum's values", suggest(String(value), values));
  return {
    array: values.length <= 256 ? Uint8Array : Uint32Array,
    zero: () => values[0],
    accept,
    cell: { from: (value) => indexes.get(value)!, to: (cell) => values[cell as number] ?? cell },
    toJson: (value) => String(value),
    fromJson: accept,
  };
}

function listCodec({ of }: ListField): Codec {
  const item = codecOf(of);
  const convert = (list: unknown, naming: Naming, each: (value: unknown) => unknown) => {
    if (!Array.isArray(list)) refuse(list, 'a list');
    return Array.from(list, (value, index) => {
      try {
        return expand(of).type === 'struct' ? overlay(of, defaultOf(of, naming), each(value)) : each(value);
      } catch (error) {
        throw within(error, index);
      }
    });
  };
  const { copy, remap } = item;
  return {
    opaque: item.opaque,
    zero: () => [],
    accept: (list) => convert(list, BY_HANDLE, item.accept),
    copy: (list) => (copy ? (list as unknown[]).map(copy) : (list as unknown[]).slice()),
    toJson: (list, naming) => Array.from(list as unknown[], (value) => item.toJson(value, naming)),
    fromJson: (list, naming) => convert(list, naming, (json) => item.fromJson(json, naming)),
    remap: remap && ((list, map) => (list as unknown[]).map((value) => remap(value, map))),
  };
}

function structCodec({ fields }: StructField): Codec {
  const members = mapValues(fields, codecOf);
  const convert = (values: unknown, each: (codec: Codec, value: unknown) => unknown) => {
    if (!isRecord(values)) refuse(values, 'an object of fields');
    const given: [string, unknown][] = [];
    for (const name in values) if (values[name] !== undefined) given.push([name, values[name]]);
    return mapValues(Object.fromEntries(given), (value, name) => {
      const codec = own(members, name);
      if (!codec) throw unknownField(name, Object.keys(members));
      try {
        return each(codec, value);
      } catch (error) {
        throw within(error, name);
      }
    });
  };
  const holdsEntities = Object.values(members).some((codec) => codec.remap);
  return {
    opaque: Object.values(members).some((codec) => codec.opaque),
    zero: (naming) => mapValues(fields, (field) => defaultOf(field, naming)),
    accept: (values) => convert(values, (codec, value) => codec.accept(value)),
    copy: (values) => convert(values, (codec, value) => (codec.copy ? codec.copy(value) : value)),
    toJson: (values, naming) =>
      mapValues(members, (codec, name) => {
        const value = own(values as Values, name);
        return codec.toJson(value === undefined ? defaultOf(fields[name]!, naming) : value, naming);
      }),
    fromJson: (json, naming) => convert(json, (codec, value) => codec.fromJson(value, naming)),
    remap: holdsEntities
      ? (values, map) => convert(values, (codec, value) => (codec.remap ? codec.remap(value, map) : value))
      : undefined,
  };
}

export const FIELD_TYPES = [...Object.keys(SIMPLE_CODECS), 'enum', 'list', 'struct'] as readonly FieldType[];

export function unknownField(name: string, names: Iterable<string>): ValueError {
  return new ValueError(`is not a field.${suggest(name, names)}`, [name]);
}

const built = new WeakMap<object, Codec>();

/** Throws a UsageError if `spec` is not a field. */
export function codecOf(spec: FieldSpec): Codec {
  const simple = own(SIMPLE_CODECS, typeof spec === 'string' ? spec : spec?.type);
  if (simple) return simple;
  const field = expand(spec);
  let codec = built.get(field);
  if (!codec) built.set(field, (codec = build(field)));
  return codec;
}

function build(field: Field): Codec {
  if (field?.type === 'enum' && field.values?.length) return enumCodec(field);
  if (field?.type === 'list' && field.of) return listCodec(field);
  if (field?.type === 'struct' && field.fields) return structCodec(field);
  const missing = own({ enum: 'values', list: 'of', struct: 'fields' }, field?.type);
  if (missing) throw new UsageError(`A field of type ${field.type} needs \`${missing}\`.`);
  throw new UsageError(`${describe(field?.type)} is not a field type.${suggest(String(field?.type), FIELD_TYPES)}`);
}

/** A field's whole default, as scripts see it. */
export function defaultOf(spec: FieldSpec, naming: Naming = BY_HANDLE): unknown {
  const codec = codecOf(spec);
  const declared = expand(spec).default;
  if (declared === undefined) return codec.zero(naming);
  let value: unknown;
  try {
    value = codec.fromJson(declared, naming);
  } catch {
    value = codec.accept(declared);
  }
  return overlay(spec, codec.zero(naming), value);
}

/** A field's whole default, as files write it. A default that names an entity keeps that name. */
export function defaultJson(spec: FieldSpec): Json {
  const names: string[] = [];
  const naming: Naming = { find: (name) => names.push(name), nameOf: (entity) => names[entity - 1]! };
  return codecOf(spec).toJson(defaultOf(spec, naming), naming);
}

/** Lays `over` on `base`: structs merge field by field, all else is replaced. Serves values and JSON alike. */
export function overlay<T>(spec: FieldSpec, base: T, over: T): T {
  const field = expand(spec);
  if (over === undefined) return base;
  if (field.type !== 'struct' || !isRecord(base) || !isRecord(over)) return over;
  const merged = mapValues(over, (value, name) => {
    const member = own(field.fields, name);
    return member ? overlay(member, own(base, name), value) : value;
  });
  return { ...base, ...merged };
}
