import { expand, type FieldSpec } from '../core/field.ts';
import { isRecord, type Json, type JsonObject, mapValues, own } from '../core/json.ts';

/** Replaces each entity id inside a value. Parts in which nothing changes keep their identity. */
export function mapReferences(spec: FieldSpec, json: Json, map: (id: string) => string | null): Json {
  const field = expand(spec);
  if (field.type === 'entity') return typeof json === 'string' ? map(json) : json;
  if (field.type === 'list' && Array.isArray(json)) {
    const items = json.map((item: Json) => mapReferences(field.of, item, map));
    return items.every((item, index) => item === json[index]) ? json : items;
  }
  if (field.type !== 'struct' || !isRecord(json)) return json;
  const before = json as JsonObject;
  const after = mapValues(before, (value, name) => {
    const member = own(field.fields, name);
    return member ? mapReferences(member, value, map) : value;
  });
  return Object.keys(after).every((name) => after[name] === before[name]) ? json : after;
}
