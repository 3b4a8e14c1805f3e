import { createStore } from '../../state/store.ts';

/** What the viewport could not draw the last time that it drew, in words: of the world, and of scripts' own drawings. */
export const useDrawingProblems = createStore<Record<'problems' | 'ofScripts', readonly string[]>>('world', {
  problems: [],
  ofScripts: [],
});

export function setDrawingProblems(problems: readonly string[]): void {
  if (problems.join() !== useDrawingProblems.getState().problems.join()) useDrawingProblems.setState({ problems });
}
