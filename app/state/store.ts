import { create, type StoreApi, type UseBoundStore } from 'zustand';

/**
 * How long a store's state lasts: as long as the page, until another project opens, or until another world is shown,
 * which also happens when a game is attached or left.
 */
export type Lifetime = 'app' | 'project' | 'world';

const resets: Readonly<Record<Lifetime, (() => void)[]>> = { app: [], project: [], world: [] };

/** Makes a store that goes back to `fresh` at the end of its lifetime. The members of `lasting` keep their values then. */
export function createStore<State extends object>(
  lifetime: Lifetime,
  fresh: State,
  lasting: readonly (keyof State)[] = [],
): UseBoundStore<StoreApi<State>> {
  const store = create(() => fresh);
  resets[lifetime].push(() => {
    const kept = lasting.map((key) => [key, store.getState()[key]]);
    store.setState({ ...fresh, ...Object.fromEntries(kept) }, true);
  });
  return store;
}

/** A project's end is its world's too. */
export function endLifetime(lifetime: 'project' | 'world'): void {
  for (const reset of [...resets.world, ...(lifetime === 'project' ? resets.project : [])]) reset();
}
