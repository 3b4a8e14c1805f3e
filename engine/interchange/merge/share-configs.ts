import { type JsonObject, mapValues, own } from '../../core/json.ts';
import type { EntitySpec, ProjectDocument } from '../../project/document.ts';
import { inheritedBy, lineageOf, resolveRecipe } from '../../project/inheritance.ts';
import { defaultsOf, traitsOf } from '../../project/schema.ts';
import { type Body, type BodyItem, mapItems, mapTraits, specsOf } from './brought.ts';
import type { Merging, Sides } from './merging.ts';
import { looksImported } from './unrecorded.ts';
import { same } from './three-way.ts';

/**
 * A config that the entities of another file inherit from stays as it is until all those files agree on it. Gives the
 * file's configs as they are in force, and each entity with just the values in which it differs from its config.
 */
export function shareConfigs({ base, project, file }: Sides, merging: Merging): Sides {
  if (file.entities.size === 0) return { base, project, file };
  const sharers = merging.past.others.filter(({ brought }) => brought.entities.size > 0);
  const unrecorded = usedByUnrecorded(project, file, merging);
  const earlier = new Map(base.configs);
  const configs = mapItems(file.configs, (item, name): BodyItem => {
    const present = own(project.configs, name);
    const others = sharers.flatMap(({ brought }) => brought.configs.get(name) ?? []).filter(({ left }) => !left);
    if (!present || (others.length === 0 && !unrecorded.has(name))) return item;
    const versions = [...others, ...(base.configs.has(name) ? [base.configs.get(name)!] : [])];
    const latest = versions.sort((a, b) => (b.revision ?? 0) - (a.revision ?? 0))[0];
    const inForce = latest?.spec ?? partOf(present, item.spec);
    earlier.set(name, { key: item.key, spec: inForce });
    if (same(inForce, item.spec)) return { ...item, revision: latest?.revision };
    const agreed = !unrecorded.has(name) && others.every(({ spec, stated }) => same(stated ?? spec, item.spec));
    if (agreed) return { ...item, revision: (latest?.revision ?? 0) + 1 };
    merging.notes.add(
      'Configs left as another file brought them, so that this file’s entities hold what differs',
      name,
    );
    return { ...item, spec: inForce, stated: item.spec, revision: latest?.revision };
  });

  const traits = { ...project.traits, ...specsOf(file.traits) };
  const asInForce = { traits, configs: specsOf(configs) };
  const asStated = { traits, configs: specsOf(file.configs) };
  const differs = [...configs.values()].some(({ stated }) => stated);
  const entities = mapItems(file.entities, (item) => {
    const entity = item.spec as EntitySpec;
    const inherited = inheritedBy(asInForce, entity).traits;
    const wanted = new Map(differs ? resolveRecipe(asStated, entity).traits : Object.entries(entity.traits ?? {}));
    for (const [trait, values] of differs ? inherited : []) {
      const spec = own(traitsOf(asInForce), trait);
      const defaults = spec && partOfValues(defaultsOf(spec), values);
      wanted.set(trait, wanted.get(trait) ? { ...defaults, ...wanted.get(trait) } : null);
    }
    return { ...item, spec: { ...entity, traits: overridesOf(wanted, inherited) } };
  });
  return { base: { ...base, configs: earlier }, project, file: { ...file, configs, entities } };
}

/** The configs of entities that another file brought before imports kept records. */
function usedByUnrecorded(project: ProjectDocument, file: Sides['file'], { incoming, past }: Merging): Set<string> {
  const used = new Set<string>();
  for (const { entities = [] } of [project, ...Object.values(project.scenes ?? {})]) {
    for (const entity of entities) {
      const { id, config } = entity;
      if (config === undefined || used.has(config) || file.entities.has(id) || past.base.entities.has(id)) continue;
      const isRecorded = past.others.some(({ brought }) => brought.entities.has(id));
      if (isRecorded || !looksImported(id) || incoming.mayHaveMade(entity)) continue;
      for (const name of lineageOf(project, config)) used.add(name);
    }
  }
  return used;
}

function partOfValues(values: JsonObject, like: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([field]) => own(like, field) !== undefined));
}

/** What `body` says of the fields that `like` has. */
function partOf(body: Body, like: Body): Body {
  const traits = Object.entries(like.traits ?? {}).filter(([trait]) => own(body.traits, trait));
  const shared = { ...like, traits: Object.fromEntries(traits) };
  return mapTraits(shared, (values, trait) => partOfValues(body.traits![trait]!, values));
}

function overridesOf(wanted: ReadonlyMap<string, JsonObject | null>, inherited: ReadonlyMap<string, JsonObject>) {
  const traits = mapValues(Object.fromEntries(wanted), (values, trait) => {
    const below = inherited.get(trait);
    if (!values || !below) return values;
    const fields = Object.entries(values).filter(([field, value]) => !same(value, own(below, field)));
    return fields.length > 0 ? Object.fromEntries(fields) : undefined;
  });
  return Object.fromEntries(Object.entries(traits).filter(([, values]) => values !== undefined)) as Body['traits'];
}
