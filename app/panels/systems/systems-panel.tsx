import { ReactFlowProvider, useReactFlow } from '@xyflow/react';
import { Download, Scan, Workflow, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import { graphToDot, graphToMermaid } from '../../../engine/debug/graph-text.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import type { Cycle, Graph } from '../../../engine/schedule/graph.ts';
import { newSystem } from '../../state/project/scripts/new-system.ts';
import { useFaults } from '../../state/project/use-faults.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useAttached, useLack } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { download } from '../../player/download.ts';
import { Checkbox } from '../../widgets/base/inputs.tsx';
import { Menu, MenuItem } from '../../widgets/base/menu.tsx';
import { Message } from '../../widgets/base/message.tsx';
import { Banner, EmptyState, Panel, Spacer, Strip } from '../../widgets/base/panel.tsx';
import { FaultLink } from '../../widgets/base/place-link.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { Ambiguities } from './ambiguities.tsx';
import { FocusBar, FocusPicker } from './focus-bar.tsx';
import { focusIn, narrow } from './focus.ts';
import { graphToSvg } from './graph-svg.ts';
import { GraphView } from './graph-view.tsx';
import { layOut } from './layout.ts';
import { directEdges } from './rows.ts';
import { RunSwitch } from './run-switch.tsx';
import { useSystemsView } from './systems-view.ts';
import styles from './systems-panel.module.css';
import { SharedWrites } from './shared-writes.tsx';

/** With more edges than this, those that others imply start hidden. */
const FEW_EDGES = 12;

export default function SystemsPanel() {
  const answer = useTopic('graph', null);
  if (!answer) return <Panel />;
  const { systems, observers } = answer.graph;
  return (
    <Panel>
      {systems.length + observers.length === 0 ? (
        <NoSystems />
      ) : (
        <ReactFlowProvider>
          <Schedule answer={answer} />
        </ReactFlowProvider>
      )}
    </Panel>
  );
}

function NoSystems() {
  const fault = useFaults().find(({ place, path }) => place && !path);
  if (useAttached()) return <EmptyState icon={Workflow} title="The game has no systems" />;
  if (fault) {
    return (
      <EmptyState icon={Workflow} title="The scripts did not load">
        <Message text={fault.message} /> <FaultLink fault={fault} />
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={Workflow} title="No systems yet" action={<Button onClick={newSystem}>New system</Button>}>
      A system is a function that runs every tick. This graph shows the order they run in, and why.
    </EmptyState>
  );
}

function Schedule({ answer }: { answer: Topics['graph']['answer'] }) {
  const view = useSystemsView();
  const noProject = useLack('author');
  const focus = useMemo(() => focusIn(answer.graph, view.focus), [answer.graph, view.focus]);
  const graph = useMemo(() => (focus ? narrow(answer.graph, focus) : answer.graph), [answer.graph, focus]);
  const { zoomIn, zoomOut, fitView } = useReactFlow();
  const direct = useMemo(() => directEdges(graph), [graph]);
  const implied = graph.edges.length - direct.length;
  const showImplied = view.implied ?? graph.edges.length <= FEW_EDGES;
  const layout = useMemo(() => layOut(graph, showImplied ? graph.edges : direct), [graph, showImplied, direct]);
  return (
    <>
      <Strip>
        <FocusPicker graph={answer.graph} />
        {graph.bundles.length > 0 && <Bundles bundles={graph.bundles} />}
        {graph.ambiguities.length > 0 &&
          (answer.graph.seen ? (
            <SharedWrites graph={graph} />
          ) : (
            <Ambiguities ambiguities={graph.ambiguities} places={answer.places} />
          ))}
        {implied > 0 && (
          <Checkbox
            className={styles.implied}
            checked={showImplied}
            onChange={(implied) => useSystemsView.setState({ implied })}
          >
            {counted(implied, 'implied edge')}
          </Checkbox>
        )}
        <Spacer />
        <Button variant="ghost" lack={noProject} onClick={newSystem}>
          New system
        </Button>
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => void zoomOut()} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => void zoomIn()} />
        <IconButton icon={Scan} label="Fit the graph" onClick={() => void fitView({ padding: 0.03, maxZoom: 1 })} />
        <Menu align="end" trigger={<IconButton icon={Download} label="Export the graph" />}>
          <MenuItem onSelect={() => download('systems.dot', graphToDot(graph))}>DOT</MenuItem>
          <MenuItem onSelect={() => download('systems.mmd', graphToMermaid(graph))}>Mermaid</MenuItem>
          <MenuItem onSelect={() => download('systems.svg', graphToSvg(graph, layout), 'image/svg+xml')}>SVG</MenuItem>
        </Menu>
      </Strip>
      {focus && <FocusBar graph={answer.graph} focus={focus} shown={graph.systems.length} />}
      {answer.graph.cycles.length > 0 && (
        <Banner tone="error" label="Cycle">
          {answer.graph.cycles.map((cycle, index) => (
            <Remedies key={index} {...cycle} />
          ))}
        </Banner>
      )}
      <GraphView
        answer={answer}
        shown={graph}
        layout={layout}
        focused={focus?.kind === 'system' ? focus.name : undefined}
      />
    </>
  );
}

function Remedies({ systems, remedies }: Cycle) {
  return (
    <>
      <strong>A cycle: {[...systems, systems[0]].join(' → ')}.</strong> Any one of these breaks it:
      <ul className={styles.remedies}>
        {remedies.map((remedy, index) => (
          <li key={index}>
            <Message text={remedy} />
          </li>
        ))}
      </ul>
    </>
  );
}

function Bundles({ bundles }: Pick<Graph, 'bundles'>) {
  const trigger = <Button variant="ghost">{counted(bundles.length, 'bundle')}</Button>;
  return (
    <Popover label="Bundles" className={styles.list} trigger={trigger}>
      <p>A bundle that is off holds back all that is in it.</p>
      <ul>
        {bundles.map((bundle) => (
          <li key={bundle.name}>
            <span>{bundle.name}</span>
            <RunSwitch {...bundle} />
          </li>
        ))}
      </ul>
    </Popover>
  );
}
