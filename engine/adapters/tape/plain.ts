// A game's values as a tape holds them: data that never changes, and keeps none of the game's objects alive.
import { isBigInt, isNumeric } from '../../core/field-types.ts';
import { expand, type Fields, type FieldSpec } from '../../core/field.ts';
import { type Json, mapValues, own } from '../../core/json.ts';

/** Undefined stands for null too. An entity is its id, and what cannot be taken apart is a preview of how it was first seen. */
export type Plain =
  | undefined
  | number
  | bigint
  | boolean
  | string
  | readonly Plain[]
  | { readonly entity: string }
  | { readonly preview: Json }
  | { readonly members: Readonly<Record<string, Plain>> };

/** Stands for undefined among numbers. NaN would not do, since a game's own NaN is what the user is looking for. */
export const ABSENT = -1.2345678987654321e300;

/** The type of the items of a list that has only been empty, and of a field that has only been null. */
export const UNSEEN: FieldSpec = { type: 'object' };
const MOST_MEMBERS = 32;

const isList = (value: Plain): value is readonly Plain[] => Array.isArray(value);
const isUnseen = (spec: FieldSpec) => typeof spec === 'object' && spec.type === 'object';

/** The narrowest type that holds `value` and all that `spec` holds. It is `spec` itself if that does. */
export function widen(spec: FieldSpec, value: Plain): FieldSpec {
  if (value === undefined || spec === 'object') return spec;
  // Long lists are mostly of these.
  if (typeof value === 'object' ? spec === 'entity' && 'entity' in value : spec === 'f64' && typeof value === 'number')
    return spec;
  const known = isUnseen(spec) ? undefined : expand(spec);
  const either = (fits: boolean, fresh: FieldSpec) => (!known ? fresh : fits ? spec : 'object');
  if (typeof value === 'number') return either(!!known && isNumeric(known) && !isBigInt(known), 'f64');
  if (typeof value === 'bigint') return either(known?.type === 'i64', 'i64');
  if (typeof value === 'boolean') return either(known?.type === 'bool', 'bool');
  if (typeof value === 'string') return either(known?.type === 'string', 'string');
  if (isList(value)) {
    if (known && known.type !== 'list') return 'object';
    const of = value.reduce<FieldSpec>(widen, known?.of ?? UNSEEN);
    return of === known?.of ? spec : { type: 'list', of };
  }
  if ('entity' in value) return either(known?.type === 'entity', 'entity');
  if ('preview' in value || (known && known.type !== 'struct')) return 'object';
  let fields: Fields = known?.fields ?? {};
  for (const [name, member] of Object.entries(value.members)) {
    const wider = widen(own(fields, name) ?? UNSEEN, member);
    if (wider !== own(fields, name)) fields = { ...fields, [name]: wider };
  }
  if (Object.keys(fields).length > MOST_MEMBERS) return 'object';
  return fields === known?.fields ? spec : { type: 'struct', fields };
}

const BLANKS: Record<string, unknown> = { i64: 0n, bool: false, string: '', entity: 0, object: null, list: [] };

/** `value` as a script would give it for a field of that type. A float that is missing is NaN. */
export function fieldValue(spec: FieldSpec, value: Plain, entityOf: (id: string) => unknown): unknown {
  const field = expand(spec);
  if (field.type === 'struct') {
    const members = typeof value === 'object' && 'members' in value ? value.members : {};
    return mapValues(field.fields, (member, name) => fieldValue(member, own(members, name), entityOf));
  }
  if (value === undefined || value === ABSENT) return field.type in BLANKS ? BLANKS[field.type] : NaN;
  if (field.type === 'object') return shown(value);
  if (field.type === 'list') return (value as readonly Plain[]).map((item) => fieldValue(field.of, item, entityOf));
  return field.type === 'entity' ? entityOf((value as { entity: string }).entity) : value;
}

function shown(value: Plain): unknown {
  if (typeof value !== 'object') return value;
  if (isList(value)) return value.map(shown);
  if ('members' in value) return mapValues(value.members, shown);
  return 'entity' in value ? `[entity ${value.entity}]` : value.preview;
}

/** NaN is the same as NaN. Two previews differ unless they are one, as the objects that they stand for do. */
export function samePlain(a: Plain, b: Plain): boolean {
  if (a === b || (a !== a && b !== b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (isList(a) || isList(b))
    return isList(a) && isList(b) && a.length === b.length && a.every((item, at) => samePlain(item, b[at]));
  if ('entity' in a && 'entity' in b) return a.entity === b.entity;
  if (!('members' in a && 'members' in b)) return false;
  const names = Object.keys(a.members);
  return (
    names.length === Object.keys(b.members).length &&
    names.every((name) => samePlain(a.members[name], own(b.members, name)))
  );
}

export function holdsNaN(value: Plain): boolean {
  if (typeof value !== 'object') return value !== value;
  return isList(value) ? value.some(holdsNaN) : 'members' in value && Object.values(value.members).some(holdsNaN);
}

/** About what it takes in memory. */
export function bytesOfPlain(value: Plain): number {
  if (typeof value === 'string') return 24 + value.length;
  if (typeof value !== 'object') return 8;
  if ('preview' in value) return 32 + 2 * JSON.stringify(value.preview).length;
  if ('entity' in value) return 8;
  return (isList(value) ? value : Object.values(value.members)).reduce<number>(
    (sum, part) => sum + bytesOfPlain(part),
    48,
  );
}
