import { UsageError } from '../../../engine/core/errors.ts';
import { checkEdit } from '../../../engine/project/check/check-document.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { type Fault, ProjectError } from '../../../engine/project/fault.ts';
import { newProject } from '../../../engine/project/new-project.ts';
import { MAIN_SCENE, mergeScene, sceneAt, viewScene } from '../../../engine/project/scenes.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { type EditOptions, type UndoHistory, historyOf, record, stepBack, stepForward } from './history.ts';
import { sceneAfter } from './scene-after.ts';
import { followRename, select } from '../entities/selection.ts';
import { type Snapshot, snapshotOf, withDocument } from './snapshot.ts';
import { createStore, endLifetime } from '../store.ts';

/** Why an edit was not made; undefined if it was. */
export type Refusal = readonly Fault[] | undefined;

export function reasonOf(refusal: Refusal): string | undefined {
  return refusal?.[0]?.message;
}

interface ProjectState extends UndoHistory {
  /** Rises each time that another project takes this one's place. */
  readonly opening: number;
  /** The scene that was last chosen. The project may have lost it since: read it with `sceneOf`. */
  readonly scene: string;
  /** While a game is attached, its definitions are shown in the project's place, and nothing can be edited. */
  readonly standIn?: ProjectDocument;
}

export const useProject = createStore<ProjectState>('app', {
  ...historyOf(snapshotOf(newProject('Untitled'))),
  opening: 0,
  scene: MAIN_SCENE,
});

export function sceneOf({ snapshot, scene }: Pick<ProjectState, 'snapshot' | 'scene'>): string {
  return sceneAt(snapshot.document, scene) ? scene : MAIN_SCENE;
}

export const currentScene = () => sceneOf(useProject.getState());

export const viewOf = (state: ProjectState) => state.standIn ?? viewScene(state.snapshot.document, sceneOf(state));

/** The project as seen from the open scene. `snapshot.document` is the project as it is saved. */
export const useDocument = () => useProject(viewOf);
export const currentDocument = () => viewOf(useProject.getState());

/** Changes the project as seen from the open scene. */
export function withView(snapshot: Snapshot, change: (document: ProjectDocument) => ProjectDocument): Snapshot {
  const scene = sceneOf({ snapshot, scene: useProject.getState().scene });
  return withDocument(snapshot, mergeScene(snapshot.document, scene, change(viewScene(snapshot.document, scene))));
}

/** Puts another project in place, with an empty history. */
export function replaceProject(snapshot: Snapshot): void {
  commitDrafts();
  endLifetime('project');
  useProject.setState(({ opening }) => ({ ...historyOf(snapshot), opening: opening + 1, scene: MAIN_SCENE }));
}

/** What would make the project malformed. Text is checked as it is read. */
export function faultsOfEdit(before: Snapshot, after: Snapshot): readonly Fault[] {
  if (after.document === before.document || after.document === after.source.document) return [];
  return checkEdit(before.document, after.document, currentScene());
}

/**
 * Makes one transaction. `change` may refuse by throwing a UsageError or a ProjectError, and a result that is
 * malformed is refused for it, so whatever is saved can be opened.
 */
export function editProject(label: string, change: (snapshot: Snapshot) => Snapshot, options?: EditOptions): Refusal {
  const history = useProject.getState();
  if (history.standIn && !options?.outside)
    return [{ message: 'The project cannot be edited while a game is attached.' }];
  let next: Snapshot;
  try {
    next = change(history.snapshot);
  } catch (error) {
    if (error instanceof ProjectError) return error.faults;
    if (error instanceof UsageError) return [{ message: error.message }];
    throw error;
  }
  if (next === history.snapshot) return undefined;
  const faults = faultsOfEdit(history.snapshot, next);
  if (faults.length > 0) return faults;
  useProject.setState(record(history, label, next, options));
  if (options?.renamed) followRename(options.renamed.from, options.renamed.to);
  return undefined;
}

export function editDocument(
  label: string,
  change: (document: ProjectDocument) => ProjectDocument,
  options?: EditOptions,
): Refusal {
  return editProject(label, (snapshot) => withView(snapshot, change), options);
}

/** The next edit starts an undo step of its own, whatever its squash key. */
export function endGesture(): void {
  if (useProject.getState().gesture !== undefined) useProject.setState({ gesture: undefined });
}

/** Takes a step through the history, and opens the scene in which it shows. */
function travel(step: (history: UndoHistory) => UndoHistory): void {
  const before = useProject.getState();
  const after = step(before);
  // The rename of an asset shows in every scene, and opening another would end the run.
  const stays = after.renames?.some(({ of }) => of === 'asset');
  const scene = stays
    ? sceneOf(before)
    : sceneAfter(before.snapshot.document, after.snapshot.document, sceneOf(before));
  if (scene !== sceneOf(before)) select();
  useProject.setState({ ...after, scene });
}

export function undo(): void {
  commitDrafts();
  const renamed = useProject.getState().past.at(-1)?.renamed;
  travel(stepBack);
  if (renamed) followRename({ ...renamed.from, name: renamed.to }, renamed.from.name);
}

export function redo(): void {
  commitDrafts();
  const renamed = useProject.getState().future.at(-1)?.renamed;
  travel(stepForward);
  if (renamed) followRename(renamed.from, renamed.to);
}
