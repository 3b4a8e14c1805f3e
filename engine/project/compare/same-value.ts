import type { Path } from '../../core/errors.ts';
import { expand, type Field, type FieldSpec } from '../../core/field.ts';
import { defaultJson } from '../../core/field-types.ts';
import { type Json, type JsonObject, own } from '../../core/json.ts';
import { isBoolText } from '../../core/simple-types.ts';
import { convertValue, innerOf, isEmpty, isNested, unwraps } from '../edits/convert.ts';
import { ITEM } from '../edits/definition.ts';
import { DISCARDED, type Renames } from '../edits/renames.ts';
import { renamedText } from '../edits/text-renames.ts';

/** A whole value, with its field. */
export interface Typed {
  readonly spec: FieldSpec;
  readonly value: Json;
}

/** A field whose value is not what it was. `path` is in the old names, and `after` is missing if the field has gone. */
export interface ValueChange {
  readonly path: Path;
  readonly before: Json;
  readonly after?: Json;
}

/** The members of a struct, at any depth, that no longer say what they did. A change of type alone is none. */
export function* valueChanges(before: Typed, after: Typed, renames: Renames, path: Path): Generator<ValueChange> {
  const from = expand(before.spec);
  const to = expand(after.spec);
  if (from.type !== 'struct' || to.type !== 'struct') {
    if (!saysTheSame(before, after, renames, path)) yield { path, before: before.value, after: after.value };
    return;
  }
  for (const [name, spec] of Object.entries(from.fields)) {
    const newName = renames.newName('field', name, path);
    if (newName === DISCARDED && name !== DISCARDED) continue;
    const value = own(before.value as JsonObject, name) as Json;
    const newSpec = own(to.fields, newName);
    const newValue = own(after.value as JsonObject, newName) as Json;
    if (!newSpec) yield { path: [...path, name], before: value };
    else yield* valueChanges({ spec, value }, { spec: newSpec, value: newValue }, renames, [...path, name]);
  }
}

/** What a field holds that has no default and was never set. An enum's first value is a choice, and so is not blank. */
export function isBlank({ spec, value }: Typed): boolean {
  const field = expand(spec);
  if (field.type === 'struct') return partsOf({ spec, value }).every(isBlank);
  if (field.type === 'enum' || field.type === 'list') return isEmpty(value);
  return value === defaultJson(field.type);
}

function partsOf({ spec, value }: Typed): Typed[] {
  const field = expand(spec);
  if (field.type === 'list') return (value as Json[]).map((item) => ({ spec: field.of, value: item }));
  if (field.type !== 'struct') return [];
  return Object.entries(field.fields).map(([name, spec]) => ({ spec, value: own(value as JsonObject, name) as Json }));
}

function saysTheSame(before: Typed, after: Typed, renames: Renames, path: Path): boolean {
  const from = expand(before.spec);
  const to = expand(after.spec);
  const agree = (a: Typed, b: Typed, at = path) => valueChanges(a, b, renames, at).next().done === true;
  if (from.type === 'list' && to.type === 'list') {
    const items = partsOf(after);
    const olds = partsOf(before);
    return olds.length === items.length && olds.every((old, index) => agree(old, items[index]!, [...path, ITEM]));
  }
  if (isEmpty(before.value) && isBlank(after)) return true;
  if (unwraps(from, to)) {
    const parts = partsOf(before);
    return parts.length === 1 && agree(parts[0]!, after);
  }
  if (!isNested(to)) return plainAgree(before.value, from, after.value, to, renames, path);
  const parts = partsOf(after);
  return parts.length === 1 && innerOf(to) !== undefined && agree(before, parts[0]!);
}

function plainAgree(before: Json, from: Field, after: Json, to: Field, renames: Renames, path: Path): boolean {
  if (path.join('.') === 'Text.value' && typeof before === 'string' && after === renamedText(before, renames))
    return true;
  if (from.type === 'string' && to.type === 'string') return after === renames.newName('asset', String(before));
  if (from.type === to.type)
    return after === (to.type === 'enum' ? renames.newName('value', String(before), path) : before);
  if (before === null || after === null) return before === after;
  if (String(before) === String(after)) return true;
  if (convertValue(before, from, to) !== after) return false;
  return convertValue(after, to, from) === before || (to.type === 'bool' && isBoolText(before));
}
