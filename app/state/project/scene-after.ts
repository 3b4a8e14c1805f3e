import type { ProjectDocument } from '../../../engine/project/document.ts';
import { MAIN_SCENE, sceneAt, sceneNames } from '../../../engine/project/scenes.ts';

/** The scene to have open after an undo or a redo: the only one that it changed, or else the same as before. */
export function sceneAfter(before: ProjectDocument, after: ProjectDocument, open: string): string {
  const differs = (name: string) => {
    const was = sceneAt(before, name);
    const is = sceneAt(after, name)!;
    // A scene that was typed or read from disk is made anew, though it may hold just what it did.
    const same = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);
    return !was || !same(was.entities, is.entities) || !same(was.spawners, is.spawners);
  };
  if (!before.scenes && !after.scenes) return MAIN_SCENE;
  const changed = sceneNames(after).filter(differs);
  return changed.length === 1 ? changed[0]! : sceneAt(after, open) ? open : MAIN_SCENE;
}
