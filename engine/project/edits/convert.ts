import { expand, type Field, type FieldSpec, type FieldType } from '../../core/field.ts';
import { defaultJson } from '../../core/field-types.ts';
import { isRecord, type Json, type JsonObject, own } from '../../core/json.ts';
import { NUMBER_CODECS } from '../../core/number-codecs.ts';
import { misfit } from '../check/check-fields.ts';

export function isNumeric(field: Field): field is Extract<Field, { min?: unknown }> {
  return Object.hasOwn(NUMBER_CODECS, field.type);
}

const isFloat = (type: FieldType) => type === 'f32' || type === 'f64';

/** A well-formed value as the world would give it back: rounded, filled in, and in one spelling. */
export function canonical(spec: FieldSpec, json: unknown): Json {
  return defaultJson({ ...expand(spec), default: json });
}

/** `json` as the field would write it, or undefined if it does not fit. */
function fitted(field: Field, json: unknown): Json | undefined {
  return misfit(field, json) ? undefined : canonical(field, json);
}

/**
 * The nearest that a field of type `to` can come to a value of type `from`; undefined if nothing is near.
 * A value becomes a list's only item or a struct's first member, and the other way round.
 */
export function convertValue(value: Json, fromSpec: FieldSpec, toSpec: FieldSpec): Json | undefined {
  const [from, to] = [expand(fromSpec), expand(toSpec)];
  if (to.type === 'list' && from.type !== 'list') return value === null ? [] : [value];
  if (to.type === 'struct' && from.type !== 'struct') return { [Object.keys(to.fields)[0]!]: value };
  if (from.type === 'list' || from.type === 'struct') {
    const [name = '', spec] = from.type === 'list' ? ['', from.of] : (Object.entries(from.fields)[0] ?? []);
    const first = isRecord(value) ? own(value as JsonObject, name) : (value as readonly Json[])[0];
    return spec === undefined || first === undefined ? undefined : convertValue(first, spec, to);
  }
  if (value === null) return to.type === 'entity' ? null : undefined;
  if (to.type === 'entity') return typeof value === 'string' && /^[^#]/.test(value) ? value : undefined;
  if (to.type === 'string' || to.type === 'enum') return fitted(to, String(value));
  if (to.type === 'bool') {
    if (/^(true|false|yes|no)$/i.test(String(value))) return /^[ty]/i.test(String(value));
    return Number.isNaN(Number(value)) ? undefined : Number(value) !== 0;
  }
  if (!isNumeric(to)) return fitted(to, value);
  if (String(value).trim() === '') return undefined;
  return fitted(to, value) ?? fitted(to, isFloat(to.type) ? Number(value) : Math.round(Number(value)));
}

/** Whether `converted` still says all that `value` did. */
export function survives(value: Json, converted: Json | undefined, from: FieldSpec, to: FieldSpec): boolean {
  const empty = value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
  if (converted === undefined) return empty;
  const type = expand(to).type;
  if (type === 'list' || type === 'struct') return true;
  if (type === 'bool' && /^(true|false|yes|no)$/i.test(String(value))) return true;
  if (typeof value === 'object' && value !== null) {
    const parts = Object.values(value);
    return parts.length === 1 && String(parts[0]) === String(converted);
  }
  return String(converted) === String(value) || convertValue(converted, to, from) === value;
}
