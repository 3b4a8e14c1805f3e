import type { Scenes } from '../../core/change/scene-change.ts';
import { World, type WorldOptions } from '../../schedule/world.ts';
import type { ProjectDocument } from '../document.ts';
import { MAIN_SCENE, viewOther } from '../scenes.ts';
import { type Definitions, registerProject } from './definitions.ts';
import { enterScene } from './enter-scene.ts';
import { nameEntities, populate } from './populate.ts';

export interface ProjectOptions extends WorldOptions {
  /** The scene to start with, in place of the main one. */
  readonly scene?: string;
}

/**
 * The world as authored, with no systems. `view` is the project as seen from `options.scene`. A project with problems
 * still gives a world to look at: a dangling reference is no entity, and a ChildOf that would close a cycle is left off.
 */
export function buildWorld(view: ProjectDocument, definitions: Definitions, options: ProjectOptions = {}): World {
  const world = new World({ ...settingsOf(view), ...options });
  const { state } = world;
  const { storage } = state;
  state.scene = options.scene ?? MAIN_SCENE;
  state.scenes = scenesOf(view, state.scene, definitions);
  // Ids come first, because a field's default may name an entity.
  nameEntities(storage, view);
  registerProject(storage.registry, view, definitions);
  populate(world, view, definitions);
  state.observers.unannounced = storage.slots.end - 1;
  return world;
}

/** `view` is the project as seen from the scene `from`. `check` may refuse a scene by throwing. */
export function scenesOf(
  view: ProjectDocument,
  from: string,
  definitions: Definitions,
  check?: (view: ProjectDocument, name: string) => void,
): Scenes {
  function checked(name: string): ProjectDocument {
    const scene = viewOther(view, from, name);
    check?.(scene, name);
    return scene;
  }
  return {
    check: checked,
    enter: (state, change, keep) => enterScene(state, checked(change.name), definitions, change, keep),
  };
}

export function settingsOf({ settings }: ProjectDocument): WorldOptions {
  return { steadyHz: settings?.steadyHz, seed: settings?.seed };
}
