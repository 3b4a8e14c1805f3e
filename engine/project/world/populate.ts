import { ChildOf, Halted, Transform, Transform3D } from '../../core/built-ins.ts';
import { editUnobserved } from '../../core/change/edit.ts';
import { originStep, type Step, stepsOf } from '../../core/change/steps.ts';
import type { Naming } from '../../core/codec.ts';
import { UsageError } from '../../core/errors.ts';
import type { Entity } from '../../core/handle.ts';
import { mergeCells } from '../../core/layout.ts';
import { absoluteReference, childId } from '../../core/relative.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { WorldData } from '../../core/world-data.ts';
import { cached } from '../cached.ts';
import type { EntitySpec, ProjectDocument } from '../document.ts';
import { resolveRecipe } from '../inheritance.ts';
import { childrenOf, withoutParent } from '../members.ts';
import { type Definitions, partsOf } from './definitions.ts';
import { runSpawner } from './spawners.ts';

/** Reserves a handle for each id of a scene that the world lacks. An entity that it has already gets no new children. */
export function nameEntities({ labels, slots }: Storage, view: ProjectDocument): void {
  const isNew = (id: string) => !labels.entities.has(id);
  const specs = (view.entities ?? []).filter(({ id }) => isNew(id));
  const handles = slots.reserveMany(specs.length);
  specs.forEach(({ id }, index) => labels.setId(handles[index]!, id));
  for (const spec of specs) {
    for (const { path } of childrenOf(view, spec)) {
      const id = childId(spec.id, path);
      if (isNew(id)) labels.setId(slots.reserve(), id);
    }
  }
}

/** Makes the entities that `nameEntities` reserved, and runs the spawners. One that exists takes its authored place. */
export function populate(world: WorldData, view: ProjectDocument, definitions: Definitions): void {
  const { state } = world;
  const { storage } = state;
  function make(entity: Entity, steps: readonly Step[]): void {
    if (!entity) return;
    if (!world.alive(entity)) withParentIfPossible(steps, (steps) => world.createFrom(entity, steps));
    else if (!world.has(entity, ChildOf))
      withParentIfPossible(placeAmong(storage, steps), (steps) => editUnobserved(state, entity, steps));
  }
  for (const spec of view.entities ?? []) eachMember(spec, view, definitions, storage.labels, make);
  for (const spawner of view.spawners ?? []) runSpawner(world, spawner, definitions);
}

/** The steps that say where an entity is, with the defaults written out. */
function placeAmong({ registry }: Storage, steps: readonly Step[]): Step[] {
  return steps.flatMap(({ subject, cells }) => {
    const trait = [Transform, Transform3D, ChildOf].find((each) => each === subject);
    return trait ? { subject, cells: mergeCells(registry.trait(trait).defaults, cells!) } : [];
  });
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

function withParentIfPossible(steps: readonly Step[], apply: (steps: readonly Step[]) => void): void {
  try {
    apply(steps);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    apply(steps.filter(({ subject }) => subject !== ChildOf));
  }
}

/** Reads the references of the authored entity `root` and its children. */
export function namingInside(labels: Naming, root: string): Naming {
  return { find: (name) => labels.find(absoluteReference(root, name)), nameOf: (entity) => labels.nameOf(entity) };
}
