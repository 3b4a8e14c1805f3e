import { UsageError } from '../../../../engine/core/errors.ts';
import { compareWorlds, type SideEffect, type Intent } from '../../../../engine/project/compare/compare-worlds.ts';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import { type Fault, ProjectError } from '../../../../engine/project/fault.ts';
import type { Renamed } from '../../../../engine/project/scripts/names/rewrite-names.ts';
import type { EditOptions } from '../history.ts';
import { faultsOf, notifyFaults } from '../../ui/notices.ts';
import { editProject, faultsOfEdit, sceneOf, useProject, withView } from '../project.ts';
import { type FollowedEdit, followInScripts } from '../scripts/follow-in-scripts.ts';
import { type Snapshot, withDocument } from '../snapshot.ts';
import { createStore } from '../../store.ts';
import { currentScene } from '../project.ts';

/** An edit that should leave the world as it was, but for what it was asked to do. Scripts follow its renames. */
export interface Refactor extends Omit<Intent, 'scene'>, Renamed, Pick<EditOptions, 'renamed'> {
  readonly label: string;
  /** For the button that agrees to it, where that is not the label's first word. */
  readonly verb?: string;
  /** May refuse by throwing a UsageError. It is asked again if the project changes before the edit is made. */
  change(snapshot: Snapshot): Snapshot;
  /** What it leaves broken that neither the world nor a script would show. */
  breaks?(before: Snapshot): readonly Fault[];
  /** Runs once the edit is made. */
  done?(followed: FollowedEdit): void;
}

/** What a refactor would also do, while it waits for the user's word. */
export interface Review {
  readonly label: string;
  readonly verb: string;
  readonly differences: readonly SideEffect[];
  /** The places in scripts and other files that name what would be gone. */
  readonly lost: readonly Fault[];
  answer(agreed: boolean): void;
}

export const useReview = createStore<{ readonly review?: Review }>('app', {});

/**
 * Makes the edit if it has no other effect, and otherwise lists those first. Resolves to whether it was made. It waits
 * for `turn`, and is dropped, with a notice, if another project or scene is opened meanwhile.
 */
export async function refactor(edit: Refactor, turn?: Promise<unknown>): Promise<boolean> {
  const followed = await reviewed(edit, turn).catch((error: unknown) => notifyFaults(faultsOf(error)));
  if (!followed) return false;
  const refusal = editProject(edit.label, () => followed.snapshot, edit);
  notifyFaults(refusal);
  if (refusal) return false;
  edit.done?.(followed);
  return true;
}

/** The same for an edit of the project as seen from the open scene. */
export function refactorDocument(
  edit: Omit<Refactor, 'change'> & { change(document: ProjectDocument): ProjectDocument },
): Promise<boolean> {
  return refactor({ ...edit, change: (snapshot) => withView(snapshot, edit.change) });
}

/** The project as the edit leaves it, or undefined if the user declines. If the project changes meanwhile, it starts again. */
async function reviewed(edit: Refactor, turn?: Promise<unknown>): Promise<FollowedEdit | undefined> {
  const { label, verb = label.split(' ')[0]! } = edit;
  const asked = useProject.getState();
  if (turn) await turn;
  for (;;) {
    const project = useProject.getState();
    const before = project.snapshot;
    if (project.opening !== asked.opening || sceneOf(project) !== sceneOf(asked))
      throw new UsageError(`"${label}" was not done, since another project or scene was opened first.`);
    const after = edit.change(before);
    const differences = differencesOf(edit, before, after);
    const followed = await followInScripts(before, await followInRuns(before, after, edit), edit);
    const lost = [...followed.lost, ...(edit.breaks?.(before) ?? [])];
    if (differences.length + lost.length > 0 && !(await agrees({ label, verb, differences, lost }))) return undefined;
    if (useProject.getState().snapshot === before) return followed;
  }
}

export const hasRuns = ({ document }: Snapshot) => Boolean(document.experiments ?? document.tests);

async function followInRuns(before: Snapshot, after: Snapshot, renamed: Renamed): Promise<Snapshot> {
  if (!hasRuns(after)) return after;
  const { followRenames } = await import('../../../../engine/experiments/follow-renames.ts');
  return withDocument(after, followRenames(before.document, after.document, renamed, currentScene()));
}

/** Throws a ProjectError if the edit makes the project malformed. */
export function differencesOf(intent: Omit<Intent, 'scene'>, before: Snapshot, after: Snapshot): SideEffect[] {
  const faults = faultsOfEdit(before, after);
  if (faults.length > 0) throw new ProjectError(faults);
  return compareWorlds(before.document, after.document, { ...intent, scene: currentScene() });
}

function agrees(review: Omit<Review, 'answer'>): Promise<boolean> {
  useReview.getState().review?.answer(false);
  return new Promise((resolve) => {
    function answer(agreed: boolean) {
      useReview.setState({ review: undefined });
      resolve(agreed);
    }
    useReview.setState({ review: { ...review, answer } });
  });
}
