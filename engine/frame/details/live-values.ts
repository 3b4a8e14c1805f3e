import { fieldInside, structOf } from '../../core/field.ts';
import { codecOf, isFloat } from '../../core/field-types.ts';
import type { Entity } from '../../core/handle.ts';
import { own } from '../../core/json.ts';
import type { RowValues } from '../../core/layout.ts';
import type { Storage } from '../../core/storage/storage.ts';
import { replaceTextNames, type TextName } from '../../core/text-names.ts';

const USUAL_DECIMALS = 2;

/** A text with the values that it names, of resources and of the entity's own traits. */
export function withLiveValues(text: string, storage: Storage, entity: Entity): string {
  return text.includes('{') ? replaceTextNames(text, (name) => liveValueText(name, storage, entity), '{') : text;
}

/** Undefined if the world has no such value. */
export function liveValueText(
  { path: [name, ...steps], decimals }: TextName,
  storage: Storage,
  entity: Entity,
): string | undefined {
  const definition = storage.registry.byName.get(name!);
  if (definition?.kind !== 'trait' && definition?.kind !== 'resource') return undefined;
  const field = fieldInside(structOf(definition.fields), steps);
  const values =
    definition.kind === 'trait' ? storage.read(entity, definition) : storage.registry.resource(definition).read(0);
  if (!field || !values) return undefined;
  const value = steps.reduce<unknown>((outer, step) => own(outer as RowValues, step), values);
  if (typeof value === 'number' && (decimals !== undefined || isFloat(field))) {
    const rounded = Number(value.toFixed(decimals ?? USUAL_DECIMALS));
    return decimals === undefined ? String(rounded) : rounded.toFixed(decimals);
  }
  const json = codecOf(field).toJson(value, storage.labels) ?? '';
  return typeof json === 'object' ? JSON.stringify(json) : String(json);
}
