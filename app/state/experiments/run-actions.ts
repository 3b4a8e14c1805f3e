// What can be done with one of an experiment's runs.
import type { RunRow } from '../../../engine/experiments/sweep.ts';
import { typedText } from '../../../engine/experiments/values.ts';
import { vary } from '../../../engine/experiments/variant.ts';
import { editProject, useProject } from '../project/project.ts';
import { withDocument } from '../project/snapshot.ts';
import { notifyUndoable } from '../project/undo-notice.ts';
import { showPanel } from '../ui/navigation.ts';
import { notify, notifyFaults } from '../ui/notices.ts';
import { useOpenedRun } from '../world/loader.ts';
import { stop } from '../world/world.ts';
import { openRun } from './open-run.ts';
import type { Results } from './results.ts';

const isSwitch = (target: string) => target.startsWith('system(');

export function openRow({ sweep, snapshot, failures }: Results, { run, ticks }: RunRow): void {
  showPanel('timeline');
  showPanel('viewport');
  const outcome = failures.get(run) ?? { ticks, measures: [] };
  void openRun({ title: `Run ${run}`, trial: sweep.trial(run), snapshot, outcome });
}

/** Such as `Rules.armour = 4, system(heal) = false`. */
export function settingsText(set: RunRow['set']): string {
  return Object.entries(set)
    .map(([target, value]) => `${target} = ${typedText(value)}`)
    .join(', ');
}

/** Why a run's values cannot be written to the project, if they cannot. */
export function whyNotApply({ set }: RunRow, hasProjectChanged: boolean): string | undefined {
  const targets = Object.keys(set);
  if (targets.length === 0) return 'This run has no values of its own.';
  if (targets.every(isSwitch)) return 'A project does not hold whether a system is on.';
  if (hasProjectChanged && targets.some((target) => target.startsWith('scale(')))
    return 'The project has changed, so this scale may no longer give the values of this run. Run the experiment again.';
  return undefined;
}

/** Writes its values to the project, but not its seed. */
export async function applyRow({ sweep }: Results, { run, set }: RunRow): Promise<void> {
  // A run on show lays its values over the project's, and would hide later edits of them.
  if (useOpenedRun.getState().run) await stop();
  const before = useProject.getState().snapshot;
  const refusal = editProject(`Apply the values of run ${run}`, (snapshot) => {
    const { document } = vary(snapshot.document, { scene: sweep.spec.scene, set });
    return JSON.stringify(document) === JSON.stringify(snapshot.document) ? snapshot : withDocument(snapshot, document);
  });
  if (refusal) return notifyFaults(refusal);
  const part = (ofSwitches: boolean) =>
    settingsText(Object.fromEntries(Object.entries(set).filter(([target]) => isSwitch(target) === ofSwitches)));
  const left = part(true) && ` A project does not hold whether a system is on, so ${part(true)} was left out.`;
  const isUnchanged = useProject.getState().snapshot === before;
  if (isUnchanged) notify({ kind: 'info', text: `The project already has ${part(false)}.${left}` });
  else notifyUndoable(`Applied ${part(false)}.${left}`, 'Undo');
}
