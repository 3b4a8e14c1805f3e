import * as z from 'zod/mini';
import { preference } from '../preference.ts';
import { createStore } from '../store.ts';

const chosen = preference('theme', 1, z.enum(['dark', 'light']));

const light = matchMedia('(prefers-color-scheme: light)');
const ofSystem = () => (light.matches ? 'light' : 'dark');

/** The system's theme, until the user or a page that embeds the editor chooses one. */
export const useTheme = createStore('app', {
  theme: chosen.read() ?? ofSystem(),
  isChosen: chosen.read() !== undefined,
});

light.onchange = () => {
  if (!useTheme.getState().isChosen) useTheme.setState({ theme: ofSystem() });
};

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  useTheme.setState({ theme, isChosen: true });
  chosen.write(theme);
}
