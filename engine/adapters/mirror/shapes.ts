// Field types for values that come with none, and those values as a mirror holds them.
import { expand, type Fields, type FieldSpec } from '../../core/field.ts';
import { isBigInt, isNumeric } from '../../core/field-types.ts';
import { type Entity, NONE } from '../../core/handle.ts';
import { mapValues, own } from '../../core/json.ts';

const MOST_DEPTH = 3;
const MOST_MEMBERS = 32;
const MOST_ITEMS = 256;

/** The type of a field that has so far been null, and of the items of a list that has been empty. */
const UNSEEN: FieldSpec = { type: 'object' };

/** The mirror's entity for a value that is, or was, one of the game's; otherwise undefined. */
export type EntityOf = (value: object) => Entity | undefined;

export const isAbsent = (value: unknown) => value === null || value === undefined;

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** An object whose own properties say what it is, as a Map's or a DOM node's do not. */
export function isStruct(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || isList(value)) return false;
  const { length } = Object.keys(value);
  return length > 0 ? length <= MOST_MEMBERS : Object.getPrototypeOf(value) === Object.prototype;
}

/** The narrowest type that holds `value` and all that `spec` holds. It is `spec` itself if that does. */
function widen(spec: FieldSpec | undefined, value: unknown, entityOf: EntityOf, depth = 0): FieldSpec {
  if (isAbsent(value)) return spec ?? UNSEEN;
  const known = spec === undefined || spec === UNSEEN ? undefined : expand(spec);
  const either = (fits: boolean, fresh: FieldSpec) => (!known ? fresh : fits ? spec! : 'object');
  if (known?.type === 'object') return spec!;
  if (typeof value === 'number') return either(!!known && isNumeric(known) && !isBigInt(known), 'f64');
  if (typeof value === 'bigint') return either(known?.type === 'i64', 'i64');
  if (typeof value === 'boolean') return either(known?.type === 'bool', 'bool');
  if (typeof value === 'string') return either(known?.type === 'string', 'string');
  if (typeof value === 'object' && entityOf(value) !== undefined) return either(known?.type === 'entity', 'entity');
  if (depth >= MOST_DEPTH) return 'object';
  if (isList(value) && value.length <= MOST_ITEMS && (!known || known.type === 'list')) {
    let of = known?.of ?? UNSEEN;
    for (let at = 0; at < value.length; at++) of = widen(of, value[at], entityOf, depth + 1);
    return of === known?.of ? spec! : { type: 'list', of };
  }
  if (!isStruct(value) || (known && known.type !== 'struct')) return 'object';
  const fields = widenFields(known?.fields ?? {}, value, entityOf, depth + 1);
  if (Object.keys(fields).length > MOST_MEMBERS) return 'object';
  return fields === known?.fields ? spec! : { type: 'struct', fields };
}

export function widenFields(fields: Fields, values: Record<string, unknown>, entityOf: EntityOf, depth = 1): Fields {
  let wider = fields;
  for (const name of Object.keys(values)) {
    const spec = widen(own(fields, name), values[name], entityOf, depth);
    if (spec !== own(fields, name)) wider = { ...wider, [name]: spec };
  }
  return wider;
}

const BLANKS: Record<string, unknown> = { i64: 0n, bool: false, string: '', entity: NONE, object: null, list: [] };

/** `value` as a script would give it for a field that holds it. A float that is missing is NaN. */
export function mirrored(spec: FieldSpec, value: unknown, entityOf: EntityOf): unknown {
  const field = expand(spec);
  if (field.type === 'struct')
    return mapValues(field.fields, (member, name) => mirrored(member, (value as Fields | undefined)?.[name], entityOf));
  if (isAbsent(value)) return field.type in BLANKS ? BLANKS[field.type] : NaN;
  if (field.type === 'list')
    return Array.from(value as ArrayLike<unknown>, (item) => mirrored(field.of, item, entityOf));
  return field.type === 'entity' ? entityOf(value as object) : value;
}
