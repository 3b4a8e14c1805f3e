import { type Json, type JsonObject, mapValues, own } from '../../core/json.ts';
import type { ChildSpec, ConfigSpec, Named, TraitSpec } from '../../project/document.ts';
import { mapReferences } from '../../project/references.ts';
import { structFor } from '../../project/schema.ts';

/** A config, an entity or a child. */
export type Body = ConfigSpec & ChildSpec & { readonly id?: string };

export interface BroughtItem {
  /** What the file calls it. It stays the same when the project renames it. */
  readonly key: string;
  /** It is no longer in the file, and the project kept it. */
  readonly left?: boolean;
}

export interface TraitItem extends BroughtItem {
  readonly spec: TraitSpec;
  /** The keys of those fields whose names differ from them. */
  readonly keys?: Named<string>;
  /** Whether this file made the trait, and so may change it. */
  readonly made?: boolean;
}

export interface BodyItem extends BroughtItem {
  readonly spec: Body;
  /** For a config that files share: this file's version, where `spec` is another's. */
  readonly stated?: Body;
  /** Of the records that share a config, the one with the highest has the `spec` that is in force. */
  readonly revision?: number;
}

/** All that one file gives a project, whatever its format, under the names that the project uses. */
export interface Brought {
  readonly traits: ReadonlyMap<string, TraitItem>;
  readonly flags: ReadonlyMap<string, BroughtItem>;
  readonly configs: ReadonlyMap<string, BodyItem>;
  readonly entities: ReadonlyMap<string, BodyItem>;
}

export const NOTHING_BROUGHT: Brought = {
  traits: new Map(),
  flags: new Map(),
  configs: new Map(),
  entities: new Map(),
};

export const BODY_SECTIONS = ['configs', 'entities'] as const;
export type BodySection = (typeof BODY_SECTIONS)[number];

export function specsOf<Spec>(items: ReadonlyMap<string, { readonly spec: Spec }>): Named<Spec> {
  return Object.fromEntries([...items].map(([name, { spec }]) => [name, spec]));
}

export function mapItems<T, U = T>(items: ReadonlyMap<string, T>, map: (item: T, name: string) => U): Map<string, U> {
  return new Map([...items].map(([name, item]) => [name, map(item, name)]));
}

/** The body itself, and each child that is written in it. */
export function familyOf(body: Body): Body[] {
  return [body, ...Object.values(body.children ?? {}).flatMap((child) => (child ? familyOf(child) : []))];
}

/** Changes every config, entity and child. */
export function mapBodies(brought: Brought, change: (body: Body) => Body): Brought {
  const whole = (body: Body): Body => {
    const changed = change(body);
    if (!changed.children) return changed;
    return { ...changed, children: mapValues(changed.children, (child) => child && whole(child)) };
  };
  const changeItem = (item: BodyItem) => ({
    ...item,
    spec: whole(item.spec),
    ...(item.stated && { stated: whole(item.stated) }),
  });
  return {
    ...brought,
    configs: mapItems(brought.configs, changeItem),
    entities: mapItems(brought.entities, changeItem),
  };
}

/** Changes the values that a body gives each trait. */
export function mapTraits(body: Body, change: (values: JsonObject, trait: string) => JsonObject): Body {
  if (!body.traits) return body;
  return { ...body, traits: mapValues(body.traits, (values, trait) => values && change(values, trait)) };
}

export function mapIds(spec: TraitSpec | undefined, values: JsonObject, map: (id: string) => string): JsonObject {
  return spec ? (mapReferences(structFor(spec), values, map) as JsonObject) : values;
}

/** Each value that the bodies give a field, with the name of whoever gives it. */
export function valuesOfField(bodies: readonly (readonly [string, Body])[], trait: string, field: string) {
  return bodies.flatMap(([name, body]): [string, Json][] => {
    const value = own(own(body.traits, trait) ?? undefined, field);
    return value === undefined ? [] : [[name, value]];
  });
}

/** A config and an entity may have the same name, so each name here starts with its section. */
export function bodiesOf(brought: Brought): [string, Body][] {
  return BODY_SECTIONS.flatMap((section) =>
    [...brought[section]].map(([name, { spec }]): [string, Body] => [`${section}/${name}`, spec]),
  );
}
