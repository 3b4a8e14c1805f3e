import type { EntitySet } from '../../../engine/frame/frame.ts';
import { spawnerKey } from '../../../engine/protocol/constants.ts';
import { createStore } from '../store.ts';
import type { Subject } from './selection.ts';

export type ViewMark = 'hidden' | 'locked';

/** Keys of tree rows: entities, each with its descendants, and spawners. They are no part of the project. */
export type ViewMarks = Readonly<Record<ViewMark, readonly string[]>>;

export const NO_MARKS: ViewMarks = { hidden: [], locked: [] };

/** What the viewport leaves out of the open scene, and what it keeps from the pointer. */
export const useMarks = createStore<ViewMarks>('app', NO_MARKS);

/** The key of a subject's row in the entity tree, if it has one. */
export function rowKeyOf({ kind, name }: Subject): string | undefined {
  return kind === 'entity' ? name : kind === 'spawner' ? spawnerKey(name) : undefined;
}

/** Marks them all, unless all are marked already. */
export function toggleMark(mark: ViewMark, keys: readonly string[]): void {
  const marked = new Set(useMarks.getState()[mark]);
  const clears = keys.every((key) => marked.has(key));
  for (const key of keys) marked[clears ? 'delete' : 'add'](key);
  useMarks.setState({ [mark]: [...marked] });
}

function rewriteMarks(change: (keys: readonly string[]) => readonly string[]): void {
  useMarks.setState(({ hidden, locked }) => ({ hidden: change(hidden), locked: change(locked) }));
}

/** For new entities, whose ids may have been another's. */
export function forgetMarks(ids: readonly string[]): void {
  const fresh = new Set(ids);
  rewriteMarks((keys) => keys.filter((key) => !fresh.has(key)));
}

/** The old key keeps its marks too, for an undo of the rename. */
export function copyMarks(from: string, to: string): void {
  rewriteMarks((keys) => [...keys.filter((key) => key !== to), ...(keys.includes(from) ? [to] : [])]);
}

export function entitySetOf(keys: readonly string[]): EntitySet {
  const prefix = spawnerKey('');
  return {
    families: keys.filter((key) => !key.startsWith(prefix)),
    spawners: keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length)),
  };
}
