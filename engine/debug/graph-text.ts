import type { Graph } from '../schedule/graph.ts';

export function isInCycle(graph: Graph, { from, to }: { from: string; to: string }): boolean {
  return graph.cycles.some(({ systems }) =>
    systems.some((name, index) => name === from && systems[(index + 1) % systems.length] === to),
  );
}

/** Names are only ever labels. A node goes by its place in the graph, so no name can be taken for syntax. */
function outline(graph: Graph) {
  const ids = new Map(graph.systems.map(({ name }, index) => [name, `s${index}`]));
  return {
    phases: Object.entries(graph.phases)
      .filter(([, stages]) => stages.flat().length > 0)
      .map(([phase, stages]) => ({
        phase,
        key: phase.replace(/\W/g, '_'),
        stages: stages
          .filter((names) => names.length > 0)
          .map((names) => names.map((name) => ({ id: ids.get(name)!, name }))),
      })),
    edges: graph.edges.map(({ from, to, why }) => ({
      from: ids.get(from)!,
      to: ids.get(to)!,
      why,
      red: isInCycle(graph, { from, to }),
    })),
  };
}

export function graphToDot(graph: Graph): string {
  const quote = (text: string) =>
    `"${text
      .replace(/["\\]/g, '\\$&')
      .replace(/&/g, '&amp;')
      .replace(/\r\n?|\n/g, '\\n')}"`;
  const { phases, edges } = outline(graph);
  const lines = ['digraph systems {', '  rankdir=LR;', '  node [shape=box, style=rounded];'];
  for (const { phase, key, stages } of phases) {
    lines.push(`  subgraph cluster_${key} {`, `    label=${quote(phase)};`);
    for (const stage of stages) {
      lines.push(`    { rank=same; ${stage.map(({ id, name }) => `${id} [label=${quote(name)}];`).join(' ')} }`);
    }
    lines.push('  }');
  }
  for (const { from, to, why, red } of edges)
    lines.push(`  ${from} -> ${to} [label=${quote(why)}${red ? ', color=red' : ''}];`);
  return `${lines.join('\n')}\n}\n`;
}

export function graphToMermaid(graph: Graph): string {
  const quote = (text: string) => `"${text.replace(/[^\p{L}\p{N} ,.]/gu, (sign) => `#${sign.codePointAt(0)};`)}"`;
  const { phases, edges } = outline(graph);
  const lines = ['flowchart LR'];
  for (const { key, stages } of phases) {
    lines.push(`  subgraph ${key}`, ...stages.flat().map(({ id, name }) => `    ${id}[${quote(name)}]`), '  end');
  }
  lines.push(...edges.map(({ from, to, why }) => `  ${from} -->|${quote(why)}| ${to}`));
  lines.push(...edges.flatMap(({ red }, index) => (red ? `  linkStyle ${index} stroke:red` : [])));
  return `${lines.join('\n')}\n`;
}
