import { setAt } from '../../../engine/project/edits/paths.ts';
import { openRun } from '../experiments/open-run.ts';
import type { TestVerdict } from '../experiments/tests.ts';
import { openFiles, openFirstProject, openProject, useLibrary } from '../library/library.ts';
import { filesOf, withDocument } from '../project/snapshot.ts';
import { showFault, showPanel } from '../ui/navigation.ts';
import { type ClassRow, isLearnersWork, nameOf, useMarking } from './marking.ts';

/** Opens a copy of a learner's project, and with a `verdict` goes to where that test failed. */
export async function openWork(row: ClassRow, test = '', verdict: TestVerdict = {}): Promise<void> {
  const { key, handIn, work } = row;
  const { current, projects } = useLibrary.getState();
  if (!isLearnersWork(current)) useMarking.setState({ home: current });
  const copy = projects.find(({ id }) => id === useMarking.getState().copies[key]);
  const name = `${nameOf(row)}: ${handIn!.title}`;
  const named = () => filesOf(withDocument(work!, setAt(work!.document, ['name'], name)));
  const isOpen = copy ? copy.id === current?.id || (await openProject(copy.id)) : await openFiles(named(), name);
  if (!isOpen) return;
  useMarking.setState(({ copies }) => ({ copies: { ...copies, [key]: useLibrary.getState().current!.id } }));
  const { failed, refusal } = verdict;
  const fault = failed?.outcome.error ?? refusal;
  if (failed) await openRun({ title: test, snapshot: work!, ...failed });
  if (fault?.place) showFault({ ...fault, path: undefined });
  else showPanel('viewport');
}

export async function goHome(): Promise<void> {
  const { home } = useMarking.getState();
  if (!(home?.kind === 'browser' && (await openProject(home.id)))) await openFirstProject();
}
