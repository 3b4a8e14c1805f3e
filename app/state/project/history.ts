import { type Rename, reversed } from '../../../engine/project/edits/renames.ts';
import type { Subject } from '../entities/selection.ts';
import type { Snapshot } from './snapshot.ts';

const MAX_STEPS = 500;

export interface UndoStep {
  readonly label: string;
  /** The project on the far side of this step: before it in `past`, after it in `future`. */
  readonly snapshot: Snapshot;
  /** What the step renamed, so that the selection can follow in both directions. */
  readonly renamed?: { readonly from: Subject; readonly to: string };
  /** All that it renamed. Missing where it changed the text of orrery.json, which does not say. */
  readonly renames?: readonly Rename[];
  /** It put in files that were made elsewhere. */
  readonly outside?: boolean;
}

export interface UndoHistory {
  readonly snapshot: Snapshot;
  readonly past: readonly UndoStep[];
  readonly future: readonly UndoStep[];
  /** The squash key of the latest step, while more edits may still join it. */
  readonly gesture: string | undefined;
  /** What the edit, undo or redo that led to `snapshot` renamed, if that is known. */
  readonly renames: UndoStep['renames'];
}

export interface EditOptions {
  /** Edits in a row that give the same key are one undo step. */
  readonly squash?: string;
  readonly renamed?: UndoStep['renamed'];
  readonly renames?: readonly Rename[];
  /** It was made elsewhere, so it is taken even while a game is on show. */
  readonly outside?: boolean;
}

export function historyOf(snapshot: Snapshot): UndoHistory {
  return { snapshot, past: [], future: [], gesture: undefined, renames: undefined };
}

export function record(
  history: UndoHistory,
  label: string,
  snapshot: Snapshot,
  options: EditOptions = {},
): UndoHistory {
  const { squash, renamed, outside } = options;
  const renames = snapshot.source === history.snapshot.source ? (options.renames ?? []) : undefined;
  const joins = squash !== undefined && squash === history.gesture;
  const past = joins
    ? history.past
    : [...history.past, { label, snapshot: history.snapshot, renamed, renames, outside }];
  return { snapshot, past: past.length > MAX_STEPS ? past.slice(1) : past, future: [], gesture: squash, renames };
}

export function stepBack(history: UndoHistory): UndoHistory {
  const step = history.past.at(-1);
  if (!step) return history;
  const future = [...history.future, { ...step, snapshot: history.snapshot }];
  const renames = step.renames && reversed(step.renames);
  return { snapshot: step.snapshot, past: history.past.slice(0, -1), future, gesture: undefined, renames };
}

export function stepForward(history: UndoHistory): UndoHistory {
  const step = history.future.at(-1);
  if (!step) return history;
  const past = [...history.past, { ...step, snapshot: history.snapshot }];
  const { snapshot, renames } = step;
  return { snapshot, past, future: history.future.slice(0, -1), gesture: undefined, renames };
}
