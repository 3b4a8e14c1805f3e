// Which part of a project gave an entity the value that it started with.
import { own } from '../core/json.ts';
import type { Origin } from '../core/storage/labels.ts';
import { parsePath } from '../debug/query/parse.ts';
import type { ProjectDocument, Recipe } from './document.ts';
import { lineageOf } from './inheritance.ts';
import { placedTrait } from './world/placement.ts';

export interface Setter {
  readonly kind: 'entity' | 'config' | 'spawner' | 'trait' | 'resource';
  readonly name: string;
}

/** A trait or a resource is the setter of its defaults. `path` is a field's, or a flag's or a trait's name. */
export function setterOf(document: ProjectDocument, path: string, id?: string, origin: Origin = {}): Setter {
  const [name = '', ...steps] = parsePath(path).map(({ text }) => text);
  if (id === undefined) return { kind: 'resource', name };
  const sets = (recipe: Recipe | undefined) =>
    own(recipe?.flags, name) !== undefined ||
    steps.reduce<unknown>(
      (holder, step) => (holder as Record<string, unknown> | undefined)?.[step],
      own(recipe?.traits, name),
    ) !== undefined;

  const spawner = document.spawners?.find((each) => each.id === origin.spawner);
  const isPlaced = spawner?.placement && placedTrait(spawner.placement).name === name && /^[xyz]$/.test(steps[0] ?? '');
  if (spawner && (isPlaced || own(spawner.random, [name, ...steps].join('.'))))
    return { kind: 'spawner', name: spawner.id };
  if (sets(document.entities?.find((each) => each.id === id))) return { kind: 'entity', name: id };
  const lineage =
    origin.config === undefined || !own(document.configs, origin.config) ? [] : lineageOf(document, origin.config);
  const config = lineage.findLast((each) => sets(document.configs![each]));
  if (config !== undefined) return { kind: 'config', name: config };
  // A child's own values are written inside whatever it came with, to which its form leads.
  return origin.child === undefined ? { kind: 'trait', name } : { kind: 'entity', name: id };
}
