import type { ChildSpec, ConfigSpec, ProjectDocument, SceneSpec } from '../document.ts';
import type { Heir } from '../inheritance.ts';
import { writtenChildren } from '../members.ts';
import type { Owner } from './owners.ts';
import { ownerAt } from './remedies.ts';

export type Uses = (recipe: ConfigSpec & ChildSpec) => boolean;

/** The configs, entities and children of the scene on top whose own recipe passes `uses`, and how many more there are. */
export function usersOf(document: ProjectDocument, uses: Uses): { users: Owner[]; elsewhere: number } {
  const pathsIn = (heir: Heir) =>
    [[heir, []] as const, ...(heir.children ? writtenChildren(heir) : [])].flatMap(([recipe, path]) =>
      uses(recipe) ? [path] : [],
    );
  const ownersIn = (heir: Heir, ...root: (string | number)[]) =>
    pathsIn(heir).map((path) => ownerAt(document, [...root, ...path])!);
  const count = ({ entities = [] }: SceneSpec) => entities.flatMap(pathsIn).length;
  return {
    users: [
      ...Object.entries(document.configs ?? {}).flatMap(([name, config]) => ownersIn(config, 'configs', name)),
      ...(document.entities ?? []).flatMap((entity, index) => ownersIn(entity, 'entities', index)),
    ],
    elsewhere: Object.values(document.scenes ?? {}).reduce((sum, scene) => sum + count(scene), 0),
  };
}
