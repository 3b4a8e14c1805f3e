import BUILT_INS from '../core/built-ins.ts';
import type { Definition } from '../core/definitions.ts';
import { own } from '../core/json.ts';
import { cached } from './cached.ts';
import type { Named, ProjectDocument, Recipe, TraitSpec } from './document.ts';

export type Declarations = Pick<ProjectDocument, 'traits' | 'flags' | 'resources' | 'events'>;

/** What the project itself has by this name, in words. */
export function holderOf(name: string, document: Declarations): string | undefined {
  if (own(document.traits, name)) return 'a trait';
  if (document.flags?.includes(name)) return 'a flag';
  if (own(document.resources, name)) return 'a resource';
  return own(document.events, name) && 'an event';
}

/** The built-ins that a project has: all but those that gave way to its own names. */
export function builtInsOf(document: Declarations): Definition[] {
  return [...BUILT_INS].flatMap(([name, row]) => (row.reserved || !holderOf(name, document) ? row.definition : []));
}

/** Whether this is a built-in whose name a project or a script may take. A world has such a one only once it is used. */
export function givesWay(definition: Definition): boolean {
  const row = BUILT_INS.get(definition.name);
  return row?.definition === definition && !row.reserved;
}

const specOf = cached((definition: Definition): TraitSpec => {
  const { doc } = BUILT_INS.get(definition.name)!;
  if (definition.kind !== 'trait') return definition.kind === 'flag' ? { doc } : { doc, fields: definition.fields };
  const { fields, shared, onTargetDespawn } = definition;
  const { target: _, ...beside } = fields;
  return onTargetDespawn ? { doc, fields: beside, relation: { onTargetDespawn } } : { doc, fields, shared };
});

/** The project's built-ins, or those that are `wanted`, as it would write them. */
export function builtInSpecs(document: Declarations, wanted = (_: Definition) => true): Named<TraitSpec> {
  return Object.fromEntries(
    builtInsOf(document)
      .filter(wanted)
      .map((each) => [each.name, specOf(each)]),
  );
}

/** Whether a name is reserved, or `spec` is that of the built-in and not a project's own. */
export function isBuiltIn(name: string, spec?: TraitSpec): boolean {
  const row = BUILT_INS.get(name);
  return row !== undefined && (row.reserved ?? spec === specOf(row.definition));
}

/** The names of the traits that any config, entity or child writes, in any scene. */
export const writtenTraits = cached((document: ProjectDocument): ReadonlySet<string> => {
  const names = new Set<string>();
  function visit(recipe: Recipe | null) {
    for (const name in recipe?.traits) names.add(name);
    for (const name in recipe?.children) visit(recipe.children[name]!);
  }
  Object.values(document.configs ?? {}).forEach(visit);
  for (const { entities } of [document, ...Object.values(document.scenes ?? {})]) entities?.forEach(visit);
  return names;
});
