import type { EntitySpec, ProjectDocument, SpawnerSpec } from '../document.ts';
import { rewrite, rewriteItems, rewriteValues, setAt } from './paths.ts';

/** Changes the entities and spawners of the scene on top, and then those of each other scene in the same way. */
export function inEveryScene(
  document: ProjectDocument,
  change: (seen: ProjectDocument) => ProjectDocument,
): ProjectDocument {
  return rewrite(change(document), 'scenes', (scenes) =>
    rewriteValues(scenes, (scene) => {
      const { entities, spawners } = change({ ...document, entities: scene.entities, spawners: scene.spawners });
      return setAt(setAt(scene, ['entities'], entities), ['spawners'], spawners);
    }),
  );
}

/** Rewrites the spawners of every scene. `undefined` deletes one. */
export function rewriteSpawners(document: ProjectDocument, change: (spawner: SpawnerSpec) => SpawnerSpec | undefined) {
  return inEveryScene(document, (seen) => rewrite(seen, 'spawners', (spawners) => rewriteItems(spawners, change)));
}

/** Rewrites the entities of the scene on top. */
export function rewriteEntities(document: ProjectDocument, change: (entity: EntitySpec) => EntitySpec) {
  return rewrite(document, 'entities', (entities) => rewriteItems(entities, change));
}
