import { PROJECT_FILE, type ProjectFiles } from '../../../engine/project/document.ts';
import { ProjectError } from '../../../engine/project/fault.ts';
import type { StoredProject } from '../../storage/browser.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { browserStorage, createProject, listProjects, openProject, renameProject, useLibrary } from './library.ts';
import { faultsOf } from '../ui/notices.ts';
import { type Refusal, useProject } from '../project/project.ts';
import { save } from './saving.ts';
import { filesOf, snapshotOf, withDocument } from '../project/snapshot.ts';

const isOpen = (id: string) => useLibrary.getState().current?.id === id;

/** Runs a change to the project list, and gives why it failed. */
async function change(task: () => Promise<unknown>): Promise<Refusal> {
  try {
    await task();
    return undefined;
  } catch (error) {
    return faultsOf(error);
  } finally {
    await listProjects();
  }
}

async function filesIn(id: string): Promise<ProjectFiles> {
  await save();
  return isOpen(id) ? filesOf(useProject.getState().snapshot) : (await browserStorage()).open(id).read();
}

function named(files: ProjectFiles, name: string): ProjectFiles {
  const snapshot = snapshotOf(files);
  return filesOf(withDocument(snapshot, { ...snapshot.document, name }));
}

export function renameStored(id: string, name: string): Promise<Refusal> {
  return change(async () => {
    if (isOpen(id)) {
      const refusal = renameProject(name);
      if (refusal) throw new ProjectError(refusal);
      return save();
    }
    const store = (await browserStorage()).open(id);
    await store.write(new Map([[PROJECT_FILE, named(await store.read(), name).get(PROJECT_FILE)!]]), name);
  });
}

export function duplicateStored({ id, name }: StoredProject): Promise<Refusal> {
  const { projects } = useLibrary.getState();
  const copy = freeName(`${name} copy`, (wanted) => projects.some((project) => project.name === wanted), ' ');
  return change(async () => (await browserStorage()).create(copy, named(await filesIn(id), copy)));
}

/** `onDeleted` gets a function that brings the project back. If it was open, another takes its place. */
export function deleteStored({ id, name }: StoredProject, onDeleted: (restore: () => Promise<Refusal>) => void) {
  return change(async () => {
    const storage = await browserStorage();
    const files = await filesIn(id);
    if (isOpen(id)) {
      const next = useLibrary.getState().projects.find((project) => project.id !== id);
      if (!(next && (await openProject(next.id)))) await createProject();
    }
    await storage.remove(id);
    onDeleted(() => change(() => storage.create(name, files)));
  });
}
