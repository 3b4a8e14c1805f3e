import { useEffect, useEffectEvent } from 'react';

const drafts = new Set<() => void>();

/** Registers text that is still being typed. `commit` should do nothing if there is none. */
export function useDraft(commit: () => void): void {
  const commitLatest = useEffectEvent(commit);
  useEffect(() => {
    const draft = () => commitLatest();
    drafts.add(draft);
    return () => void drafts.delete(draft);
  }, []);
}

/** Called before anything that should count what was typed: Play, Step, save, undo, another selection. */
export function commitDrafts(): void {
  for (const commit of [...drafts]) commit();
}
