import * as z from 'zod/mini';
import { preference } from '../preference.ts';
import { createStore } from '../store.ts';

const chosen = preference('theme', 1, z.enum(['dark', 'light']));

/** The system's theme, until the user chooses one. */
export const useTheme = createStore('app', {
  theme: chosen.read() ?? (matchMedia('(prefers-color-scheme: light)').matches ? 'light' : 'dark'),
});

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  useTheme.setState({ theme });
  chosen.write(theme);
}
