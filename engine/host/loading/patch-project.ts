import { editUnobserved } from '../../core/change/edit.ts';
import { removalsOf, stepsOf } from '../../core/change/steps.ts';
import type { AnyTrait, Flag } from '../../core/definitions.ts';
import { TileMaps } from '../../core/tiles/tile-maps.ts';
import { findProblems } from '../../project/check/problems.ts';
import { retouchesBetween } from '../../project/check/retouches.ts';
import type { ProjectDocument } from '../../project/document.ts';
import { type Resolved, resolveRecipe } from '../../project/inheritance.ts';
import { withoutParent } from '../../project/members.ts';
import { partsOf } from '../../project/world/definitions.ts';
import { layerProblems } from '../../project/world/layer-problems.ts';
import { namingInside } from '../../project/world/populate.ts';
import type { Sources } from '../../protocol/project-shapes.ts';
import type { RunningProject } from './running-project.ts';
import { spliceEntities } from './splice-entities.ts';

/**
 * Writes an edit of entities or tile maps into a world that has yet to run, which then shows just what a new one would, handles and
 * all. Returns undefined for any other edit, and the world is then no longer to be used.
 */
export function patchProject(project: RunningProject, sources: Sources): RunningProject | undefined {
  const { sources: old, world } = project;
  const { document } = sources;
  if (old.scripts !== sources.scripts || old.stuck !== sources.stuck || old.scene !== sources.scene) return undefined;
  const problemsOf = (version: ProjectDocument) => [...findProblems(version), ...layerProblems(world, version)];
  const scriptFaults = project.faults.slice(problemsOf(old.document).length);
  if (!retouch(project, document) && !spliceEntities(project, document)) return undefined;
  if (old.assets !== sources.assets) world.state.tileMaps = new TileMaps(sources.assets);
  return { ...project, sources, faults: [...problemsOf(document), ...scriptFaults] };
}

/** Writes values and flags in place. Returns false, having changed nothing, if the edit moves any row. */
function retouch({ world, definitions, sources }: RunningProject, document: ProjectDocument): boolean {
  const retouches = retouchesBetween(sources.document, document);
  if (!retouches) return false;
  const changes = retouches.map(([before, after]) => ({
    id: after.id,
    was: resolveRecipe(document, before),
    is: resolveRecipe(document, after),
  }));
  const { labels } = world.state.storage;
  if (!changes.every(({ was, is }) => keepsItsPlace(was, is))) return false;

  for (const { id, was, is } of changes) {
    // Taking each trait away and giving it back in one edit resets the fields that are no longer written.
    const subjects = [...withoutParent(was).traits.keys(), ...was.flags.keys()];
    const steps = removalsOf(
      subjects.map((name) => definitions.byName.get(name) as AnyTrait | Flag),
      'remove',
    );
    stepsOf(partsOf(withoutParent(is), definitions.byName, namingInside(labels, id)), labels, 'add', steps);
    editUnobserved(world.state, labels.find(id), steps);
  }
  return true;
}

/** Whether an entity stays in its table, and under its parent. */
function keepsItsPlace(was: Resolved, is: Resolved): boolean {
  return (
    was.traits.size === is.traits.size &&
    [...was.traits.keys()].every((name) => is.traits.has(name)) &&
    was.traits.get('ChildOf')?.target === is.traits.get('ChildOf')?.target
  );
}
