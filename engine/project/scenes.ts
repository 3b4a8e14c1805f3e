import { describe, type Path, UsageError } from '../core/errors.ts';
import { own } from '../core/json.ts';
import { suggest } from '../core/nearest.ts';
import { cached, NO_ENTRIES } from './cached.ts';
import type { ProjectDocument, SceneSpec } from './document.ts';
import type { Fault } from './fault.ts';

/** Stands for the top-level entities and spawners. No other scene can have this name. */
export const MAIN_SCENE = '';

export class NoSuchScene extends UsageError {}

const CONTENTS = ['entities', 'spawners'] as const;

/** The main scene comes first. */
export function sceneNames(document: ProjectDocument): string[] {
  return [MAIN_SCENE, ...Object.keys(document.scenes ?? NO_ENTRIES)];
}

export function sceneAt(document: ProjectDocument, name: string): SceneSpec | undefined {
  return name === MAIN_SCENE ? document : own(document.scenes, name);
}

/** As it is named inside a sentence. */
export function sceneText(name: string): string {
  return name === MAIN_SCENE ? 'the main scene' : `the scene ${describe(name)}`;
}

/** With a document, a name that it already has is refused too. */
export function sceneNameProblem(name: string, document?: ProjectDocument): string | undefined {
  if (name === MAIN_SCENE) return "A scene's name cannot be empty.";
  return own(document?.scenes, name) && `There is already a scene named ${describe(name)}.`;
}

/** `target` with the entities and spawners of `source`, and all else as it was. */
export function withContents<T extends SceneSpec>(target: T, source: SceneSpec): T {
  if (CONTENTS.every((key) => target[key] === source[key])) return target;
  const entries = Object.entries({ ...target, entities: source.entities, spawners: source.spawners });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
}

const views = cached((_: ProjectDocument) => new Map<string, ProjectDocument>());

/**
 * The project as seen from a scene, so that little else need know of scenes: its entities and spawners are on top, and
 * the main ones lie among the other `scenes`, under MAIN_SCENE. Throws NoSuchScene.
 */
export function viewScene(document: ProjectDocument, name = MAIN_SCENE): ProjectDocument {
  if (name === MAIN_SCENE) return document;
  const known = views(document).get(name);
  if (known) return known;
  const scene = own(document.scenes, name);
  if (!scene) {
    throw new NoSuchScene(`The project has no scene ${describe(name)}.${suggest(name, sceneNames(document).slice(1))}`);
  }
  const others = Object.entries(document.scenes!).filter(([other]) => other !== name);
  const scenes = Object.fromEntries([[MAIN_SCENE, withContents({}, document)], ...others]);
  const view = { ...withContents(document, scene), scenes };
  views(document).set(name, view);
  return view;
}

const wholes = cached((_: ProjectDocument) => new Map<string, ProjectDocument>());

/** The view of the scene `name`, given that of the scene `from`. Throws NoSuchScene. */
export function viewOther(view: ProjectDocument, from: string, name: string): ProjectDocument {
  if (name === from) return view;
  if (from === MAIN_SCENE) return viewScene(view, name);
  if (!wholes(view).has(from)) {
    const { [MAIN_SCENE]: main, ...others } = view.scenes!;
    wholes(view).set(from, withContents({ ...view, scenes: { ...others, [from]: withContents({}, view) } }, main!));
  }
  return viewScene(wholes(view).get(from)!, name);
}

/** The same for the scene that a world is in, which is empty if the project has lost it. */
export function viewRunning(view: ProjectDocument, from: string, name: string): ProjectDocument {
  return name === from || own(view.scenes, name) ? viewOther(view, from, name) : withContents(view, {});
}

/** Puts an edited view back. The edit may change any scene's contents, but not which scenes there are. */
export function mergeScene(document: ProjectDocument, name: string, view: ProjectDocument): ProjectDocument {
  if (name === MAIN_SCENE) return view;
  if (view === viewScene(document, name)) return document;
  const scenes = Object.entries(document.scenes!).map(([other, scene]) => [
    other,
    other === name ? withContents(scene, view) : own(view.scenes, other)!,
  ]);
  return withContents({ ...document, ...view, scenes: Object.fromEntries(scenes) }, view.scenes![MAIN_SCENE]!);
}

export function isInScene(path: Path | undefined): boolean {
  return CONTENTS.some((key) => key === path?.[0]);
}

/** Turns a fault found in a scene's view into one whose path leads through the whole document. */
export function faultInScene(name: string, fault: Fault): Fault {
  return name !== MAIN_SCENE && isInScene(fault.path) ? { ...fault, path: ['scenes', name, ...fault.path!] } : fault;
}
