// Shows one run of an experiment or a test as the editor's world.
import { UsageError } from '../../../engine/core/errors.ts';
import { inputIn } from '../../../engine/debug/history/play.ts';
import type { Outcome, Trial } from '../../../engine/experiments/trial.ts';
import { typedText } from '../../../engine/experiments/values.ts';
import { vary } from '../../../engine/experiments/variant.ts';
import { cached } from '../../../engine/project/cached.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { MAIN_SCENE } from '../../../engine/project/scenes.ts';
import { seek } from '../debugger/debugger.ts';
import { replayInput } from '../debugger/replay-input.ts';
import { selectEntities } from '../entities/selection.ts';
import { useProject } from '../project/project.ts';
import { openScene } from '../project/scenes.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { faultsOf, notify, notifyFaults } from '../ui/notices.ts';
import { type OpenedRun, useOpenedRun } from '../world/loader.ts';
import { ask, isRunning, loaded, stop, useWorld } from '../world/world.ts';
import { hasChangedSince } from './changed-since.ts';

export interface RunToOpen {
  /** Such as `Run 12`, or a test's name. */
  readonly title: string;
  readonly trial: Trial;
  /** The project that it was made of. */
  readonly snapshot: Snapshot;
  readonly outcome: Outcome;
}

/**
 * Replays it with the project as it is now, and pauses at its end, or just after the system that broke a test. A run that
 * hung ends a tick short. Its seed and values last until Stop.
 */
export async function openRun({ title, trial, snapshot, outcome }: RunToOpen): Promise<void> {
  commitDrafts();
  const { document } = useProject.getState().snapshot;
  let systems: ReadonlyMap<string, boolean>;
  try {
    systems = vary(document, trial, snapshot.document).systems;
  } catch (error) {
    return notifyFaults(faultsOf(error));
  }
  openScene(trial.scene ?? MAIN_SCENE);
  await stop();
  const run = runOf(title, trial, snapshot.document);
  useOpenedRun.setState({ run });
  await loaded();
  for (const [name, enabled] of systems) await ask('enableSystem', { name, enabled });

  const stopListening = useWorld.subscribe(({ status }, before) => {
    if (status.mode === 'stopped' && before.status.mode !== 'stopped') close();
  });
  function close(): void {
    stopListening();
    if (useOpenedRun.getState().run !== run) return;
    useOpenedRun.setState({ run: undefined });
    void loaded();
  }
  const { at, ref } = outcome.failure ?? {};
  const ticks = outcome.hung ? Math.max(0, outcome.ticks - 1) : outcome.ticks;
  const seconds = trial.play === undefined ? 1 / (document.settings?.steadyHz ?? 60) : undefined;
  const hash = await replayInput(ticks, trial.play === undefined ? [] : [...inputIn(trial.play).values()], seconds);
  if (hash === undefined) return isRunning() ? undefined : close();
  if (at) await seek(at);
  if (ref !== undefined) selectEntities([ref]);
  if (hasChangedSince(snapshot))
    notify({ kind: 'info', text: 'The project has changed since that run, so this one may have gone otherwise.' });
}

function runOf(title: string, trial: Trial, madeOf: ProjectDocument): OpenedRun {
  const { scene, seed, set = {} } = trial;
  const values = Object.entries(set).map(([target, value]) => `${target} = ${typedText(value)}`);
  return {
    label: `${title}: ${[...values, `seed ${seed}`].join(', ')}`,
    variant: { scene, seed, set },
    vary: cached((document: ProjectDocument) => {
      try {
        return vary(document, trial, madeOf).document;
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        notify({ kind: 'error', text: `The run on show goes on with the project's own values. ${error.message}` });
        return document;
      }
    }),
  };
}
