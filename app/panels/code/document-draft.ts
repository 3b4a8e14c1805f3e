import * as z from 'zod/mini';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { fingerprint } from '../../../engine/project/fingerprint.ts';
import { parseProject } from '../../../engine/project/text/parse.ts';
import { useCodeProblems } from '../../state/project/scripts/code-problems.ts';
import { setFileText } from '../../state/project/scripts/files.ts';
import { useLibrary } from '../../state/library/library.ts';
import { faultsOf } from '../../state/ui/notices.ts';
import { preference } from '../../state/preference.ts';
import { useProject } from '../../state/project/project.ts';
import { fileText } from '../../state/project/snapshot.ts';
import { createStore } from '../../state/store.ts';

/** How long typing must rest, in milliseconds, before the text is tried. */
const TYPING_REST = 400;

/** Text typed into orrery.json that the project has not taken. */
interface Draft {
  readonly text: string;
  /** A fingerprint of the project's text when the draft began. */
  readonly base: string;
  /** Why it was refused when it was last tried. */
  readonly faults?: readonly Fault[];
  /** The project has changed by another route, so taking the draft would undo that. */
  readonly outdated?: boolean;
}

const projectId = () => useLibrary.getState().current?.id;
const stored = () => preference(`draft.${owner}`, 1, z.object({ text: z.string(), base: z.string() }));

export const useDocumentDraft = createStore<{ readonly draft?: Draft }>('app', {});

let timer: ReturnType<typeof setTimeout> | undefined;
/** The project that the draft in memory belongs to. */
let owner: string | undefined;

function setDraft(draft: Draft | undefined): void {
  clearTimeout(timer);
  timer = undefined;
  stored().write(draft && { text: draft.text, base: draft.base });
  useDocumentDraft.setState({ draft });
  useCodeProblems.setState({
    draft: draft?.faults && { faults: draft.faults, opening: useProject.getState().opening },
  });
}

const projectFingerprint = () => fingerprint(fileText(useProject.getState().snapshot, PROJECT_FILE)!);

export function typeDocument(text: string): void {
  const { draft } = useDocumentDraft.getState();
  setDraft({ ...draft, text, base: draft?.base ?? projectFingerprint() });
  timer = setTimeout(tryDraft, TYPING_REST);
}

/** Tries at once what was typed since the last try. */
export function flushDraft(): void {
  if (timer !== undefined) tryDraft();
}

/** Gives the draft to the project, unless it is malformed or outdated. */
function tryDraft(): void {
  const { draft } = useDocumentDraft.getState();
  if (!draft) return;
  if (draft.base === projectFingerprint()) applyDraft();
  else setDraft({ ...draft, outdated: true, faults: faultsIn(draft.text) });
}

export function applyDraft(): void {
  const { draft } = useDocumentDraft.getState();
  if (!draft) return;
  const faults = setFileText(PROJECT_FILE, draft.text);
  setDraft(faults && { text: draft.text, base: draft.base, faults });
}

export function discardDraft(): void {
  setDraft(undefined);
}

function faultsIn(text: string): readonly Fault[] | undefined {
  try {
    parseProject(text);
    return undefined;
  } catch (error) {
    return faultsOf(error);
  }
}

/** Takes up the draft that was left in the open project, if any, and tries it against the project as it is now. */
export function resumeDraft(): void {
  if (owner !== projectId()) {
    owner = projectId();
    setDraft(stored().read());
  }
  tryDraft();
}
