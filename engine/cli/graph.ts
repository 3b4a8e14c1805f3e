import { describe } from '../core/errors.ts';
import { own } from '../core/json.ts';
import { suggest } from '../core/nearest.ts';
import { graphToDot, graphToMermaid } from '../debug/graph-text.ts';
import type { Graph } from '../schedule/graph.ts';
import { CallError, type Subcommand } from './command.ts';
import { refuseFaults, startProject } from './start-project.ts';

const FORMATS = {
  json({ phases, edges, ambiguities }: Graph): string {
    const shown = { phases, edges: edges.map(({ from, to, why }) => ({ from, to, why })), ambiguities };
    return `${JSON.stringify(shown, null, 2)}\n`;
  },
  dot: graphToDot,
  mermaid: graphToMermaid,
};

export const graph: Subcommand = {
  usage: 'graph DIR [--format json|dot|mermaid]',
  summary: "Prints the systems' phases, stages, edges and ambiguities.",
  operands: ['DIR'],
  options: { format: { value: 'FORMAT', help: 'json (the default), dot or mermaid.' } },
  async run(call) {
    const format = call.text('format') ?? 'json';
    const write = own(FORMATS, format);
    if (!write) throw new CallError(`${describe(format)} is not a format.${suggest(format, Object.keys(FORMATS))}`);
    const { world, faults } = await startProject(call.operands[0]!);
    refuseFaults({ problems: [], faults });
    process.stdout.write(write(world.systems.graph()));
  },
};
