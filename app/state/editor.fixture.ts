import { onTestFinished } from 'vitest';
import type { StoreApi } from 'zustand';
import type { Named, ProjectDocument } from '../../engine/project/document.ts';
import { connectInProcess } from '../connection/in-process.fixture.ts';
import { currentDocument, replaceProject, useProject } from './project/project.ts';
import { snapshotOf } from './project/snapshot.ts';
import { attachWorld, isRunning, loaded, step, useWorld } from './world/world.ts';

/** Opens a project, with a real world behind it, for the length of one test. */
export async function openForTest(document: ProjectDocument, scripts: Named<string> = {}): Promise<void> {
  const text = JSON.stringify({ ...document, scripts: Object.keys(scripts) });
  replaceProject(snapshotOf(new Map([['orrery.json', text], ...Object.entries(scripts)])));
  const connection = connectInProcess();
  const detach = attachWorld(connection);
  onTestFinished(() => {
    detach();
    connection.close();
  });
  await loaded();
}

/** Resolves once `holds` is true, which is asked at each change of the store. */
export function when<State>(store: StoreApi<State>, holds: (state: State) => boolean): Promise<void> {
  return new Promise((resolve) => {
    if (holds(store.getState())) resolve();
    else onTestFinished(store.subscribe((state) => holds(state) && resolve()));
  });
}

/** The status that says so may come after the answer to Step. */
export const startRunning = () => step().then(() => when(useWorld, isRunning));

export const authored = (id: string) => currentDocument().entities?.find((entity) => entity.id === id);
export const undoLabels = () => useProject.getState().past.map(({ label }) => label);
