import { expand, type FieldSpec } from '../core/field.ts';
import { isRecord, type Json, type JsonObject, own } from '../core/json.ts';
import { rewriteItems, rewriteValues } from './edits/paths.ts';

/** Replaces each entity id inside a value. Parts in which nothing changes keep their identity. */
export function mapReferences(spec: FieldSpec, json: Json, map: (id: string) => string | null): Json {
  const field = expand(spec);
  if (field.type === 'entity') return typeof json === 'string' ? map(json) : json;
  if (field.type === 'list' && Array.isArray(json))
    return rewriteItems<Json>(json, (item) => mapReferences(field.of, item, map));
  if (field.type !== 'struct' || !isRecord(json)) return json;
  return rewriteValues(json as JsonObject, (value, name) => {
    const member = own(field.fields, name);
    return member ? mapReferences(member, value, map) : value;
  });
}
