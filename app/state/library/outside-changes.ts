import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { type Fault, ProjectError } from '../../../engine/project/fault.ts';
import type { FileContent } from '../../../engine/project/file-content.ts';
import { asHeld } from '../../../engine/project/text/decode-text.ts';
import type { Backend, Conflict, FileChanges } from '../../storage/backend.ts';
import { bystandersAmong, withBystanders } from '../project/bystanders.ts';
import { editProject, type Refusal, useProject } from '../project/project.ts';
import { changedPaths, fileText, type Snapshot, withFile, withText } from '../project/snapshot.ts';
import { notifyUndoable } from '../project/undo-notice.ts';
import { createStore } from '../store.ts';
import { faultsOf, notify, notifyFaults } from '../ui/notices.ts';

const WHERE = { folder: 'on disk', browser: 'in another tab', lesson: 'in another tab' };

/** `fault` is why the stored project, which someone else has changed, is not the one that is shown. */
export const useOutside = createStore<{ readonly fault?: Fault }>('app', {});

/** What was refused is offered again at every look, and need not be parsed again. */
let refused: FileChanges | undefined;

/** Throws a ProjectError if the project would be malformed. */
function withChange(snapshot: Snapshot, path: string, change: FileContent | null): Snapshot {
  const content = change === null ? undefined : asHeld(path, change);
  if (path !== PROJECT_FILE) return withFile(snapshot, path, content);
  if (typeof content !== 'string') throw new ProjectError([{ message: `${PROJECT_FILE} has been deleted.` }]);
  return content === fileText(snapshot, path) ? snapshot : withText(snapshot, content);
}

const nameFiles = (paths: readonly string[]) => (paths.length === 1 ? paths[0] : `${paths.length} files`);

/** Changes to the project's parts become one undo step, and those to bystanders none. Gives why none was taken. */
function take(kind: Backend['kind'], changes: FileChanges): Refusal {
  const history = useProject.getState();
  let next = history.snapshot;
  try {
    for (const [path, change] of changes) next = withChange(next, path, change);
  } catch (error) {
    if (error instanceof ProjectError) return error.faults;
    throw error;
  }
  const paths = changedPaths(history.snapshot, next);
  if (paths.length === 0) return undefined;
  const bystanders = new Set(bystandersAmong(history, paths));
  const parts = paths.filter((path) => !bystanders.has(path));
  if (bystanders.size > 0) useProject.setState(withBystanders(history, next, [...bystanders]));
  if (parts.length === 0) return undefined;
  const refusal = editProject(`Change ${nameFiles(parts)} ${WHERE[kind]}`, () => next, { outside: true });
  const text = `${nameFiles(parts)} ${parts.length === 1 ? 'was' : 'were'} changed ${WHERE[kind]}.`;
  if (!refusal) notifyUndoable(text, 'Change back');
  return refusal;
}

/** Takes others' changes, if they leave the project well-formed. Returns the paths that it took. */
export function takeOutsideChanges(kind: Backend['kind'], changes: FileChanges): string[] {
  const paths = [...changes.keys()];
  const { fault } = useOutside.getState();
  if (fault && refused?.size === changes.size && paths.every((path) => refused?.get(path) === changes.get(path)))
    return [];

  const refusal = take(kind, changes);
  refused = refusal && changes;
  if (fault || refusal) useOutside.setState({ fault: refusal?.[0] });
  return refusal ? [] : paths;
}

export function reportKept(kind: Backend['kind'], paths: readonly string[], places: readonly string[]): void {
  const where = places.length > 3 ? `beside each, such as ${places[0]}` : `as ${places.join(', ')}`;
  notify({
    kind: 'info',
    lasting: true,
    text: `What was done to ${nameFiles(paths)} ${WHERE[kind]} is kept ${where}.`,
  });
}

export function reportConflict(kind: Backend['kind'], { path, theirs, keptAs }: Conflict): void {
  const { opening } = useProject.getState();
  function run() {
    if (useProject.getState().opening !== opening)
      return notifyFaults(faultsOf(`Another project is open. See ${keptAs}.`));
    notifyFaults(
      editProject('Use the other version', (snapshot) => withChange(snapshot, path, theirs), { outside: true }),
    );
  }
  const text = `${path} was changed both here and ${WHERE[kind]}. Yours is saved, and the other is kept as ${keptAs}.`;
  notify({ kind: 'error', text, action: { label: 'Use the other', run } });
}
