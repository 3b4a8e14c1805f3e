import { BY_HANDLE } from '../core/codec.ts';
import { codecOf, defaultOf } from '../core/field-types.ts';
import { expand, type Fields, type FieldSpec } from '../core/field.ts';
import { mapValues } from '../core/json.ts';
import type { Registry } from '../core/storage/registry.ts';
import type { DataSpec, TraitSpec } from '../project/document.ts';
import type { WorldSchema } from '../protocol/project-shapes.ts';

/** The definitions that a world has met, as a project would write them. */
export function schemaOf({ byName }: Registry): WorldSchema {
  const traits: [string, TraitSpec][] = [];
  const resources: [string, DataSpec][] = [];
  const flags: string[] = [];
  for (const [name, definition] of byName) {
    if (definition.kind === 'flag') flags.push(name);
    if (definition.kind === 'resource') resources.push([name, { fields: written(definition.fields) }]);
    if (definition.kind !== 'trait') continue;
    const { onTargetDespawn, fields } = definition;
    const { target, ...own } = written(fields);
    traits.push([name, onTargetDespawn ? { fields: own, relation: { onTargetDespawn } } : { fields: written(fields) }]);
  }
  return { traits: Object.fromEntries(traits), flags, resources: Object.fromEntries(resources), configs: [] };
}

/** A script may write a default as it would a value, or as anything at all for an object field. */
function written(fields: Fields): Fields {
  return mapValues(fields, function write(spec): FieldSpec {
    const { default: given, ...field } = expand(spec);
    const isPlain = given !== undefined && !codecOf(spec).opaque;
    return {
      ...field,
      ...(isPlain && { default: codecOf(spec).toJson(defaultOf(spec, BY_HANDLE), BY_HANDLE) }),
      ...(field.type === 'list' && { of: write(field.of) }),
      ...(field.type === 'struct' && { fields: written(field.fields) }),
    };
  });
}
