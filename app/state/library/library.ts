import type { ProjectFiles } from '../../../engine/project/document.ts';
import { setAt } from '../../../engine/project/edits/paths.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { newProject } from '../../../engine/project/new-project.ts';
import { type BrowserStorage, openBrowserStorage, type StoredProject } from '../../storage/browser.ts';
import { fetchExample } from '../../storage/example.ts';
import { isFolderServed, servedFolder } from '../../storage/folder.ts';
import { type ProjectStore, unavailableStore } from '../../storage/store.ts';
import { faultsOf, notify } from '../ui/notices.ts';
import { editDocument, type Refusal, replaceProject, useProject } from '../project/project.ts';
import { save, saveTo, saveToTheEnd, useSaving } from './saving.ts';
import { filesOf, type Snapshot, snapshotOf } from '../project/snapshot.ts';
import { createStore } from '../store.ts';

const FIRST_EXAMPLE = 'pond';
const NO_TOKEN =
  'Your folder is not open, and this project is kept in the browser. Use the whole link that `orrery DIR` printed.';

export type ProjectPlace = Pick<ProjectStore, 'id' | 'kind' | 'location'>;

export interface Library {
  /** Where the open project lives. Undefined while starting. */
  readonly current?: ProjectPlace;
  /** The path of the folder that `orrery DIR` serves to this page, whether or not it is the open project. */
  readonly folder?: string;
  /** Those in the browser's storage, the last saved first. */
  readonly projects: readonly StoredProject[];
  /** The last project that could not be opened, with its `store` if that holds it damaged. */
  readonly refused?: { readonly name: string; readonly faults: readonly Fault[]; readonly store?: ProjectStore };
}

export const useLibrary = createStore<Library>('app', { projects: [] });

class Damage extends Error {
  constructor(
    readonly store: ProjectStore,
    cause: unknown,
  ) {
    super('The stored project is damaged.', { cause });
  }
}

export function refuseProject(name: string, error: unknown): void {
  const { cause, store } = error instanceof Damage ? error : { cause: error, store: undefined };
  useLibrary.setState({ refused: { name, faults: faultsOf(cause), store } });
}

export function dismissRefused(): void {
  useLibrary.setState({ refused: undefined });
}

let browser: Promise<BrowserStorage> | undefined;

export function browserStorage(): Promise<BrowserStorage> {
  return (browser ??= openBrowserStorage().then((storage) => {
    storage.watch(() => void listProjects());
    return storage;
  }));
}

/** Storage that cannot be reached is reported when a save fails; until then it only has nothing to offer. */
async function fromBrowser<T>(ask: (storage: BrowserStorage) => Promise<T>): Promise<T | undefined> {
  return browserStorage()
    .then(ask)
    .catch(() => undefined);
}

export async function listProjects(): Promise<void> {
  useLibrary.setState({ projects: (await fromBrowser((storage) => storage.list())) ?? [] });
}

interface Found {
  readonly store: ProjectStore;
  readonly snapshot: Snapshot;
}

/** Counts the openings, so that a slow one does not replace a project that was asked for after it. */
const turns = { asked: 0, shown: 0 };

/** Swaps projects only once the new one is read and found well-formed. Returns whether it did. */
async function open(name: string, find: () => Promise<Found | undefined>): Promise<boolean> {
  const turn = ++turns.asked;
  let found: Found | undefined;
  try {
    await save();
    found = await find();
  } catch (error) {
    refuseProject(name, error);
  }
  if (!found) return false;
  await saveToTheEnd();
  if (turn < turns.shown) return false;
  turns.shown = turn;
  if (useSaving.getState().state === 'failed') offerBack();
  const { store, snapshot } = found;
  replaceProject(snapshot);
  saveTo(store, snapshot);
  useLibrary.setState({ current: { id: store.id, kind: store.kind, location: store.location } });
  if (store.kind === 'browser') await fromBrowser((storage) => storage.setLastOpened(store.id));
  await listProjects();
  return true;
}

/** The project about to be closed has changes that are stored nowhere. */
function offerBack(): void {
  const { snapshot } = useProject.getState();
  const name = snapshot.document.name ?? 'Untitled';
  const run = () => void open(name, () => copyIn(filesOf(snapshot), name, { isOnlyCopy: true }));
  notify({ kind: 'error', text: `The last changes to ${name} were not saved.`, action: { label: 'Reopen them', run } });
}

async function read(store: ProjectStore): Promise<Found> {
  try {
    return { store, snapshot: snapshotOf(await store.read()) };
  } catch (error) {
    throw store.kind === 'browser' ? new Damage(store, error) : error;
  }
}

/**
 * Where the browser will not store it, the project still opens, and each save says why it failed. The only
 * copy of a project is unsaved from the start, and any other from its first edit.
 */
async function copyIn(files: ProjectFiles, name: string, { isOnlyCopy = false } = {}): Promise<Found> {
  const snapshot = snapshotOf(files);
  try {
    const store = await (await browserStorage()).create(snapshot.document.name ?? name, files);
    await store.read();
    return { snapshot, store };
  } catch (error) {
    const store = unavailableStore(error);
    if (isOnlyCopy) await store.write(files).catch(() => undefined);
    return { snapshot, store };
  }
}

export function openProject(id: string): Promise<boolean> {
  const name = useLibrary.getState().projects.find((project) => project.id === id)?.name ?? 'The project';
  return open(name, async () => read((await browserStorage()).open(id)));
}

/** Copies the files into the browser's storage, as a project of their own. */
export const openFiles = (files: ProjectFiles, name: string) => open(name, () => copyIn(files, name));
export const openExample = (name: string) => open(name, async () => copyIn(await fetchExample(name), name));
export const openStore = (name: string, find: () => Promise<ProjectStore>) =>
  open(name, async () => read(await find()));
export const createProject = (name = 'Untitled') => openFiles(newProject(name), name);

export function renameProject(name: string): Refusal {
  return editDocument('Rename the project', (document) => setAt(document, ['name'], name));
}

export const folderName = (path: string) => path.split(/[/\\]/).at(-1) || path;

/** Undefined if no folder is served to this page. */
export async function findFolder(): Promise<ProjectStore | undefined> {
  const store = await servedFolder();
  if (store) useLibrary.setState({ folder: store.location });
  return store;
}

export async function openFolder(): Promise<boolean> {
  if (useLibrary.getState().current?.kind === 'folder') return true;
  return open('The folder', async () => {
    const store = await findFolder();
    if (!store && isFolderServed()) notify({ kind: 'error', text: NO_TOKEN });
    return store && read(store);
  });
}

/** The served folder, else the last project, else an example, else an empty project. */
export async function openFirstProject(): Promise<void> {
  if (await openFolder()) return;
  await listProjects();
  const last = await fromBrowser((storage) => storage.lastOpened());
  if (last && (await openProject(last))) return;
  if (!(await openExample(FIRST_EXAMPLE))) await createProject();
}
