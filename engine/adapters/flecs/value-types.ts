// Flecs's reflection data as Orrery's fields, and its values as Orrery writes them.
import { BY_HANDLE } from '../../core/codec.ts';
import { ValueError, within } from '../../core/errors.ts';
import { codecOf, unknownField } from '../../core/field-types.ts';
import type { Field, NumberField, StructField } from '../../core/field.ts';
import { isRecord, type Json, type JsonObject, mapValues, own } from '../../core/json.ts';
import type { EntityRef } from '../../debug/entities.ts';
import { pathOfRef } from './paths.ts';

export type RefOf = (path: string) => EntityRef;

export interface ValueType<Kind extends Field = Field> {
  readonly field: Kind;
  /** Gives a value of the field, whatever Flecs sent. */
  read(sent: Json | undefined, refOf: RefOf): Json;
  /** What to send for a value, which for a struct may be some of it. `now` was read. Throws a ValueError. */
  write(value: Json, now: Json | undefined): Json;
}

const NO_ENTITY = '#0';

const memberOf = (json: Json | undefined, key: string) => (isRecord(json) ? own(json as JsonObject, key) : undefined);
const itemsOf = (json: Json | undefined): readonly Json[] => (Array.isArray(json) ? json : []);

/** One whose values the field's own codec checks before `send` puts them in Flecs's terms. */
function plain(field: Field, read: ValueType['read'], send = (value: Json) => value): ValueType {
  const naming = { ...BY_HANDLE, find: () => 0 };
  return {
    field,
    read,
    write: (value) => {
      codecOf(field).fromJson(value, naming);
      return send(value);
    },
  };
}

function readOnly(read: ValueType['read']): ValueType {
  return {
    field: { type: 'object' },
    read,
    write() {
      throw new ValueError('has no type that Orrery can write.');
    },
  };
}

/** Flecs prints ten decimals of either width of float, so a C float's 0.1 comes as 0.1000000015. */
function readFloat(sent: Json | undefined): Json {
  const value = Number(typeof sent === 'string' ? sent.replace(/^(-?)Inf$/, '$1Infinity') : sent);
  const [double, single] = (['f64', 'f32'] as const).map((type) => codecOf(type).toJson(value, BY_HANDLE));
  const fitsSingle = Math.abs(Math.fround(value) - value) <= 1e-10;
  return fitsSingle && String(single).length < String(double).length ? single! : double!;
}

function numberField(type: 'i64' | 'f64', notes: Json | undefined): NumberField {
  const [min, max] = itemsOf(memberOf(notes, 'range')).filter((bound) => typeof bound === 'number');
  const unit = memberOf(notes, 'symbol');
  const doc = `${type === 'i64' ? 'An integer' : 'A float'} of the game's own width`;
  return { type, min, max, doc: `${doc}${typeof unit === 'string' ? `, in ${unit}` : ''}.` };
}

function structType(members: Readonly<Record<string, ValueType>>): ValueType<StructField> {
  return {
    field: { type: 'struct', fields: mapValues(members, ({ field }) => field) },
    read: (sent, refOf) => mapValues(members, (member, name) => member.read(memberOf(sent, name), refOf)),
    write(values, now) {
      if (!isRecord(values)) throw new ValueError('takes an object of fields.');
      return mapValues(values as JsonObject, (value, name) => {
        const member = own(members, name);
        if (!member) throw unknownField(name, Object.keys(members));
        return writeAt(name, member, value, memberOf(now, name));
      });
    },
  };
}

export function writeAt(step: string | number, type: ValueType, value: Json, now: Json | undefined): Json {
  try {
    return type.write(value, now);
  } catch (error) {
    throw within(error, step);
  }
}

/** An array has a `length`, and a vector has none. */
function listType(item: ValueType, length?: Json): ValueType {
  return {
    field: { type: 'list', of: item.field },
    read: (sent, refOf) => itemsOf(sent).map((each) => item.read(each, refOf)),
    write(value, now) {
      const items = itemsOf(value);
      const before = itemsOf(now);
      if (typeof length === 'number' && items.length !== length)
        throw new ValueError(`is an array, and always has ${length} items.`);
      if (items.length < before.length) throw new ValueError("is a vector, which Flecs's REST API cannot shorten.");
      return items.map((each, index) => writeAt(index, item, each, before[index]));
    },
  };
}

/** A box for each constant. Flecs writes those that are set as `Sight|Smell`, and none as 0. */
function bitmaskType(names: readonly string[]): ValueType {
  const boxes = structType(Object.fromEntries(names.map((name) => [name, valueTypeOf(['bool'])])));
  return {
    field: boxes.field,
    read: (sent) => Object.fromEntries(names.map((name) => [name, String(sent).split('|').includes(name)])),
    write(values, now) {
      const given = boxes.write(values, now);
      return names.filter((name) => memberOf(given, name) ?? memberOf(now, name)).join('|') || 0;
    },
  };
}

/** `info` is what Flecs calls type info: an object for a struct, `["float"]` and the like, and 0 where it has none. */
function valueTypeOf(info: Json | undefined): ValueType {
  if (isRecord(info)) {
    const { '@self': _unit, ...members } = info as JsonObject;
    return structType(mapValues(members, valueTypeOf));
  }
  const [kind, ...rest] = itemsOf(info);
  const constants = rest.filter((each) => typeof each === 'string');
  if (kind === 'enum' && constants.length > 0)
    return plain({ type: 'enum', values: constants }, (sent) => String(sent));
  switch (kind) {
    case 'bool':
      return plain({ type: 'bool' }, (sent) => sent === true);
    case 'text':
      return plain({ type: 'string' }, (sent) => (typeof sent === 'string' ? sent : ''));
    case 'byte':
      return plain({ type: 'u8' }, (sent) => Number(sent) || 0);
    case 'int':
      return plain(
        numberField('i64', rest[0]),
        (sent) => (/^-?\d+$/.test(String(sent)) ? String(sent) : '0'),
        sendNumber,
      );
    case 'float':
      return plain(numberField('f64', rest[0]), readFloat, sendNumber);
    case 'entity':
      return plain(
        { type: 'entity' },
        (sent, refOf) => (typeof sent === 'string' && sent !== NO_ENTITY ? refOf(sent) : null),
        (ref) => (ref === null ? NO_ENTITY : pathOfRef(String(ref))),
      );
    case 'bitmask':
      return bitmaskType(constants);
    case 'array':
    case 'vector':
      return listType(valueTypeOf(rest[0]), kind === 'array' ? rest[1] : undefined);
    default:
      return readOnly((sent) => (kind === undefined ? 'no reflection data' : (sent ?? null)));
  }
}

/** Flecs checks that a number fits its member. What its JSON cannot spell as one, it takes as text. */
function sendNumber(value: Json): Json {
  return /^-?[\d.]+$/.test(String(value)) && Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER
    ? Number(value)
    : String(value);
}

/** A component's type as a trait's fields. One that is no struct has the one field `value`. */
export function componentTypeOf(info: Json | undefined): ValueType<StructField> {
  const type = valueTypeOf(info);
  if (isRecord(info)) return type as ValueType<StructField>;
  const boxed = structType({ value: type });
  return {
    field: boxed.field,
    read: (sent, refOf) => boxed.read({ value: sent ?? null }, refOf),
    write: (values, now) => memberOf(boxed.write(values, now), 'value') ?? null,
  };
}
