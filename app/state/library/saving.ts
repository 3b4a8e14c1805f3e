import type { ProjectStore } from '../../storage/store.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { faultsOf } from '../ui/notices.ts';
import { reportConflict, reportKept, takeOutsideChanges, useOutside } from './outside-changes.ts';
import { OutsideWork } from './outside-work.ts';
import { followSaved } from './saved-sources.ts';
import { useProject } from '../project/project.ts';
import { changedPaths, contentAt, filesOf, type Snapshot, withFilesOf } from '../project/snapshot.ts';
import { createStore } from '../store.ts';
import { loaded } from '../world/world.ts';

/** Edits within this many milliseconds are written together: longer for a large file, which is slow to write. */
const saveDelay = ({ source }: Snapshot) => Math.min(200 + source.text.length / 1000, 3000);

interface Saving {
  readonly state: 'saved' | 'saving' | 'failed';
  readonly error?: string;
}

export const useSaving = createStore<Saving>('app', { state: 'saved' });

interface Target {
  readonly store: ProjectStore;
  readonly watching: AbortController;
  /** The last snapshot handed to the store. */
  written: Snapshot;
  /** How many have been started. */
  writes: number;
}

let target: Target | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** From now on edits go to `store`, which holds `snapshot`, the open project. */
export function saveTo(store: ProjectStore, snapshot: Snapshot): void {
  target?.watching.abort();
  const saving: Target = { store, watching: new AbortController(), written: snapshot, writes: 0 };
  target = saving;
  useSaving.setState({ state: 'saved', error: undefined });
  useOutside.setState({ fault: undefined });
  const outside = new OutsideWork(store.kind === 'folder' ? snapshot : undefined);
  let isTaking = false;
  const unsubscribe = useProject.subscribe((now, before) => {
    if (isTaking || now.opening !== before.opening) return;
    const lost = outside.lostBetween(before, now);
    if (lost.length > 0) store.keep(filesOf(before.snapshot), lost);
  });
  saving.watching.signal.addEventListener('abort', unsubscribe);
  store.watch(saving.watching.signal, {
    onKept: (paths, places) => reportKept(store.kind, paths, places),
    onConflict(conflict) {
      outside.forget(conflict.path);
      reportConflict(store.kind, conflict);
    },
    onChanges(changes) {
      // A file with edits that are not yet written stays as it is here, and their write meets the conflict.
      const edited = new Set(changedPaths(saving.written, useProject.getState().snapshot));
      isTaking = true;
      const taken = takeOutsideChanges(store.kind, new Map([...changes].filter(([path]) => !edited.has(path))));
      isTaking = false;
      outside.note(useProject.getState().snapshot, taken);
      saving.written = withFilesOf(saving.written, useProject.getState().snapshot, taken);
      if (store.kind === 'folder') void followSaved(taken);
      return taken;
    },
  });
  // The store may start out with changes that it has failed to write.
  void write();
}

async function write(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const saving = target;
  if (!saving) return;
  const { snapshot } = useProject.getState();
  const paths = changedPaths(saving.written, snapshot);
  const turn = ++saving.writes;
  saving.written = snapshot;
  try {
    await saving.store.write(
      new Map(paths.map((path) => [path, contentAt(snapshot, path) ?? null])),
      snapshot.document.name,
    );
    const isLatest = turn === saving.writes && timer === undefined;
    if (isLatest && saving === target) useSaving.setState({ state: 'saved', error: undefined });
  } catch (error) {
    if (saving === target) useSaving.setState({ state: 'failed', error: faultsOf(error)[0]?.message });
  }
}

/** Writes at once, counting what is still being typed. Resolves once every edit so far is stored, or has failed to be. */
export function save(): Promise<void> {
  commitDrafts();
  return write();
}

/** For a project that is about to be closed: edits that are made while it waits are written too. */
export async function saveToTheEnd(): Promise<void> {
  do {
    await save();
    commitDrafts();
  } while (target && changedPaths(target.written, useProject.getState().snapshot).length > 0);
}

/** Saves, and gives the world the latest scripts. */
export async function saveNow(): Promise<void> {
  await Promise.all([save(), loaded()]);
}

/** Saves every edit. Returns a function that ends this. */
export function startAutosave(): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  /** Returns whether all would still be there if the page went away now. */
  const secure = () => {
    void save();
    return target?.store.secure() !== false && useSaving.getState().state !== 'failed';
  };
  window.addEventListener('pagehide', secure, { signal });
  document.addEventListener('visibilitychange', () => document.hidden && secure(), { signal });
  window.addEventListener('beforeunload', (event) => secure() || event.preventDefault(), { signal });

  const unsubscribe = useProject.subscribe((now, before) => {
    if (now.snapshot === before.snapshot || now.opening !== before.opening) return;
    timer ??= setTimeout(() => void write(), saveDelay(now.snapshot));
    // A failure stays in view until a write succeeds.
    if (useSaving.getState().state === 'saved') useSaving.setState({ state: 'saving' });
  });
  return () => {
    listening.abort();
    unsubscribe();
    clearTimeout(timer);
    target?.watching.abort();
    timer = target = undefined;
  };
}
