import { create } from 'zustand';
import { counted } from '../../engine/core/counted.ts';
import { UsageError } from '../../engine/core/errors.ts';
import type { Named, ProjectDocument } from '../../engine/project/document.ts';
import type { Rename } from '../../engine/project/edits/renames.ts';
import { type Fault, ProjectError } from '../../engine/project/fault.ts';
import { generateModule } from '../../engine/project/scripts/gen.ts';
import { GEN_FILE, SCRIPT_PATH } from '../../engine/project/names.ts';
import type { EditOptions } from './history.ts';
import { showPanel } from './navigation.ts';
import { dismissNotice, faultsOf, notify } from './notices.ts';
import { editProject, type Refusal, useProject, withView } from './project.ts';
import { differencesOf, refactor } from './refactor.ts';
import type { ScriptName } from './scripts/rename-request.ts';
import { fileText, type Snapshot, withFile } from './snapshot.ts';

export interface Renaming extends Pick<EditOptions, 'renamed'> {
  readonly label: string;
  readonly rename: Rename;
  /** The old name, if scripts can use it. */
  readonly inScripts?: ScriptName;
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
 * use the name, or the world would differ, the step is made later: once they are read, and the user has agreed.
 */
export function renameEverywhere(renaming: Renaming): Refusal {
  const { label, rename, inScripts, change } = renaming;
  if (rename.to === rename.from) return undefined;
  const options = { renamed: renaming.renamed, renames: [rename] };
  const { snapshot } = useProject.getState();
  const isUsed = inScripts && mayBeUsed(inScripts, scriptsOf(snapshot));
  try {
    const after = withView(snapshot, change);
    const differs = differencesOf(options, snapshot, after).length > 0;
    if (!waiting && !isUsed && !differs) return editProject(label, () => after, options);
  } catch (error) {
    if (error instanceof UsageError || error instanceof ProjectError) return faultsOf(error);
    throw error;
  }
  const turn = renameWithScripts(renaming).finally(() => {
    if (waiting === turn) waiting = undefined;
  });
  waiting = turn;
  return undefined;
}

async function renameWithScripts({ label, rename, inScripts, renamed, change }: Renaming): Promise<void> {
  const { from, to } = rename;
  let done = () => {};
  async function withScripts(snapshot: Snapshot): Promise<Snapshot> {
    const after = withView(snapshot, change);
    if (after === snapshot) throw new UsageError(`${from} was not renamed. It is no longer in the project.`);
    if (!inScripts || !mayBeUsed(inScripts, scriptsOf(snapshot))) return after;
    const notice = notify({ kind: 'info', text: `Renaming ${from} to ${to}, in scripts too…` });
    try {
      const { rewriteInWorker } = await import('./scripts/rename-worker.ts');
      const generated = { before: generateModule(snapshot.document), after: generateModule(after.document) };
      const { scripts, missed } = await rewriteInWorker({
        from: inScripts,
        to,
        generated,
        scripts: scriptsOf(snapshot),
      });
      done = () => report(`Renamed ${from} to ${to}`, Object.keys(scripts).length, missed);
      return Object.entries(scripts).reduce((result, [path, text]) => withFile(result, path, text), after);
    } finally {
      dismissNotice(notice);
    }
  }
  await refactor({ label, renamed, renames: [rename], change: withScripts, done: () => done() }, waiting);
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
