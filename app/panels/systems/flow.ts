import { own } from '../../../engine/core/json.ts';
import { isInCycle } from '../../../engine/debug/graph-text.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import type { Graph } from '../../../engine/schedule/graph.ts';
import { runOrderOf } from './explain-order.ts';
import type { NodeBox, GraphLayout } from './layout.ts';
import type { BandNode, ObserverNode, SystemNode } from './nodes.tsx';
import type { ReasonEdge } from './reason-edge.tsx';

export type FlowNode = SystemNode | ObserverNode | BandNode;

/** Ids are numbers, because React Flow puts them in selectors. */
function idsOf(layout: GraphLayout) {
  const names = [...layout.boxes.keys()];
  return (name: string) => String(names.indexOf(name));
}

export function flowNodes(
  { graph, places }: Topics['graph']['answer'],
  shown: Graph,
  layout: GraphLayout,
  focused?: string,
): FlowNode[] {
  const idOf = idsOf(layout);
  const at = ({ x, y, width, height }: NodeBox) => ({ position: { x, y }, width, height, measured: { width, height } });
  const card = (name: string) => ({ id: idOf(name), ariaLabel: name, ...at(layout.boxes.get(name)!) });
  const runOrder = runOrderOf(graph);
  const inCycle = new Set(graph.cycles.flatMap(({ systems }) => systems));

  const bands = layout.bands.map((band): BandNode => ({
    id: band.title,
    type: 'band',
    zIndex: -1,
    data: { band },
    ...at(band),
  }));
  const systems = shown.systems.map((system): SystemNode => {
    const { name } = system;
    const held =
      system.offBecause !== undefined ||
      graph.bundles.some((bundle) => !bundle.enabled && system.bundles.includes(bundle.name));
    const order = runOrder.indexOf(name) + 1 || undefined;
    return {
      type: 'system',
      data: { system, order, inCycle: inCycle.has(name), held, focused: name === focused, place: own(places, name) },
      ...card(name),
    };
  });
  const observers = shown.observers.map((observer): ObserverNode => ({
    type: 'observer',
    data: { observer, place: own(places, observer.name) },
    ...card(observer.name),
  }));
  return [...bands, ...systems.sort((a, b) => Number(a.id) - Number(b.id)), ...observers];
}

/** Of a packed layout, just the edges of the system `only`, and those of a cycle. */
export function flowEdges(graph: Graph, layout: GraphLayout, only?: string): ReasonEdge[] {
  const idOf = idsOf(layout);
  return layout.routes.flatMap((route, index): ReasonEdge[] => {
    const { from, to, why } = route.edge;
    const inCycle = isInCycle(graph, route.edge);
    if (layout.packed && !inCycle && from !== only && to !== only) return [];
    const ariaLabel = `${from} runs before ${to}: ${why}`;
    return [
      { id: String(index), type: 'reason', source: idOf(from), target: idOf(to), ariaLabel, data: { route, inCycle } },
    ];
  });
}
