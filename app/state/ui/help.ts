import * as z from 'zod/mini';
import { preference } from '../preference.ts';
import { createStore } from '../store.ts';

const offered = preference('tour-offered', 1, z.boolean());

interface Help {
  readonly tour?: 'offered' | 'running';
  /** What the glossary is first filtered by. Undefined while it is closed. */
  readonly glossary?: string;
}

export const useHelp = createStore<Help>('app', { tour: offered.read() ? undefined : 'offered' });

/** Whatever becomes of the offer, it is not made again. */
export function setTour(tour?: 'running'): void {
  offered.write(true);
  useHelp.setState({ tour });
}

export const showGlossary = (glossary = '') => useHelp.setState({ glossary });
