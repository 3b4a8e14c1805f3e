import type { Path } from '../../core/errors.ts';
import { expand, type Field, type FieldSpec, type ListField, type StructField } from '../../core/field.ts';
import { codecOf, defaultJson } from '../../core/field-types.ts';
import { type Json, type JsonObject, own } from '../../core/json.ts';
import { shapeOf } from '../../core/saving/exact-value.ts';
import { misfit } from '../check/check-fields.ts';
import { ITEM } from './definition.ts';
import { NO_RENAMES, type Renames } from './renames.ts';

export function isNested(field: Field): field is ListField | StructField {
  return field.type === 'list' || field.type === 'struct';
}

/** A well-formed value as the world would give it back: rounded, filled in, and in one spelling. */
export function canonical(spec: FieldSpec, json: unknown): Json {
  return defaultJson({ ...expand(spec), default: json });
}

/** The step to a list's items or to a struct's first member, and the field there. */
export function innerOf(field: ListField | StructField): [step: string | number, spec: FieldSpec] | undefined {
  return field.type === 'list' ? [ITEM, field.of] : Object.entries(field.fields)[0];
}

/** Whether a value of `from` has to be taken out of its list or struct, rather than put into one, to become a `to`. */
export function unwraps(from: Field, to: Field): from is ListField | StructField {
  if (!isNested(from) || from.type === to.type) return false;
  const inner = innerOf(from);
  return !isNested(to) || (inner !== undefined && shapeOf(inner[1]) === shapeOf(to));
}

/** No entity, no text or no items. */
export function isEmpty(value: Json): boolean {
  return value === null || value === '' || (Array.isArray(value) && value.length === 0);
}

/**
 * The nearest that a field of type `to` can come to a value of type `from`; undefined if nothing is near. Members and
 * items that have nothing near are left out. A value becomes a list's only item or a struct's first member, and the
 * other way round. The project and a running world both convert with this. `at` says where `renames` knows the field.
 */
export function convertValue(
  value: Json,
  fromSpec: FieldSpec,
  toSpec: FieldSpec,
  renames: Renames = NO_RENAMES,
  at: Path = [],
): Json | undefined {
  const from = expand(fromSpec);
  const to = expand(toSpec);
  if (from.type === 'struct' && to.type === 'struct') return convertMembers(value as JsonObject, from, to, renames, at);
  if (from.type === 'list' && to.type === 'list') {
    const items = (value as Json[]).map((item) => convertValue(item, from.of, to.of, renames, [...at, ITEM]));
    return items.filter((item) => item !== undefined);
  }
  if (unwraps(from, to)) {
    const [step, inner] = innerOf(from) ?? [];
    const first = step === undefined ? undefined : own(value as JsonObject, String(step));
    return first === undefined ? undefined : convertValue(first, inner!, to);
  }
  if (!isNested(to)) {
    const renamed = from.type === 'enum' ? renames.newName('value', value as string, at) : value;
    return convertPlain(from.type === 'enum' ? renamed : canonical(from, value), from, to);
  }
  if (to.type === 'list' && isEmpty(value)) return [];
  const [step, inner] = innerOf(to) ?? [];
  const converted = inner === undefined ? undefined : convertValue(value, from, inner);
  if (converted === undefined) return undefined;
  return to.type === 'list' ? [converted] : { [step!]: converted };
}

function convertMembers(values: JsonObject, from: StructField, to: StructField, renames: Renames, at: Path) {
  const members = Object.entries(values).flatMap(([name, value]) => {
    const newName = renames.newName('field', name, at);
    const old = own(from.fields, name);
    const spec = own(to.fields, newName);
    const converted = old && spec && convertValue(value, old, spec, renames, [...at, name]);
    return converted === undefined ? [] : [[newName, converted] as const];
  });
  return Object.fromEntries(members);
}

function convertPlain(value: Json, from: Field, to: Field): Json | undefined {
  if (from.type === to.type && to.type !== 'enum') return value;
  if (value === null) return to.type === 'entity' ? null : undefined;
  const { convert } = codecOf(to);
  const converted = convert ? convert(value) : value;
  return misfit(to, converted) ? undefined : canonical(to, converted);
}
