import { create } from 'zustand';
import { counted } from '../../engine/core/counted.ts';
import { UsageError } from '../../engine/core/errors.ts';
import { checkDocument } from '../../engine/project/check/check-document.ts';
import type { Named, ProjectDocument } from '../../engine/project/document.ts';
import type { Fault } from '../../engine/project/fault.ts';
import { generateModule } from '../../engine/project/scripts/gen.ts';
import { GEN_FILE, SCRIPT_PATH } from '../../engine/project/names.ts';
import type { EditOptions } from './history.ts';
import { showPanel } from './navigation.ts';
import { dismissNotice, faultsOf, notify, notifyFaults } from './notices.ts';
import { currentDocument, editDocument, editProject, type Refusal, useProject, withView } from './project.ts';
import type { ScriptName } from './scripts/rename-request.ts';
import { fileText, type Snapshot, withFile } from './snapshot.ts';

export interface Rename extends EditOptions {
  readonly label: string;
  readonly from: ScriptName;
  readonly to: string;
  /** Renames it in the document, or throws a UsageError. */
  change(document: ProjectDocument): ProjectDocument;
}

/** What the latest rename left in scripts for the user to look at, and those scripts as it left them. */
export const useLeftovers = create<{ readonly faults: readonly Fault[]; readonly scripts: Named<string> }>(() => ({
  faults: [],
  scripts: {},
}));

let waiting: Promise<void> | undefined;

function scriptsOf(snapshot: Snapshot): Named<string> {
  const paths = [...snapshot.files.keys()].filter((path) => SCRIPT_PATH.test(path) && path !== GEN_FILE);
  return Object.fromEntries(paths.map((path) => [path, fileText(snapshot, path) ?? '']));
}

/** Only decides whether the compiler is worth loading. A name that scripts might write with escapes always is. */
function mayBeUsed({ name }: ScriptName, scripts: Named<string>): boolean {
  const word = /^\w+$/.test(name) ? new RegExp(`\\b${name}\\b`) : undefined;
  const escapable = /['"`\\\p{Cc}]/u.test(name);
  return Object.values(scripts).some((text) => word?.test(text) ?? (escapable || text.includes(name)));
}

/**
 * Renames something in the document and in every script, as one undo step. A refusal comes at once. Where scripts may
 * use the name, the step is made a moment later, when the compiler has read them.
 */
export function renameEverywhere(rename: Rename): Refusal {
  const { label, from, to, change } = rename;
  if (to === from.name) return undefined;
  if (!waiting && !mayBeUsed(from, scriptsOf(useProject.getState().snapshot)))
    return editDocument(label, change, rename);
  try {
    const faults = checkDocument(change(currentDocument()));
    if (faults.length > 0) return faults;
  } catch (error) {
    if (error instanceof UsageError) return faultsOf(error);
    throw error;
  }
  const notice = notify({ kind: 'info', text: `Renaming ${from.name} to ${to}, in scripts too…` });
  const { opening } = useProject.getState();
  const turn = Promise.resolve(waiting)
    .then(() => renameWithScripts(rename, opening))
    .catch((error: unknown) =>
      notifyFaults([{ message: `${from.name} was not renamed. ${faultsOf(error)[0]!.message}` }]),
    )
    .finally(() => {
      dismissNotice(notice);
      if (waiting === turn) waiting = undefined;
    });
  waiting = turn;
  return undefined;
}

async function renameWithScripts(rename: Rename, opening: number): Promise<void> {
  const { label, from, to, change } = rename;
  const { rewriteInWorker } = await import('./scripts/rename-worker.ts');
  // An edit that is made meanwhile could move what the compiler found, so it is then asked again.
  for (let start = useProject.getState(); start.opening === opening; start = useProject.getState()) {
    const document = currentDocument();
    const renamed = change(document);
    if (renamed === document) throw new UsageError('It is no longer in the project.');
    const generated = { before: generateModule(document), after: generateModule(renamed) };
    const { scripts, missed } = await rewriteInWorker({ from, to, generated, scripts: scriptsOf(start.snapshot) });
    if (useProject.getState().snapshot !== start.snapshot) continue;

    const withScripts = (snapshot: Snapshot) =>
      Object.entries(scripts).reduce(
        (result, [path, text]) => withFile(result, path, text),
        withView(snapshot, change),
      );
    const refusal = editProject(label, withScripts, rename);
    if (refusal) return notifyFaults(refusal);
    return report(`Renamed ${from.name} to ${to}`, Object.keys(scripts).length, missed);
  }
  throw new UsageError('Another project was opened first.');
}

function report(done: string, rewritten: number, missed: readonly Fault[]): void {
  const faults = missed.map((fault) => ({ ...fault, message: `${done}. ${fault.message}` }));
  useLeftovers.setState({ faults, scripts: scriptsOf(useProject.getState().snapshot) });
  if (missed.length > 0) {
    const text = `${done}, but ${counted(missed.length, 'place')} in scripts could not be rewritten.`;
    notify({ kind: 'error', text, action: { label: 'Show', run: () => showPanel('problems') } });
  } else if (rewritten > 0) {
    notify({ kind: 'info', text: `${done}, and rewrote ${counted(rewritten, 'script')}.` });
  }
}
