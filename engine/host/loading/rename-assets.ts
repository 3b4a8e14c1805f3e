import { expand, type FieldSpec } from '../../core/field.ts';
import { mapValues } from '../../core/json.ts';
import type { RowValues } from '../../core/layout.ts';
import type { Renames } from '../../project/edits/renames.ts';
import { fieldsOfType } from '../../project/edits/uses.ts';

/** Gives a cell of this field the new paths of assets. Undefined where there is nothing to change. */
export function assetRenamer(spec: FieldSpec, renames: Renames): ((cell: unknown) => unknown) | undefined {
  const paths = new Map<unknown, string>(
    renames.list.flatMap(({ of, from, to }) => (of === 'asset' ? [[from, to]] : [])),
  );
  if (paths.size === 0 || fieldsOfType('string', spec).length === 0) return undefined;
  function renamed(inner: FieldSpec, value: unknown): unknown {
    const field = expand(inner);
    if (value === undefined) return value;
    if (field.type === 'list') return (value as unknown[]).map((item) => renamed(field.of, item));
    if (field.type === 'struct')
      return mapValues(value as RowValues, (member, name) => renamed(field.fields[name]!, member));
    return field.type === 'string' ? (paths.get(value) ?? value) : value;
  }
  return (cell) => renamed(spec, cell);
}
