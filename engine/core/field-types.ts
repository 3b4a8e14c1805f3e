import { BY_HANDLE, type Codec, type Naming, refuse } from './codec.ts';
import { describe, UsageError, ValueError, within } from './errors.ts';
import { type EnumField, expand, type FieldSpec, type FieldType, type SimpleType } from './field.ts';
import type { Field, ListField, NumberField, NumberType, StructField } from './field.ts';
import { isRecord, type Json, mapValues, own } from './json.ts';
import { suggest } from './nearest.ts';
import { SIMPLE_CODECS } from './simple-types.ts';

type StructValues = Readonly<Record<string, unknown>>;

/** How an enum that was made from text spells the empty text. */
export const EMPTY_VALUE = 'none';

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
    fromText(text) {
      const alike = values.filter((value) => value.toLowerCase() === text.trim().toLowerCase());
      return alike.length === 1 && !indexes.has(text) ? alike[0]! : text;
    },
    convert: (json) =>
      json === '' && !indexes.has('')
        ? values.findLast((name) => name.replace(/-\d+$/, '') === EMPTY_VALUE)
        : String(json),
  };
}

const jsonReader = (wanted: string) => (text: string) => {
  try {
    return JSON.parse(text.trim()) as Json;
  } catch {
    return refuse(text, wanted);
  }
};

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
    fromText: jsonReader('a list in JSON, such as [1, 2]'),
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
        const value = own(values as StructValues, name);
        return codec.toJson(value === undefined ? defaultOf(fields[name]!, naming) : value, naming);
      }),
    fromJson: (json, naming) => convert(json, (codec, value) => codec.fromJson(value, naming)),
    fromText: jsonReader('JSON, such as {"x": 1}'),
    remap: holdsEntities
      ? (values, map) => convert(values, (codec, value) => (codec.remap ? codec.remap(value, map) : value))
      : undefined,
  };
}

export const SIMPLE_TYPES = Object.keys(SIMPLE_CODECS) as readonly SimpleType[];
export const FIELD_TYPES: readonly FieldType[] = [...SIMPLE_TYPES, 'enum', 'list', 'struct'];

/** Gives every codec the same hidden class, since `cell` and `copy` are read for each value that a script gets. */
function uniform({ array, opaque, limits, cell, copy, remap, fromText, pattern, convert, ...rest }: Codec): Codec {
  return { array, opaque, limits, cell, copy, remap, fromText, pattern, convert, ...rest };
}

const simpleCodecs = mapValues<Codec, Codec>(SIMPLE_CODECS, uniform);
const simpleCodecOf = (spec: FieldSpec) => own(simpleCodecs, typeof spec === 'string' ? spec : spec?.type);

/** Undefined for a field that is no number. */
export const limitsOf = (spec: FieldSpec) => simpleCodecOf(spec)?.limits;
export const isNumeric = (spec: FieldSpec): spec is NumberField | NumberType => limitsOf(spec) !== undefined;
export const isFloat = (spec: FieldSpec) => limitsOf(spec)?.whole === false;
/** Whether it is a bigint in scripts, and text in files. */
export const isBigInt = (spec: FieldSpec) => typeof limitsOf(spec)?.most === 'bigint';

export function unknownField(name: string, names: Iterable<string>): ValueError {
  return new ValueError(`is not a field.${suggest(name, names)}`, [name]);
}

const built = new WeakMap<object, Codec>();

/** Throws a UsageError if `spec` is not a field. */
export function codecOf(spec: FieldSpec): Codec {
  const simple = simpleCodecOf(spec);
  if (simple) return simple;
  const field = expand(spec);
  let codec = built.get(field);
  if (!codec) built.set(field, (codec = uniform(build(field))));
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
