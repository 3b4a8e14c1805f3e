// What the user has set up for each game, kept for a reload of the editor and for a return to that game.
import * as z from 'zod/mini';
import { keptProbes } from '../debugger/probe-memory.ts';
import { useProbes } from '../debugger/probes.ts';
import { selectedNames, selectEntities, useSelection } from '../entities/selection.ts';
import { preference } from '../preference.ts';

const setupShape = z.object({ ...keptProbes, selected: z.array(z.string()) });
const storedFor = (game: string) => preference(`game-setup.${game}`, 1, setupShape, () => sessionStorage);

/** Gives a game that has just come on show the breakpoints, watches and selection that it last had. */
export function restoreSetup(game: string): void {
  const { breakpoints = [], watches = [], selected = [] } = storedFor(game).read() ?? {};
  useProbes.setState({ breakpoints, watches });
  selectEntities(selected);
}

/** Returns a function that ends this. */
export function rememberSetup(game: string): () => void {
  function write(): void {
    const { breakpoints, watches } = useProbes.getState();
    const selected = selectedNames('entity');
    storedFor(game).write({ breakpoints: [...breakpoints], watches: [...watches], selected });
  }
  const ends = [useProbes.subscribe(write), useSelection.subscribe(write)];
  return () => ends.forEach((end) => end());
}
