// Which experiment is on show, and the edits of the project's list of them.
import { freeSpecName, putSpec } from '../../../engine/experiments/spec-edits.ts';
import { type ExperimentSpec, type Listed, listed } from '../../../engine/experiments/specs.ts';
import { removeAt } from '../../../engine/project/edits/paths.ts';
import { currentScene, editProject, type Refusal, useProject } from '../project/project.ts';
import { type Snapshot, withDocument, withFile } from '../project/snapshot.ts';
import { notifyUndoable } from '../project/undo-notice.ts';
import { createStore } from '../store.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { notifyFaults } from '../ui/notices.ts';
import { freePlayPath, withoutUnusedPlay } from './plays.ts';
import { cancelExperiment, carryResults, useResults } from './results.ts';

export const USUAL_TICKS = 600;
const USUAL_SEEDS = 5;

/** A place in the list, which outlasts a rename and its undo. Undefined until one has been on show. */
export const useChosenExperiment = createStore<{ readonly index?: number }>('project', {});

const experiments = () => listed(useProject.getState().snapshot.document, 'experiments');

export function chooseExperiment(index: number): void {
  commitDrafts();
  useChosenExperiment.setState({ index });
}

export function chosenExperiment(): Listed<ExperimentSpec> | undefined {
  const { index } = useChosenExperiment.getState();
  const all = experiments();
  return index === undefined ? undefined : (all[index] ?? all.at(-1));
}

const withSpec = (snapshot: Snapshot, spec: ExperimentSpec, former?: string) =>
  withDocument(snapshot, putSpec(snapshot.document, 'experiments', spec, former));

/** A key that is given as undefined is taken out. */
export function editExperiment(name: string, label: string, change: Partial<ExperimentSpec>): Refusal {
  const { spec } = experiments().find((each) => each.name === name)!;
  const next = { ...spec, ...change };
  if (JSON.stringify(next) === JSON.stringify(spec)) return undefined;
  return editProject(label, (snapshot) => withSpec(snapshot, next, name));
}

/** Its name is made free. */
export function addExperiment(given: Partial<ExperimentSpec> = {}): void {
  const name = freeSpecName(useProject.getState().snapshot.document, 'experiments', given.name ?? 'Experiment');
  const usual = { ticks: USUAL_TICKS, seeds: USUAL_SEEDS, scene: currentScene() || undefined };
  const spec = given.name === undefined ? { name, ...usual, ...given } : { ...given, name };
  const refusal = editProject(`Add the experiment ${name}`, (snapshot) => withSpec(snapshot, spec));
  if (refusal) return notifyFaults(refusal);
  carryResults(undefined, name);
  chooseExperiment(experiments().length - 1);
}

export function renameExperiment(from: string, to: string): Refusal {
  const refusal = editExperiment(from, `Rename the experiment ${from}`, { name: to });
  if (!refusal) carryResults(from, to);
  return refusal;
}

/** By its place, since a list that was written by hand may have a name twice. */
export function deleteExperiment(index: number): void {
  const { name, spec } = experiments()[index]!;
  const refusal = editProject(`Delete the experiment ${name}`, (snapshot) =>
    withoutUnusedPlay(withDocument(snapshot, removeAt(snapshot.document, ['experiments', index], 0)), spec.recording),
  );
  if (refusal) return notifyFaults(refusal);
  if (useResults.getState().running?.name === name) cancelExperiment();
  notifyUndoable(`Deleted the experiment ${name}.`);
}

/** Keeps a play in the project as an experiment's input. Its runs then start where the play does, and last as long. */
export function giveInput(name: string, play: string, scene: string): Refusal {
  const found = experiments().find((each) => each.name === name);
  if (!found) return [{ message: `The experiment ${name} is no longer there.` }];
  return editProject(`Give ${name} a recording`, (snapshot) => {
    const recording = freePlayPath(snapshot, 'experiments', name);
    const spec = { ...found.spec, recording, scene: scene || undefined, ticks: undefined };
    const added = withFile(withSpec(snapshot, spec, name), recording, new TextEncoder().encode(play));
    return withoutUnusedPlay(added, found.spec.recording);
  });
}
