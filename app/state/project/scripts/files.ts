import { UsageError } from '../../../../engine/core/errors.ts';
import { PROJECT_FILE } from '../../../../engine/project/document.ts';
import { scriptPathProblem } from '../../../../engine/project/names.ts';
import { freeName } from '../../../../engine/project/edits/free-name.ts';
import { rewrite, rewriteItems } from '../../../../engine/project/edits/paths.ts';
import { editProject, endGesture, type Refusal, useProject } from '../project.ts';
import { refactor } from '../refactors/refactor.ts';
import { renameEverywhere, type Renaming } from '../refactors/rename.ts';
import { fileText, type Snapshot, withDocument, withFile, withText } from '../snapshot.ts';

/** A rest in typing this long, in milliseconds, starts a new undo step. */
const TYPING_RUN = 2000;
let lastTyped = 0;

/** A malformed orrery.json is refused with placed faults, and the project stays as it was. */
export function setFileText(path: string, text: string): Refusal {
  if (Date.now() - lastTyped > TYPING_RUN) endGesture();
  lastTyped = Date.now();
  const change = (snapshot: Snapshot): Snapshot => {
    if (fileText(snapshot, path) === text) return snapshot;
    return path === PROJECT_FILE ? withText(snapshot, text) : withFile(snapshot, path, text);
  };
  return editProject(`Edit ${path}`, change, { squash: `typing ${path}` });
}

/** Case is ignored, because many disks ignore it. */
function clashWith({ files }: Snapshot, path: string): string | undefined {
  return [PROJECT_FILE, ...files.keys()].find((other) => other.toLowerCase() === path.toLowerCase());
}

function requireFree(snapshot: Snapshot, path: string): void {
  const problem = scriptPathProblem(path);
  if (problem) throw new UsageError(problem);
  const clash = clashWith(snapshot, path);
  if (clash !== undefined) throw new UsageError(`There is already a file named ${clash}.`);
}

export function freeScriptPath(stem: string): string {
  const { snapshot } = useProject.getState();
  return `scripts/${freeName(stem, (name) => clashWith(snapshot, `scripts/${name}.ts`) !== undefined)}.ts`;
}

export function addScript(path: string, text: string): Refusal {
  return editProject(`Add ${path}`, (snapshot) => {
    requireFree(snapshot, path);
    const { document } = snapshot;
    const scripts = document.scripts ?? [];
    const listed = scripts.includes(path) ? document : { ...document, scripts: [...scripts, path] };
    return withDocument(withFile(snapshot, path, text), listed);
  });
}

/** Moves a script, or with no `to` deletes it. */
function moveScript(snapshot: Snapshot, from: string, to?: string): Snapshot {
  const document = rewrite(snapshot.document, 'scripts', (paths) =>
    rewriteItems(paths, (path) => (path === from ? to : path)),
  );
  const moved = withDocument(withFile(snapshot, from, undefined), document);
  if (to === undefined) return moved;
  requireFree(snapshot, to);
  return withFile(moved, to, snapshot.files.get(from));
}

/** Imports follow, both those of it and those in it. */
export function renameScript(from: string, to: string, more?: Pick<Renaming, 'also' | 'quietly' | 'done'>): Refusal {
  const change = (snapshot: Snapshot) => (snapshot.files.has(from) ? moveScript(snapshot, from, to) : snapshot);
  return renameEverywhere({ label: `Rename ${from}`, rename: { of: 'file', from, to }, change, ...more });
}

export function deleteScript(path: string): Promise<boolean> {
  return refactor({ label: `Delete ${path}`, change: (snapshot) => moveScript(snapshot, path) });
}
