import type { Edge, Graph } from '../../../engine/schedule/graph.ts';

/** A wider stage wraps, so that the graph grows down and not across. */
export const MAX_IN_A_ROW = 4;

/** A game's systems are each a stage. More than this many would make a column too tall to read. */
const MAX_IN_A_COLUMN = 6;

export interface StageRow {
  /** Counts from 1. Systems that a cycle leaves unordered have none. */
  readonly stage?: number;
  /** For a row whose systems run one after another, from the left. */
  readonly lastStage?: number;
  readonly systems: readonly string[];
}

export function stageText({ stage, lastStage = stage }: Omit<StageRow, 'systems'>): string {
  return lastStage === stage ? `stage ${stage}` : `${stage} to ${lastStage}`;
}

/** A phase's systems from top to bottom. No edge joins two systems of one row. */
export function rowsOf(graph: Graph, phase: string): StageRow[] {
  const stages = graph.phases[phase] ?? [];
  if (graph.seen && stages.length > MAX_IN_A_COLUMN) return wrapped(stages.flat());
  const placed = new Set(stages.flat());
  const unordered = graph.systems.filter((each) => each.phase === phase && !placed.has(each.name));
  const joined = (a: string, b: string) =>
    graph.edges.some(({ from, to }) => (from === a && to === b) || (from === b && to === a));

  return [...stages, unordered.map(({ name }) => name)].flatMap((names, index) => {
    const rows: string[][] = [];
    for (const name of names) {
      const last = rows.at(-1);
      if (last && last.length < MAX_IN_A_ROW && !last.some((other) => joined(name, other))) last.push(name);
      else rows.push([name]);
    }
    return rows.map((systems) => ({ stage: index < stages.length ? index + 1 : undefined, systems }));
  });
}

/** Systems in rows, in reading order. */
export function wrapped(names: readonly string[]): Required<StageRow>[] {
  return Array.from({ length: Math.ceil(names.length / MAX_IN_A_ROW) }, (_, row) => {
    const before = row * MAX_IN_A_ROW;
    const systems = names.slice(before, before + MAX_IN_A_ROW);
    return { stage: before + 1, lastStage: before + systems.length, systems };
  });
}

export function phasesOf(graph: Graph): string[] {
  const used = graph.systems.map(({ phase }) => phase);
  return [...new Set([...Object.keys(graph.phases), ...used])].filter((phase) => used.includes(phase));
}

/** The edges that no longer path implies. With a cycle any edge may be the one to remove, so all are kept. */
export function directEdges(graph: Graph): readonly Edge[] {
  if (graph.cycles.length > 0) return graph.edges;
  const next = new Map<string, string[]>();
  for (const { from, to } of graph.edges) next.set(from, [...(next.get(from) ?? []), to]);

  const beyond = new Map<string, Set<string>>();
  for (const [name, successors] of next) {
    const reached = new Set(successors.flatMap((successor) => next.get(successor) ?? []));
    for (const each of reached) for (const further of next.get(each) ?? []) reached.add(further);
    beyond.set(name, reached);
  }
  return graph.edges.filter(({ from, to }) => !beyond.get(from)?.has(to));
}
