import { createStore } from '../store.ts';
import type { Snapshot } from './snapshot.ts';

/** The project as it was when it was last exported as a game. */
export const useExported = createStore<{ readonly snapshot?: Snapshot }>('project', {});
