import type { Ambiguity, Edge, Graph } from '../../../engine/schedule/graph.ts';

export interface OrderStep {
  readonly from: string;
  readonly to: string;
  readonly reason: string;
}

export interface OrderExplanation {
  readonly verdict: string;
  /** From the system that runs first to the other. */
  readonly steps: readonly OrderStep[];
}

export const runOrderOf = (graph: Graph) => Object.values(graph.phases).flatMap((stages) => stages.flat());

/** What to add to the second system, to keep the order that the two have now. */
export const settlementOf = ({ systems: [first] }: Ambiguity) => `after: [${JSON.stringify(first)}]`;

/** Why one of two systems runs before the other, whichever of them that is. */
export function explainOrder(graph: Graph, one: string, other: string): OrderExplanation {
  const order = runOrderOf(graph);
  const [a, b] = order.indexOf(one) < order.indexOf(other) ? [one, other] : [other, one];
  const [phase, laterPhase] = [a, b].map((name) => graph.systems.find((system) => system.name === name)!.phase);
  const lead = `${a} runs before ${b}`;
  if (graph.seen) {
    const shared = graph.ambiguities.find(({ systems }) => systems.includes(a) && systems.includes(b))?.on;
    const both = shared ? ` Both were seen to write ${shared.join(' and ')}.` : '';
    return { verdict: `${lead}, as the game calls them in that order.${both}`, steps: [] };
  }
  if (phase !== laterPhase) return { verdict: `${lead}, as the ${phase} phase comes before ${laterPhase}.`, steps: [] };
  if (graph.cycles.some(({ systems }) => systems.includes(a) || systems.includes(b)))
    return { verdict: `${a} and ${b} have no order until the cycle is broken.`, steps: [] };

  const declared = graph.edges.map((edge) => ({ ...edge, reason: reasonOf(edge) }));
  const byEdges = shortestPath(declared, a, b);
  if (byEdges) return { verdict: `${lead}, by what is declared:`, steps: byEdges };

  const stages = graph.phases[phase!]!;
  const byConflicts = shortestPath([...declared, ...conflictsOf(graph), ...turnsOf(graph, stages.flat())], a, b);
  if (byConflicts) return { verdict: `${lead}, though no path of edges joins them:`, steps: byConflicts };

  const [first, second] = [a, b].map((name) => stages.findIndex((stage) => stage.includes(name)) + 1);
  const how = first === second ? `Both are in stage ${first}` : `They fall in stages ${first} and ${second}`;
  return { verdict: `No edge or conflict orders ${a} and ${b}. ${how}, and ${a} comes first.`, steps: [] };
}

function reasonOf({ from, to, why, on }: Edge): string {
  const words: Record<string, string> = {
    before: `${from} lists ${to} in “before”`,
    after: `${to} lists ${from} in “after”`,
    barrier: `a barrier stands between ${from} and ${to}`,
  };
  const data = on.length > 0 ? [`${from} updates ${on.join(' and ')}, which ${to} needs`] : [];
  const others = why.slice(on.join(', ').length).match(/\w+/g) ?? [];
  return [...data, ...others.map((word) => words[word])].join('; ');
}

function conflictsOf({ systems, ambiguities }: Graph): OrderStep[] {
  const declaredAt = new Map(systems.map(({ name }, index) => [name, index]));
  return ambiguities.map(({ systems: [from, to], on }) => {
    const tie = declaredAt.get(from)! < declaredAt.get(to)! ? `${from} is declared first` : `${to} waits for another`;
    return { from, to, reason: `${from} and ${to} conflict over ${on.join(' and ')}, and ${tie}` };
  });
}

/** An exclusive system waits for all before it, and all after it wait for it. */
function turnsOf({ systems }: Graph, order: readonly string[]): OrderStep[] {
  const alone = new Set(systems.flatMap(({ name, exclusive }) => (exclusive ? [name] : [])));
  return order.flatMap((name, at) => {
    if (!alone.has(name)) return [];
    const reason = `${name} is exclusive, so it runs alone, in its turn`;
    return [
      ...order.slice(0, at).map((from) => ({ from, to: name, reason })),
      ...order.slice(at + 1).map((to) => ({ from: name, to, reason })),
    ];
  });
}

function shortestPath(steps: readonly OrderStep[], start: string, end: string): OrderStep[] | undefined {
  const paths = new Map<string, OrderStep[]>([[start, []]]);
  for (const [name, path] of paths) {
    for (const step of steps) if (step.from === name && !paths.has(step.to)) paths.set(step.to, [...path, step]);
  }
  return paths.get(end);
}
