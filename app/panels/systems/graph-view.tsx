import '@xyflow/react/dist/base.css';
import { ReactFlow, useReactFlow, type Viewport } from '@xyflow/react';
import { useEffect, useEffectEvent, useMemo, useRef } from 'react';
import type { Topics } from '../../../engine/protocol/table.ts';
import type { Graph } from '../../../engine/schedule/graph.ts';
import { useTimeline } from '../../state/debugger/debugger.ts';
import { flowEdges, type FlowNode, flowNodes } from './flow.ts';
import type { GraphLayout } from './layout.ts';
import { NODE_TYPES } from './nodes.tsx';
import { EDGE_TYPES } from './reason-edge.tsx';
import { LoadFeed } from './system-marks.tsx';
import { useHovered, useLoads } from './systems-view.ts';
import styles from './graph.module.css';

const MARGIN = 10;
const LEAST_ZOOM = 0.1;

/** Where the user left the view, for as long as the graph keeps its size. */
let remembered: { size: string; viewport: Viewport } | undefined;

/** The whole graph, centred, and no larger than life. */
function fitted({ width, height }: GraphLayout, { clientWidth, clientHeight }: HTMLElement): Viewport {
  const zoom = Math.max(
    LEAST_ZOOM,
    Math.min(1, (clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height),
  );
  return { x: Math.max(MARGIN, Math.round((clientWidth - width * zoom) / 2)), y: MARGIN, zoom };
}

const unhover = () => useHovered.setState({}, true);

interface GraphViewProps {
  answer: Topics['graph']['answer'];
  /** The part of the answer's graph that is laid out. */
  shown: Graph;
  layout: GraphLayout;
  focused?: string;
}

export function GraphView({ answer, shown, layout, focused }: GraphViewProps) {
  const nodes = useMemo(() => flowNodes(answer, shown, layout, focused), [answer, shown, layout, focused]);
  const only = useHovered(({ system }) => (layout.packed ? (system ?? focused) : undefined));
  const edges = useMemo(() => flowEdges(answer.graph, layout, only), [answer.graph, layout, only]);
  const current = useTimeline(({ timeline }) => timeline?.moment?.system);
  const frame = useRef<HTMLDivElement>(null);
  const { setViewport, getViewport, viewportInitialized } = useReactFlow();
  const size = `${layout.width} ${layout.height}`;

  /** Centres a system along each axis on which it is out of view. */
  function showing(name: string | undefined, { x, y, zoom }: Viewport): Viewport {
    const box = name === undefined ? undefined : layout.boxes.get(name);
    if (!box) return { x, y, zoom };
    const along = (shift: number, start: number, length: number, room: number) =>
      shift + start * zoom >= 0 && shift + (start + length) * zoom <= room
        ? shift
        : room / 2 - (start + length / 2) * zoom;
    const { clientWidth, clientHeight } = frame.current!;
    return { x: along(x, box.x, box.width, clientWidth), y: along(y, box.y, box.height, clientHeight), zoom };
  }

  const place = useEffectEvent(() => {
    const kept = remembered?.size === size ? remembered.viewport : undefined;
    void setViewport(showing(focused ?? current, kept ?? fitted(layout, frame.current!)));
  });
  useEffect(() => {
    if (viewportInitialized) place();
    return unhover;
  }, [size, focused, viewportInitialized]);

  const follow = useEffectEvent(() => viewportInitialized && void setViewport(showing(current, getViewport())));
  useEffect(() => {
    if (current !== undefined) follow();
  }, [current]);

  function hover(node: FlowNode) {
    if (node.type !== 'system') return;
    const { name } = node.data.system;
    const ends = layout.routes.flatMap(({ edge: { from, to } }) => (from === name || to === name ? [from, to] : []));
    useHovered.setState({ system: name, near: layout.packed && ends.length > 0 ? new Set(ends) : undefined });
  }

  return (
    <div ref={frame} className={styles.graph}>
      <LoadFeed />
      <ReactFlow
        aria-label="Systems graph"
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        deleteKeyCode={null}
        panActivationKeyCode={null}
        zoomOnDoubleClick={false}
        panOnScroll
        panOnScrollSpeed={1}
        minZoom={LEAST_ZOOM}
        onMoveEnd={(event, viewport) => event && (remembered = { size, viewport })}
        onNodeMouseEnter={(_, node) => hover(node)}
        onNodeMouseLeave={unhover}
        proOptions={{ hideAttribution: true }}
      />
      <Hint isPacked={layout.packed} />
    </div>
  );
}

function Hint({ isPacked }: { isPacked: boolean }) {
  const hasLoads = useLoads(({ loads }) => loads !== undefined);
  if (!isPacked && !hasLoads) return null;
  return (
    <p className={styles.hint}>
      {isPacked && 'Point at a system for its edges. Click what it writes to focus on it. '}
      {hasLoads && 'Figures: time in a tick · entities'}
    </p>
  );
}
