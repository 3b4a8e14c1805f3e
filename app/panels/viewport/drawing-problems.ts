import { createStore } from '../../state/store.ts';

/** What the viewport could not draw the last time that it drew, in words. */
export const useDrawingProblems = createStore<{ readonly problems: readonly string[] }>('world', { problems: [] });

export function setDrawingProblems(problems: readonly string[]): void {
  if (problems.join() !== useDrawingProblems.getState().problems.join()) useDrawingProblems.setState({ problems });
}
