import { ChildOf, Halted } from '../../core/built-ins.ts';
import { originStep, type Step, stepsOf } from '../../core/change/steps.ts';
import type { Naming } from '../../core/codec.ts';
import { UsageError } from '../../core/errors.ts';
import type { Entity } from '../../core/handle.ts';
import { absoluteReference, childId } from '../../core/relative.ts';
import { World, type WorldOptions } from '../../schedule/world.ts';
import { cached } from '../cached.ts';
import { type Definitions, partsOf, registerProject } from './definitions.ts';
import type { EntitySpec, ProjectDocument } from '../document.ts';
import { resolveRecipe } from '../inheritance.ts';
import { childrenOf, withoutParent } from '../members.ts';
import { runSpawner } from './spawners.ts';

/**
 * The world as authored, with no systems. A project with problems still gives one to look at: a dangling reference is
 * no entity, and a ChildOf that would close a cycle is left off.
 */
export function buildWorld(document: ProjectDocument, definitions: Definitions, options?: WorldOptions): World {
  const world = new World({ ...settingsOf(document), ...options });
  const { storage, observers } = world.state;
  const { labels } = storage;
  const authored = document.entities ?? [];
  const handles = world.reserve(authored.length);
  // Ids come first, because a field's default may name an entity.
  authored.forEach(({ id }, index) => labels.setId(handles[index]!, id));
  for (const spec of authored) {
    for (const { path } of childrenOf(document, spec)) labels.setId(storage.slots.reserve(), childId(spec.id, path));
  }
  registerProject(storage.registry, document, definitions);

  const create = (entity: Entity, steps: readonly Step[]) => createWithParent(world, entity, steps);
  for (const spec of authored) eachMember(spec, document, definitions, labels, create);
  for (const spawner of document.spawners ?? []) runSpawner(world, spawner, definitions);
  observers.unannounced = storage.slots.end - 1;
  return world;
}

/** Gives the steps that make an authored entity, and then each of its children. `labels` must know all their ids. */
export function eachMember(
  spec: EntitySpec,
  document: ProjectDocument,
  definitions: Definitions,
  labels: Naming,
  visit: (entity: Entity, steps: readonly Step[]) => void,
): void {
  const naming = namingInside(labels, spec.id);
  visit(labels.find(spec.id), stepsFor(spec, document, definitions, naming));
  for (const member of childrenOf(document, spec)) {
    const { path, config } = member;
    const parent = labels.find(childId(spec.id, path.slice(0, -1)));
    const own = stepsOf(partsOf(withoutParent(member), definitions.byName, naming), labels, 'spawn');
    visit(labels.find(childId(spec.id, path)), [...own, originStep(config, path.at(-1)), ChildOf({ target: parent })]);
  }
}

const knownSteps = cached((_: Definitions) => new WeakMap<EntitySpec, readonly Step[]>());

/** Steps that name no entity hold for any world of these definitions, so the next that is built has them ready. */
function stepsFor(
  spec: EntitySpec,
  document: ProjectDocument,
  definitions: Definitions,
  naming: Naming,
): readonly Step[] {
  const known = knownSteps(definitions).get(spec);
  if (known) return known;
  let namesEntities = false;
  const find = (name: string) => {
    namesEntities = true;
    return naming.find(name);
  };
  const parts = partsOf(resolveRecipe(document, spec), definitions.byName, { ...naming, find });
  const steps = stepsOf(spec.halted ? [...parts, Halted] : parts, naming, 'spawn');
  if (spec.config !== undefined) steps.push(originStep(spec.config));
  if (!namesEntities) knownSteps(definitions).set(spec, steps);
  return steps;
}

function createWithParent(world: World, entity: Entity, steps: readonly Step[]): void {
  try {
    world.createFrom(entity, steps);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const parentless = steps.filter(({ subject }) => subject !== ChildOf);
    world.createFrom(entity, parentless);
  }
}

/** Reads the references of the authored entity `root` and its children. */
export function namingInside(labels: Naming, root: string): Naming {
  return { find: (name) => labels.find(absoluteReference(root, name)), nameOf: (entity) => labels.nameOf(entity) };
}

export function settingsOf({ settings }: ProjectDocument): WorldOptions {
  return { steadyHz: settings?.steadyHz, seed: settings?.seed };
}
