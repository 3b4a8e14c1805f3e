import * as z from 'zod/mini';
import { preference } from '../../../state/preference.ts';
import { createStore } from '../../../state/store.ts';

const storedTrails = preference('trails', 1, z.boolean());

export const useTrails = createStore('app', { shown: storedTrails.read() ?? true });

export function toggleTrails(): void {
  const shown = !useTrails.getState().shown;
  useTrails.setState({ shown });
  storedTrails.write(shown);
}

interface Authors {
  /** The systems and observers that have been seen to draw. */
  readonly known: readonly string[];
  /** Those of them whose drawings are switched off. */
  readonly hidden: readonly string[];
}

export const useAuthors = createStore<Authors>('project', { known: [], hidden: [] });

export function noteAuthors(names: readonly string[]): void {
  const { known } = useAuthors.getState();
  const fresh = names.filter((name) => !known.includes(name));
  if (fresh.length > 0) useAuthors.setState({ known: [...known, ...fresh].sort() });
}

/** For when a run ends, since its scripts may be gone by the next. */
export function forgetShownAuthors(): void {
  useAuthors.setState(({ hidden }) => ({ known: [...hidden].sort() }));
}

export function toggleAuthor(name: string): void {
  const { hidden } = useAuthors.getState();
  useAuthors.setState({ hidden: hidden.includes(name) ? hidden.filter((each) => each !== name) : [...hidden, name] });
}
