import { shallow } from 'zustand/shallow';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import type { Fault } from '../../../../engine/project/fault.ts';
import { useProject } from '../project.ts';
import { fileText, type Snapshot } from '../snapshot.ts';
import { createStore } from '../../store.ts';

/** What the type checker found in a script when it was last shown. */
interface Checked {
  readonly faults: readonly Fault[];
  /** The line that is being typed names something that does not exist, so it is not to be run yet. */
  readonly unfinished: boolean;
  readonly basis: readonly unknown[];
}

interface CodeProblems {
  readonly scripts: ReadonlyMap<string, Checked>;
  /** Why the text that was typed into orrery.json is not applied. */
  readonly draft?: { readonly faults: readonly Fault[]; readonly opening: number };
}

export const useCodeProblems = createStore<CodeProblems>('app', { scripts: new Map() });

const definitionsOf = ({ traits, flags, resources, events }: ProjectDocument) => [traits, flags, resources, events];
const basisOf = (snapshot: Snapshot, path: string) => [fileText(snapshot, path), ...definitionsOf(snapshot.document)];

export function noteTypeErrors(path: string, faults: readonly Fault[], unfinished: boolean): void {
  const checked = { faults, unfinished, basis: basisOf(useProject.getState().snapshot, path) };
  useCodeProblems.setState(({ scripts }) => ({ scripts: new Map(scripts).set(path, checked) }));
}

/** Leaves out the findings that the project has moved on from. */
export function currentChecks({ scripts }: CodeProblems, snapshot: Snapshot): Checked[] {
  return [...scripts].flatMap(([path, checked]) => (shallow(checked.basis, basisOf(snapshot, path)) ? checked : []));
}

export function isUnfinished(): boolean {
  return currentChecks(useCodeProblems.getState(), useProject.getState().snapshot).some((each) => each.unfinished);
}
