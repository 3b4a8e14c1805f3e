import { Halted } from './built-ins.ts';
import type { AnyTrait } from './definitions.ts';
import { type Entity, handleText } from './handle.ts';
import { isRecord, type Json, type JsonObject, own } from './json.ts';
import type { RowValues } from './layout.ts';
import { preview } from './preview.ts';
import type { Storage } from './storage/storage.ts';

/** An entity as plain JSON. */
export interface DebugView {
  readonly handle: string;
  readonly id?: string;
  readonly config?: string;
  readonly flags: readonly string[];
  /** The engine's own flags, such as Halted, where any is set. */
  readonly systemFlags?: readonly string[];
  readonly traits: Readonly<Record<string, Json>>;
}

/** Only for a live entity. With `exact`, traits show their fields even where they have a debug view of their own. */
export function debugViewOf(storage: Storage, entity: Entity, exact = false): DebugView {
  const id = storage.labels.idOf(entity);
  const { config } = storage.labels.originOf(entity);
  const traits = storage.tableOf(entity)!.records.map(({ trait, debug }): [string, Json] => {
    const values = storage.read(entity, trait)!;
    if (exact || debug === undefined) return [trait.name, toJson(storage, trait, values)];
    return [trait.name, typeof debug === 'string' ? fill(debug, toJson(storage, trait, values)) : call(debug, values)];
  });
  return {
    handle: handleText(entity),
    ...(id !== undefined && { id }),
    ...(config !== undefined && { config }),
    flags: storage.flagsOf(entity).map(({ name }) => name),
    ...(storage.has(entity, Halted) && { systemFlags: [Halted.name] }),
    traits: Object.fromEntries(traits),
  };
}

/** Every resource that the world has met, by name. */
export function resourceViews({ registry, labels }: Storage): Record<string, JsonObject> {
  return Object.fromEntries(
    [...registry.resources].map(([{ name, layout }, block]) => [
      name,
      layout.codec.toJson(block.read(0), labels) as JsonObject,
    ]),
  );
}

function toJson(storage: Storage, trait: AnyTrait, values: RowValues): Json {
  return trait.layout.codec.toJson(values, storage.labels);
}

/** Replaces each `{field}` or `{field.member}`. Braces around anything else stay. */
function fill(template: string, values: Json): string {
  return template.replace(/\{([^{}]+)\}/g, (whole, path: string) => {
    const value = path
      .split('.')
      .reduce<unknown>((value, name) => (isRecord(value) ? own(value, name) : undefined), values);
    if (value === undefined) return whole;
    return typeof value === 'string' ? value : JSON.stringify(value);
  });
}

function call(format: (values: never) => unknown, values: RowValues): Json {
  try {
    return preview(format(values as never));
  } catch (error) {
    return `[its debug view failed: ${error instanceof Error ? error.message : String(error)}]`;
  }
}
