import { BUILT_IN_SPECS } from '../core/built-in-specs.ts';
import { defaultJson, overlay } from '../core/field-types.ts';
import { type Fields, structOf } from '../core/field.ts';
import { type JsonObject, mapValues } from '../core/json.ts';
import { cached, NO_ENTRIES } from './cached.ts';
import type { Named, ProjectDocument, TraitSpec } from './document.ts';

const withBuiltIns = cached((traits: Named<TraitSpec>): Named<TraitSpec> => ({ ...BUILT_IN_SPECS, ...traits }));

/** Every trait that a project can use, the built-in ones first. The same object until the traits are edited. */
export function traitsOf(document: Pick<ProjectDocument, 'traits'>): Named<TraitSpec> {
  return withBuiltIns(document.traits ?? NO_ENTRIES);
}

export function isBuiltIn(name: string): boolean {
  return Object.hasOwn(BUILT_IN_SPECS, name);
}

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
