import { describe, formatPath, type Path } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { cached, NO_ENTRIES, NO_ITEMS } from '../cached.ts';
import type { ConfigSpec, Named, ProjectDocument, Recipe, TraitSpec } from '../document.ts';
import type { Fault } from '../fault.ts';
import { type Heir, lineageOf } from '../inheritance.ts';
import { LIMITS } from '../limits.ts';
import { writtenChildren } from '../members.ts';
import { configNameProblem, idProblem } from '../names.ts';
import { structFor, traitsOf } from '../schema.ts';
import { checkChildIds, checkChildren, containmentFaults, excessOfChildren } from './check-children.ts';
import { checkConfigName, unknownName } from './check-definitions.ts';
import { misfit } from './check-fields.ts';
import { findCycles, formatCycle } from './cycles.ts';

export function* checkConfigs(document: ProjectDocument): Generator<Fault> {
  const configs: Named<ConfigSpec> = document.configs ?? NO_ENTRIES;
  const checkRecipe = recipeChecker(traitsOf(document))(document.flags ?? NO_ITEMS);
  for (const [name, config] of Object.entries(configs)) {
    const path = ['configs', name];
    const message = configNameProblem(name);
    if (message) yield { message, path };
    for (const [index, parent] of (config.extends ?? NO_ITEMS).entries()) {
      yield* checkConfigName(document, parent, [...path, 'extends', index]);
    }
    yield* under(path, checkRecipe(config));
  }
  const cycle = [...lineageFaults(configs), ...containmentFaults(configs)][0];
  if (cycle) return yield cycle;
  const checkChildrenOf = childChecker(traitsOf(document))(configs);
  for (const [name, config] of Object.entries(configs)) yield* under(['configs', name], checkChildrenOf(config));
}

export function* checkEntities(document: ProjectDocument): Generator<Fault> {
  const excess = excessOfChildren(document);
  if (excess) return yield excess;
  const entities = document.entities ?? NO_ITEMS;
  const checkRecipe = recipeChecker(traitsOf(document))(document.flags ?? NO_ITEMS);
  const checkChildrenOf = childChecker(traitsOf(document))(document.configs ?? NO_ENTRIES);
  const ids = new Set<string>();
  for (let index = 0; index < entities.length; index++) {
    const entity = entities[index]!;
    const message = idProblem(entity.id, ids.has(entity.id) ? document : undefined);
    if (message) yield { message, path: ['entities', index, 'id'] };
    ids.add(entity.id);
    if (entity.config !== undefined) yield* checkConfigName(document, entity.config, ['entities', index, 'config']);
    const faults = checkRecipe(entity);
    if (faults.length > 0) yield* under(['entities', index], faults);
    const childFaults = checkChildrenOf(entity);
    if (childFaults.length > 0) yield* under(['entities', index], childFaults);
  }
  yield* checkChildIds(document, ids);
}

/** Puts `start` in front of each fault's path. */
function under(start: Path, faults: readonly Fault[]): Fault[] {
  return faults.map((fault) => ({ ...fault, path: [...start, ...(fault.path ?? [])] }));
}

const lineageFaults = cached((configs: Named<ConfigSpec>): Fault[] => {
  const names = Object.keys(configs);
  const [cycle] = findCycles(names, (name) => own(configs, name)?.extends);
  if (cycle) {
    const message = `A config cannot extend itself: ${formatCycle(cycle)}. Remove one of these from its \`extends\`.`;
    return [{ message, path: ['configs', cycle.at(-1)!, 'extends'] }];
  }
  const deep = names.find((name) => lineageOf({ configs }, name).length - 1 > LIMITS.ancestors);
  if (deep === undefined) return [];
  const message = `${describe(deep)} inherits from more configs than the limit of ${LIMITS.ancestors}.`;
  return [{ message, path: ['configs', deep, 'extends'] }];
});

const recipeChecker = cached((traits: Named<TraitSpec>) =>
  cached((flags: readonly string[]) =>
    cached((recipe: Recipe) => [
      ...recipeFaults(recipe, traits, flags),
      ...[...writtenChildren(recipe)].flatMap(([child, path]) => under(path, [...recipeFaults(child, traits, flags)])),
    ]),
  ),
);

const childChecker = cached((traits: Named<TraitSpec>) =>
  cached((configs: Named<ConfigSpec>) => cached((heir: Heir) => [...checkChildren({ traits, configs }, heir)])),
);

function* recipeFaults(recipe: Recipe, traits: Named<TraitSpec>, flags: readonly string[]): Generator<Fault> {
  for (const [name, values] of Object.entries(recipe.traits ?? NO_ENTRIES)) {
    const spec = own(traits, name);
    const error = spec && values && misfit(structFor(spec), values);
    if (!spec) {
      const message = flags.includes(name)
        ? `${describe(name)} is a flag, so it belongs in "flags".`
        : unknownName(name, 'a trait', Object.keys(traits));
      yield { message, path: ['traits', name] };
    } else if (error) {
      yield { message: `${formatPath([name, ...error.path])} ${error.problem}`, path: ['traits', name, ...error.path] };
    }
  }
  for (const name of Object.keys(recipe.flags ?? NO_ENTRIES)) {
    if (flags.includes(name)) continue;
    const message = own(traits, name)
      ? `${describe(name)} is a trait, so it belongs in "traits".`
      : unknownName(name, 'a flag', flags);
    yield { message, path: ['flags', name] };
  }
}
