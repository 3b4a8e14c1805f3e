import { UsageError } from '../../../engine/core/errors.ts';
import type { Placement, SpawnerSpec } from '../../../engine/project/document.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { rewrite, rewriteItems } from '../../../engine/project/edits/paths.ts';
import type { EditOptions } from './history.ts';
import { reveal } from '../ui/navigation.ts';
import { notifyFaults } from '../ui/notices.ts';
import { currentDocument, editDocument, type Refusal } from './project.ts';
import { deselect } from '../entities/selection.ts';
import { copyOfSpawner, withId } from '../../../engine/project/edits/spawners.ts';
import { positionOn } from '../entities/standing.ts';
import { isSpatial } from '../world/dimensions.ts';

const subjectOf = (name: string) => ({ kind: 'spawner', name }) as const;

function addSpawner(spawner: SpawnerSpec): void {
  const id = freeName(spawner.id, (name) => currentDocument().spawners?.some((other) => other.id === name) ?? false);
  const refusal = editDocument(`Create ${id}`, (document) => ({
    ...document,
    spawners: [...(document.spawners ?? []), copyOfSpawner(spawner, id)],
  }));
  if (refusal) notifyFaults(refusal);
  else reveal(subjectOf(id));
}

function firstPlacementFor(config: string | undefined): Placement {
  if (!isSpatial()) return { shape: 'circle', radius: 100 };
  return { shape: 'ground', ...positionOn({ x: 0, y: 0, z: 0 }, config), width: 10, depth: 10 };
}

/** With no config given it takes the project's first. With none at all it makes nothing yet, so Play is not held back. */
export function createSpawner(config = Object.keys(currentDocument().configs ?? {})[0]): void {
  const made = config === undefined ? { count: 0, configs: {} } : { count: 20, configs: { [config]: 1 } };
  addSpawner({ id: 'spawner', ...made, placement: firstPlacementFor(config) });
}

export function duplicateSpawner(id: string): void {
  const spawner = currentDocument().spawners?.find((other) => other.id === id);
  if (spawner) addSpawner(spawner);
}

/** `change` may give undefined, which deletes the spawner. */
export function editSpawner(
  id: string,
  label: string,
  change: (spawner: SpawnerSpec) => SpawnerSpec | undefined,
  options?: EditOptions,
): Refusal {
  return editDocument(
    label,
    (document) => {
      if (!document.spawners?.some((spawner) => spawner.id === id))
        throw new UsageError(`The project has no spawner "${id}".`);
      return rewrite(document, 'spawners', (spawners) =>
        rewriteItems(spawners, (spawner) => (spawner.id === id ? change(spawner) : spawner)),
      );
    },
    options,
  );
}

export function renameSpawner(id: string, to: string): Refusal {
  if (to === id) return undefined;
  return editSpawner(id, `Rename ${id}`, (spawner) => withId(spawner, to), {
    renames: [{ of: 'spawner', from: id, to }],
    renamed: { from: subjectOf(id), to },
  });
}

export function deleteSpawner(id: string): void {
  deselect(subjectOf(id));
  notifyFaults(editSpawner(id, `Delete ${id}`, () => undefined));
}
