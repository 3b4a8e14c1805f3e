import { ChevronsRight, GitBranch, ZoomIn, ZoomOut } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import { branchHere, chooseRun, seek, seekPresent, useTimeline } from '../../state/debugger/debugger.ts';
import { type TimelineTab, useProbes, useTimelineView } from '../../state/debugger/probes.ts';
import { useAttached, useLack, useTaped, useWorld } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Segmented } from '../../widgets/base/inputs.tsx';
import { Needing } from '../../widgets/base/needing.tsx';
import { onDemand } from '../../widgets/base/on-demand.tsx';
import { Panel, Spacer, Strip } from '../../widgets/base/panel.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { MemoryMeter } from './memory-meter.tsx';
import { NoPast, RecordSwitch } from './recording.tsx';
import { TickInput } from './tick-input.tsx';
import { useAxis } from './use-axis.ts';
import { Watches } from './watches.tsx';
import styles from './timeline.module.css';
import { fetched } from '../../widgets/base/fetched.tsx';
import { useOpenedRun } from '../../state/world/loader.ts';

const Scrubber = onDemand('The timeline', () => import('./scrubber.tsx'));
const Breakpoints = onDemand('The list of breakpoints', () => import('./breakpoints.tsx'));
const InsideTick = onDemand('The view of this tick', () => import('./inside-tick.tsx'));
const Compare = onDemand('The comparison', () => import('./compare.tsx'));
const OtherRun = fetched(() => import('./other-run.tsx'));
const OpenedRun = fetched(() => import('./opened-run.tsx'));
const TapeTools = fetched(() => import('./tape-tools.tsx'));

export default function TimelinePanel() {
  const timeline = useTimeline((state) => state.timeline);
  const tab = useTimelineView((state) => state.tab);
  const view = useAxis(timeline);
  const noPast = useLack('history');
  const taped = useTaped();
  const run = useOpenedRun((state) => state.run);
  const tellsDeferred = useWorld(({ status }) => status.dialect === 'flecs');
  return (
    <Panel>
      <Strip className={styles.strip}>
        <Tabs tab={tab} />
        <Spacer />
        {timeline?.inPast && <PastActions timeline={timeline} />}
        <RecordSwitch />
        {taped === 'game' && <TapeTools />}
        {!noPast && taped !== 'file' && <MemoryMeter timeline={timeline} />}
      </Strip>
      <div className={styles.transport}>
        {noPast ? (
          <NoPast lack={noPast} />
        ) : timeline ? (
          <>
            <div className={styles.gutter}>
              <span className={styles.muted}>Go to</span>
              <TickInput label="Go to tick" tick={view.tick} timeline={timeline} onTick={(tick) => seek({ tick })} />
              <IconButton
                icon={ZoomOut}
                label="Zoom out in time"
                disabled={!view.isZoomed}
                onClick={() => view.zoom(2)}
              />
              <IconButton icon={ZoomIn} label="Zoom in on time" onClick={() => view.zoom(0.5)} />
            </div>
            <Scrubber timeline={timeline} view={view} />
          </>
        ) : (
          <p className={styles.idle}>Play, and every tick is recorded. Then drag here to rewind the world.</p>
        )}
      </div>
      {run && <OpenedRun label={run.label} />}
      {timeline?.other && <OtherRun other={timeline.other} last={timeline.last} />}
      {/* Only hidden, so that its plots need not be replayed on each return. */}
      <Needing capability={tab === 'watch' ? 'plots' : undefined}>
        <Watches timeline={timeline} view={view} hidden={tab !== 'watch'} />
      </Needing>
      {tab === 'breakpoints' && (
        <Needing capability="breakpoints">
          <Breakpoints />
        </Needing>
      )}
      {tab === 'tick' && (
        <Needing capability={tellsDeferred || taped ? undefined : 'play'}>
          <InsideTick timeline={timeline} />
        </Needing>
      )}
      {tab === 'compare' && (
        <Needing capability="history">
          <Compare timeline={timeline} />
        </Needing>
      )}
    </Panel>
  );
}

function Tabs({ tab }: { tab: TimelineTab }) {
  const armed = useProbes(({ breakpoints }) => breakpoints.filter(({ enabled }) => enabled).length);
  const options = [
    { value: 'watch', label: 'Watch' },
    { value: 'breakpoints', label: armed > 0 ? `Breakpoints · ${armed}` : 'Breakpoints' },
    { value: 'tick', label: 'In this tick' },
    { value: 'compare', label: 'Compare' },
  ] as const;
  return (
    <Segmented
      label="Under the timeline"
      value={tab}
      options={options}
      onChange={(tab) => useTimelineView.setState({ tab })}
    />
  );
}

function PastActions({ timeline: { now, last, other } }: { timeline: TimelineState }) {
  const isGame = useAttached();
  const taped = useTaped();
  const isStale = useWorld(({ health }) => health.state === 'stale');
  const future = last > now.tick ? `the ${counted(last - now.tick, 'tick')} after it` : 'the rest of it';
  return (
    <>
      {!isGame && !other?.held && (
        <Tooltip content="Hold this run, and see what the same input does after each edit">
          <Button variant="ghost" onClick={() => void chooseRun('begin')}>
            What if
          </Button>
        </Tooltip>
      )}
      {!taped && !other?.held && (
        <Tooltip content={`Make this tick the present, and drop ${future}`}>
          <Button variant="ghost" icon={GitBranch} onClick={() => void branchHere()}>
            Branch here
          </Button>
        </Tooltip>
      )}
      <Button icon={ChevronsRight} disabled={isStale} onClick={() => void seekPresent()}>
        {taped === 'file' ? 'To the end' : 'To the present'}
      </Button>
    </>
  );
}
