import type { Path } from './errors.ts';
import { expand, type Field, type FieldSpec } from './field.ts';
import { isRecord, own } from './json.ts';

/** Visits each value inside `json` that is neither a list nor a struct. */
export function eachLeaf(
  spec: FieldSpec,
  json: unknown,
  path: Path,
  visit: (field: Field, value: unknown, path: Path) => void,
): void {
  const field = expand(spec);
  if (field.type === 'list') {
    if (Array.isArray(json)) json.forEach((item, index) => eachLeaf(field.of, item, [...path, index], visit));
  } else if (field.type === 'struct') {
    for (const [name, value] of isRecord(json) ? Object.entries(json) : []) {
      const member = own(field.fields, name);
      if (member) eachLeaf(member, value, [...path, name], visit);
    }
  } else {
    visit(field, json, path);
  }
}
