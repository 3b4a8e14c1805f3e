import { defaultJson, overlay } from '../core/field-types.ts';
import { type Fields, structOf } from '../core/field.ts';
import { type JsonObject, mapValues } from '../core/json.ts';
import { builtInSpecs, type Declarations } from './built-ins.ts';
import { cached, NO_ENTRIES } from './cached.ts';
import type { Named, TraitSpec } from './document.ts';

/** By a project's own traits, and then by the names of the built-in ones that it has. */
const tables = cached((_: Named<TraitSpec>) => new Map<string, Named<TraitSpec>>());

/** Every trait that a project can use, the built-in ones first. The same object until those change. */
export const traitsOf = cached((document: Declarations): Named<TraitSpec> => {
  const builtIns = builtInSpecs(document, ({ kind }) => kind === 'trait');
  const known = tables(document.traits ?? NO_ENTRIES);
  const key = Object.keys(builtIns).join();
  if (!known.has(key)) known.set(key, { ...builtIns, ...document.traits });
  return known.get(key)!;
});

/** The fields of a trait, resource or event. A relation's start with its `target`. */
export const fieldsOf = cached((spec: TraitSpec): Fields => {
  return spec.relation ? { target: 'entity', ...spec.fields } : (spec.fields ?? NO_ENTRIES);
});

/** The same as one struct field. */
export const structFor = cached((spec: TraitSpec) => structOf(fieldsOf(spec)));

/** Splits `Trait.field`. A trait's name holds no dot, but a field's may. */
export function splitFieldKey(key: string): [trait: string, field: string] {
  const dot = key.indexOf('.');
  return dot < 0 ? [key, ''] : [key.slice(0, dot), key.slice(dot + 1)];
}

export const defaultsOf = cached((spec: TraitSpec): JsonObject => mapValues(fieldsOf(spec), defaultJson));

/** Fills in the fields that `values` leaves out. */
export function withDefaults(spec: TraitSpec, values: JsonObject): JsonObject {
  return overlay(structFor(spec), defaultsOf(spec), values);
}
