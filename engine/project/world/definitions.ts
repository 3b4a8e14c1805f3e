import { BY_HANDLE, type Naming } from '../../core/codec.ts';
import {
  type AnyTrait,
  child,
  type Config,
  config,
  type Definition,
  event,
  type Flag,
  flag,
} from '../../core/definitions.ts';
import { type Part, relation, resource, trait, type TraitValues } from '../../core/definitions.ts';
import { type Json, mapValues } from '../../core/json.ts';
import { not } from '../../core/query/terms.ts';
import type { Registry } from '../../core/storage/registry.ts';
import { builtInsOf, givesWay, writtenTraits } from '../built-ins.ts';
import type { Named, ProjectDocument, TraitSpec } from '../document.ts';
import { type Resolved, resolveConfig } from '../inheritance.ts';
import { childrenOf, type Member, withoutParent } from '../members.ts';

/** What `orrery.gen` exports. */
export interface Definitions {
  /** In declared order, the built-ins first. */
  readonly byName: ReadonlyMap<string, Definition>;
  readonly configs: Named<Config>;
}

export function defineProject(document: ProjectDocument): Definitions {
  const all: Definition[] = [
    ...builtInsOf(document),
    ...Object.entries(document.traits ?? {}).map(([name, spec]) => defineTrait(name, spec)),
    ...(document.flags ?? []).map(flag),
    ...Object.entries(document.resources ?? {}).map(([name, { fields }]) => resource(name, fields)),
    ...Object.entries(document.events ?? {}).map(([name, { fields }]) => event(name, fields)),
  ];
  const byName = new Map(all.map((definition) => [definition.name, definition]));
  const configs = mapValues(document.configs ?? {}, (_, name) => defineConfig(name, document, byName));
  return { byName, configs };
}

/** Tells a new world of its project's definitions. It hears of a built-in that gives way only if that is written. */
export function registerProject(registry: Registry, document: ProjectDocument, { byName }: Definitions): void {
  for (const [name, definition] of byName) {
    const isUnused = givesWay(definition) && (definition.kind !== 'trait' || !writtenTraits(document).has(name));
    if (!isUnused) registry.register(definition);
  }
}

function defineTrait(name: string, { fields, relation: link, shared, debug }: TraitSpec): AnyTrait {
  if (link) return relation(name, fields, { onTargetDespawn: link.onTargetDespawn, debug });
  return trait(name, fields, { shared, debug });
}

function defineConfig(name: string, document: ProjectDocument, byName: Definitions['byName']): Config {
  /** Only what names an entity has to be worked out again for each spawn. */
  const partsFor = (resolved: Resolved) => {
    let namesEntities = false;
    const parts = partsOf(resolved, byName, {
      ...BY_HANDLE,
      find: () => {
        namesEntities = true;
        return 0;
      },
    });
    return namesEntities ? [(find: Naming['find']) => partsOf(resolved, byName, { ...BY_HANDLE, find })] : parts;
  };
  const childPart = (member: Member) => {
    const origin = member.config === undefined ? [] : [config(member.config)];
    const innermost = child(member.path.at(-1)!, ...origin, ...partsFor(withoutParent(member)));
    return member.path.slice(0, -1).reduceRight((inner, outer) => child(outer, inner), innermost);
  };
  const children = childrenOf(document, document.configs![name]!);
  return config(name, ...partsFor(resolveConfig(document, name)), ...children.map(childPart));
}

export function partsOf({ traits, flags }: Resolved, byName: Definitions['byName'], naming: Naming): Part[] {
  return [
    ...[...traits].map(([name, json]) => valuesFromJson(byName.get(name) as AnyTrait, json, naming)),
    ...[...flags].map(([name, on]) => (on ? (byName.get(name) as Flag) : not(byName.get(name) as Flag))),
  ];
}

/** A trait with values that are written as in a file. */
export function valuesFromJson(subject: AnyTrait, json: Json, naming: Naming): TraitValues {
  const { layout } = subject;
  return { kind: 'values', subject, cells: layout.encode(layout.codec.fromJson(json, naming)) };
}
