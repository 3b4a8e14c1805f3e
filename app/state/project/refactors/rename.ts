import { UsageError } from '../../../../engine/core/errors.ts';
import type { Rename } from '../../../../engine/project/edits/renames.ts';
import { ProjectError } from '../../../../engine/project/fault.ts';
import { type ScriptRename, scriptsIn } from '../../../../engine/project/scripts/names/script-name.ts';
import type { EditOptions } from '../history.ts';
import { faultsOf } from '../../ui/notices.ts';
import { editProject, type Refusal, useProject } from '../project.ts';
import { differencesOf, hasRuns, type Refactor, refactor } from './refactor.ts';
import { reportRename } from '../scripts/follow-in-scripts.ts';
import type { Snapshot } from '../snapshot.ts';

export interface Renaming extends Pick<EditOptions, 'renamed'>, Pick<Refactor, 'breaks'> {
  readonly label: string;
  readonly rename: Rename | ScriptRename;
  /** What else gets a new name in the same step. */
  readonly also?: ScriptRename;
  /** Gives no notice, unless scripts are left with places to look at. */
  readonly quietly?: boolean;
  /** Renames it everywhere but in scripts, or throws a UsageError. */
  change(snapshot: Snapshot): Snapshot;
  /** Runs once it is renamed. */
  done?(): void;
}

let waiting: Promise<unknown> | undefined;

const isOfScripts = (rename: Rename | ScriptRename): rename is ScriptRename =>
  rename.of === 'scene' || rename.of === 'system' || rename.of === 'file';

/**
 * Only decides whether scripts are worth reading. They may compute the end of a name, write it with escapes, or choose a
 * config by an enum's value without spelling either.
 */
function mayConcernScripts({ of, from }: Renaming['rename'], { files }: Snapshot): boolean {
  const start = of === 'file' ? '' : /^[a-z]*/i.exec(from)![0];
  const signs = [start, '\\u', '\\x', ...(of === 'config' || of === 'value' ? ['configs'] : [])];
  return Object.values(scriptsIn(files)).some((text) => signs.some((sign) => text.includes(sign)));
}

/**
 * Renames something in the project, its tests and every script, as one undo step. A refusal comes at once. Where scripts may
 * use the name, or the world would differ, the step is made later: once they are read, and the user has agreed.
 */
export function renameEverywhere({ label, rename, also, quietly, renamed, change, breaks, done }: Renaming): Refusal {
  const { from, to } = rename;
  if (to === from) return undefined;
  const all = also ? [rename, also] : [rename];
  const renames = all.filter((each): each is Rename => !isOfScripts(each));
  const sceneRename = rename.of === 'scene' ? rename : undefined;
  const { snapshot } = useProject.getState();
  try {
    const after = change(snapshot);
    const differs =
      differencesOf({ renames, sceneRename }, snapshot, after).length > 0 || Boolean(breaks?.(snapshot).length);
    if (!waiting && !differs && !hasRuns(snapshot) && !mayConcernScripts(rename, snapshot)) {
      const refusal = editProject(label, () => after, { renamed, renames });
      if (!refusal) done?.();
      return refusal;
    }
  } catch (error) {
    if (error instanceof UsageError || error instanceof ProjectError) return faultsOf(error);
    throw error;
  }

  const edit: Refactor = {
    label,
    renamed,
    renames,
    sceneRename,
    breaks,
    inScripts: all.filter(isOfScripts),
    change(before) {
      const after = change(before);
      const isGone = after === before && rename.of !== 'system';
      if (isGone) throw new UsageError(`${from} was not renamed. It is no longer in the project.`);
      return after;
    },
    done(followed) {
      done?.();
      if (!quietly || followed.lost.length > 0) reportRename(`Renamed ${from} to ${to}`, followed);
    },
  };
  const turn = refactor(edit, waiting).finally(() => {
    if (waiting === turn) waiting = undefined;
  });
  waiting = turn;
  return undefined;
}
