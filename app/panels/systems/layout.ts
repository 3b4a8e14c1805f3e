import { Graph as Dagre, layout as runDagre } from '@dagrejs/dagre';
import type { Point, Size } from '../../../engine/frame/frame.ts';
import type { Edge, Graph } from '../../../engine/schedule/graph.ts';
import { phasesOf, rowsOf, stageText, type StageRow, wrapped } from './rows.ts';

const NODE = { height: 46, characterWidth: 6.8, padding: 92, minWidth: 176, maxWidth: 280 };
const LABEL = { height: 16, characterWidth: 6.1, padding: 10, minWidth: 0, maxWidth: 190 };
/** Room at a band's left for its title and its stages' numbers. */
const GUTTER = 84;
const BAND_PADDING = 12;
const BAND_GAP = 8;
const NODE_GAP = 14;
/** Routing more edges than this takes long, and draws a tangle. */
const MOST_ROUTED = 48;
const PACKED = { width: 168, gap: 6, stageGap: 14 };

export type NodeBox = Point & Size;

export interface Route {
  readonly edge: Edge;
  /** From the side of the earlier system to that of the later. */
  readonly points: readonly Point[];
  /** A packed layout has no room for one. */
  readonly label?: NodeBox;
}

/** A phase, or the observers. `stages` says how far down in it each stage starts. */
export interface Band extends NodeBox {
  readonly title: string;
  readonly stages: readonly { readonly label: string; readonly y: number }[];
}

export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly bands: readonly Band[];
  /** Systems in run order, then observers. */
  readonly boxes: ReadonlyMap<string, NodeBox>;
  readonly routes: readonly Route[];
  /** The systems stand in a grid that leaves no room for edges, which are best drawn a few at a time. */
  readonly packed: boolean;
}

/** Lays the phases out from top to bottom, with each stage under the one before. */
export function layOut(graph: Graph, edges: readonly Edge[]): GraphLayout {
  const packed = edges.length > MOST_ROUTED;
  const arrange = packed ? packRows : layOutRows;
  const sections = phasesOf(graph).map((phase) => arrange(phase, rowsOf(graph, phase), edges));
  if (graph.observers.length > 0) sections.push(arrange('observers', observerRows(graph), []));

  const inner = Math.max(0, ...sections.map((section) => section.width));
  const width = GUTTER + inner + BAND_PADDING;
  const bands: Band[] = [];
  const boxes = new Map<string, NodeBox>();
  const routes: Route[] = [];
  let top = 0;
  for (const section of sections) {
    const offset = { x: GUTTER + (packed ? 0 : (inner - section.width) / 2), y: top + BAND_PADDING };
    const moved = <T extends Point>(point: T): T => ({ ...point, x: point.x + offset.x, y: point.y + offset.y });
    for (const [name, box] of section.boxes) boxes.set(name, moved(box));
    for (const { edge, points, label } of section.routes) {
      routes.push({ edge, points: points.map(moved), label: label && moved(label) });
    }
    const height = section.height + 2 * BAND_PADDING;
    const stages = section.stages.map(({ label, y }) => ({ label, y: y + BAND_PADDING }));
    bands.push({ title: section.title, x: 0, y: top, width, height, stages });
    top += height + BAND_GAP;
  }
  return { width, height: top - BAND_GAP, bands, boxes, routes, packed };
}

function observerRows({ observers }: Graph): StageRow[] {
  return wrapped(observers.map(({ name }) => name)).map(({ systems }) => ({ systems }));
}

function sizeFor(text: string, { height, characterWidth, padding, minWidth, maxWidth }: typeof NODE) {
  return { width: Math.max(minWidth, Math.min(maxWidth, Math.ceil(text.length * characterWidth) + padding)), height };
}

function cornered({ x, y, width, height }: NodeBox): NodeBox {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** The rows are given, so dagre only orders each one, and finds room for the edges and their labels between them. */
function layOutRows(title: string, rows: readonly StageRow[], allEdges: readonly Edge[]) {
  // Dagre keeps nodes in plain objects, so it gets numbers for ids and never a user's text.
  const members = rows.flatMap(({ systems }, row) => systems.map((name) => ({ name, row })));
  const byName = new Map(members.map(({ name, row }, index) => [name, { id: String(index), row }]));
  const dagre = new Dagre({ multigraph: true });
  const ranker = (ranked: Dagre) => {
    // Odd ranks hold the labels. Dagre's own root is no member, and goes above them all.
    for (const id of ranked.nodes()) ranked.node(id).rank = 2 * (members[Number(id)]?.row ?? -1);
  };
  dagre.setGraph({ ranker, ranksep: 22, nodesep: NODE_GAP, edgesep: 12 });
  for (const [name, { id }] of byName) dagre.setNode(id, sizeFor(name, NODE));

  const links = allEdges.flatMap((edge, index) => {
    const from = byName.get(edge.from);
    const to = byName.get(edge.to);
    if (!from || !to || from === to) return [];
    const upward = from.row > to.row;
    return [{ edge, upward, key: { v: (upward ? to : from).id, w: (upward ? from : to).id, name: String(index) } }];
  });
  for (const { edge, key } of links) dagre.setEdge(key, { ...sizeFor(edge.why, LABEL), labelpos: 'c' });
  runDagre(dagre);

  const boxes = new Map([...byName].map(([name, { id }]) => [name, cornered(dagre.node(id))]));
  const routes = links.map(({ edge, upward, key }): Route => {
    const { points, ...label }: NodeBox & { points: Point[] } = dagre.edge(key);
    const upper = cornered(dagre.node(key.v));
    const lower = cornered(dagre.node(key.w));
    const between = points.slice(1, -1);
    const down = [portOf(upper, between[0]!, upper.height), ...between, portOf(lower, between.at(-1)!, 0)];
    return { edge, points: upward ? down.reverse() : down, label: cornered(label) };
  });
  const { width, height }: NodeBox = dagre.graph();
  return { title, width, height, boxes, routes, stages: stagesOf(rows, boxes) };
}

/** A grid in run order, with each edge going straight from one system to the other. */
function packRows(title: string, rows: readonly StageRow[], edges: readonly Edge[]) {
  const boxes = new Map<string, NodeBox>();
  let width = 0;
  let height = 0;
  rows.forEach(({ stage, systems }, row) => {
    const y = row === 0 ? 0 : height + (stage === rows[row - 1]!.stage ? PACKED.gap : PACKED.stageGap);
    systems.forEach((name, column) => {
      boxes.set(name, { x: column * (PACKED.width + PACKED.gap), y, width: PACKED.width, height: NODE.height });
    });
    width = Math.max(width, systems.length * (PACKED.width + PACKED.gap) - PACKED.gap);
    height = y + NODE.height;
  });
  const routes = edges.flatMap((edge): Route[] => {
    const from = boxes.get(edge.from);
    const to = boxes.get(edge.to);
    if (!from || !to) return [];
    const port = (box: NodeBox, other: NodeBox) =>
      portOf(box, { ...other, x: other.x + other.width / 2 }, other.y > box.y ? box.height : 0);
    return [{ edge, points: [port(from, to), port(to, from)] }];
  });
  return { title, width, height, boxes, routes, stages: stagesOf(rows, boxes) };
}

function stagesOf(rows: readonly StageRow[], boxes: ReadonlyMap<string, NodeBox>): Band['stages'] {
  return rows.flatMap(({ stage, lastStage, systems }, row) =>
    stage === undefined || stage === rows[row - 1]?.stage
      ? []
      : [{ label: stageText({ stage, lastStage }), y: boxes.get(systems[0]!)!.y }],
  );
}

/** Edges spread along a box's side, each leaning the way it goes. */
function portOf(box: NodeBox, toward: Point, down: number): Point {
  const middle = box.x + box.width / 2;
  const reach = box.width / 2 - NODE_GAP;
  return { x: middle + reach * Math.tanh((toward.x - middle) / reach), y: box.y + down };
}
