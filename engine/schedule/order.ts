import type { Constraint } from './edges.ts';
import type { Ambiguity, Cycle } from './graph.ts';
import { readsOf, type System, writesOf } from './system.ts';

export interface PhaseOrder {
  readonly stages: readonly (readonly System[])[];
  readonly ambiguities: readonly Ambiguity[];
  readonly cycles: readonly Cycle[];
}

type Incoming = ReadonlyMap<string, readonly Constraint[]>;

/** Orders one phase's systems, which are given in declaration order. */
export function orderPhase(systems: readonly System[], constraints: readonly Constraint[]): PhaseOrder {
  const incoming = new Map(systems.map(({ name }) => [name, [] as Constraint[]]));
  for (const constraint of constraints) incoming.get(constraint.to)!.push(constraint);
  const { sorted, cycles } = sort(systems, incoming);

  const stages: System[][] = [];
  const ambiguities: Ambiguity[] = [];
  const placed: { system: System; stage: number; ancestors: Set<string> }[] = [];
  for (const system of sorted) {
    const parents = new Set(incoming.get(system.name)!.map(({ from }) => from));
    const ancestors = new Set(parents);
    for (const earlier of placed)
      if (parents.has(earlier.system.name)) earlier.ancestors.forEach((name) => ancestors.add(name));
    let stage = 0;
    for (const earlier of placed) {
      const { name } = earlier.system;
      const on = contested(earlier.system, system);
      const waits = parents.has(name) || on.length > 0 || runsAlone(system) || runsAlone(earlier.system);
      if (waits) stage = Math.max(stage, earlier.stage + 1);
      if (on.length > 0 && !ancestors.has(name)) ambiguities.push({ systems: [name, system.name], on });
    }
    placed.push({ system, stage, ancestors });
    (stages[stage] ??= []).push(system);
  }
  return { stages, ambiguities, cycles };
}

/** Next is always the earliest-declared system whose predecessors are placed. A cycle is noted, and cut at its first. */
function sort(systems: readonly System[], incoming: Incoming): { sorted: System[]; cycles: Cycle[] } {
  const waiting = new Map(systems.map((system) => [system.name, system]));
  const blocker = (name: string) => incoming.get(name)!.find(({ from }) => waiting.has(from));
  const sorted: System[] = [];
  const cycles: Cycle[] = [];
  while (waiting.size > 0) {
    const names = [...waiting.keys()];
    let next = names.find((name) => !blocker(name));
    if (next === undefined) {
      cycles.push(cycleBehind(names, (name) => blocker(name)!));
      next = cycles.at(-1)!.systems[0]!;
    }
    sorted.push(waiting.get(next)!);
    waiting.delete(next);
  }
  return { sorted, cycles };
}

/** Every one of `names` waits for another, so following that must come round. */
function cycleBehind(names: readonly string[], blocker: (name: string) => Constraint): Cycle {
  const trail: Constraint[] = [];
  let name = names[0]!;
  for (; !trail.some(({ to }) => to === name); name = trail.at(-1)!.from) trail.push(blocker(name));
  const loop = trail.slice(trail.findIndex(({ to }) => to === name)).reverse();
  const earliest = names.find((name) => loop.some(({ from }) => from === name));
  while (loop[0]!.from !== earliest) loop.push(loop.shift()!);
  return { systems: loop.map(({ from }) => from), remedies: loop.map(({ remedy }) => remedy) };
}

/** The names of what one of two systems writes and the other touches. */
function contested(a: System, b: System): string[] {
  const hits = (writer: System, other: System) => {
    const touched = [...readsOf(other), ...writesOf(other)];
    return writesOf(writer).filter((data) => touched.includes(data));
  };
  return [...new Set([...hits(a, b), ...hits(b, a)])].map(({ name }) => name);
}

function runsAlone({ spec }: System): boolean {
  return spec.exclusive || spec.debug === true;
}
