// What the user has set up for the game on show, kept for a reload of the editor.
import * as z from 'zod/mini';
import { keptProbes } from '../debugger/probe-memory.ts';
import { useProbes } from '../debugger/probes.ts';
import { selectedNames, selectEntities, useSelection } from '../entities/selection.ts';
import { preference } from '../preference.ts';

const stored = preference(
  'game-setup',
  1,
  z.object({ ...keptProbes, selected: z.array(z.string()) }),
  () => sessionStorage,
);

/** Returns a function that ends this. */
export function rememberSetup(): () => void {
  function write(): void {
    const { breakpoints, watches } = useProbes.getState();
    stored.write({ breakpoints: [...breakpoints], watches: [...watches], selected: selectedNames('entity') });
  }
  write();
  const ends = [useProbes.subscribe(write), useSelection.subscribe(write)];
  return () => ends.forEach((end) => end());
}

/** `attach` must attach to the game that was last on show, which then gets its breakpoints, watches and selection back. */
export function withLastSetup(attach: () => void): void {
  const setup = stored.read();
  attach();
  if (!setup) return;
  useProbes.setState({ breakpoints: setup.breakpoints, watches: setup.watches });
  selectEntities(setup.selected);
}
