import type { Ambiguity, Graph } from '../../schedule/graph.ts';
import type { Tape } from '../tape/tape.ts';

/** The phase that a game's systems are shown in. */
export const GAME_PHASE = 'update';

/** A game's systems in the order in which they ran, with what each was seen to write. Two that write the same are paired. */
export function seenGraph({ writers }: Tape, off: ReadonlySet<string>): Graph {
  const systems = [...writers].map(([name, written]) => ({
    name,
    phase: GAME_PHASE,
    enabled: !off.has(name),
    exclusive: false,
    bundles: [],
    needs: [],
    reads: [],
    updates: [],
    writes: [...written].sort(),
  }));
  const ambiguities = systems.flatMap((first, index) =>
    systems.slice(index + 1).flatMap((second): Ambiguity[] => {
      const on = first.writes.filter((name) => second.writes.includes(name));
      return on.length > 0 ? [{ systems: [first.name, second.name], on }] : [];
    }),
  );
  const phases: Graph['phases'] = systems.length > 0 ? { [GAME_PHASE]: systems.map(({ name }) => [name]) } : {};
  return { systems, phases, edges: [], ambiguities, cycles: [], observers: [], bundles: [], seen: true };
}
