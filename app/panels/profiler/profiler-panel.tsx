import { Download, Gauge } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { Timing } from '../../../engine/debug/profiler.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import { seek, useHasRun } from '../../state/debugger/debugger.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { ask, play, useLack } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { download } from '../../player/download.ts';
import { EmptyState, Panel, Spacer, Strip } from '../../widgets/base/panel.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { Chart } from '../../widgets/chart/chart.tsx';
import { millisecondsText } from '../../widgets/values/measures.ts';
import { FlameStrip } from './flame-strip.tsx';
import { LoopList } from './loop-list.tsx';
import { TimingTable } from './timing-table.tsx';
import styles from './profiler-panel.module.css';
import { DrawingLine } from './drawing-line.tsx';

type Profile = NonNullable<Topics['profile']['answer']>;

/** A bar may be thinner than a pixel, so the pointer finds the tallest within this part of the chart's width. */
const REACH = 1 / 100;

async function exportTrace() {
  const trace = await ask('exportTrace', null);
  if (trace !== undefined) download('orrery-trace.json', trace, 'application/json');
}

export default function ProfilerPanel() {
  const profile = useTopic('profile', null, { calm: true });
  const hasRun = useHasRun();
  if (profile?.ticks.length) return <Profiled {...profile} />;
  return (
    <Panel>
      <DrawingLine />
      {profile !== undefined && (
        <EmptyState
          icon={Gauge}
          title="No tick has been timed"
          action={!hasRun && <Button onClick={() => void play()}>Run the world</Button>}
        >
          Every system is timed while the world runs.
        </EmptyState>
      )}
    </Panel>
  );
}

function Profiled({ ticks, durations, timings, shown, budget, threads, loops = [], note }: Profile) {
  const [hovered, setHovered] = useState<number>();
  const [sort, setSort] = useState<keyof Timing>();
  const noPast = useLack('history');
  const slowestIn = (from: number, to: number) => durations.indexOf(Math.max(...durations.slice(from, to)), from);
  const reach = Math.floor(ticks.length * REACH);
  const near = (index: number) => slowestIn(Math.max(0, index - reach), index + reach + 1);
  const go = (index: number) => void seek({ tick: ticks[index]! });
  const slowest = slowestIn(0, ticks.length);
  const over = durations.filter((duration) => duration > budget).length;
  const read = hovered === undefined ? ticks.indexOf(shown?.tick ?? -1) : near(hovered);
  const bars = (color: string, keep: (duration: number, index: number) => boolean) =>
    ({
      values: durations.map((duration, index) => (keep(duration, index) ? duration : null)),
      color,
      look: 'bars',
    }) as const;

  return (
    <Panel>
      <Strip>
        <output aria-label="Tick on show" aria-live="off" className={styles.reading}>
          {read >= 0 && `Tick ${ticks[read]}: ${millisecondsText(durations[read]!)} ms`}
        </output>
        <span className={styles.note} data-over={over > 0}>
          {over} of {counted(ticks.length, 'tick')} over {millisecondsText(budget)} ms
        </span>
        <Spacer />
        <Button variant="ghost" lack={noPast} onClick={() => go(slowest)}>
          Go to the slowest, {millisecondsText(durations[slowest]!)} ms
        </Button>
        {loops.length > 0 && <LoopList loops={loops} />}
        {note === undefined && (
          <>
            <Popover
              label="Threads"
              align="end"
              trigger={<Button variant="ghost">{counted(threads.count, 'thread')}</Button>}
            >
              {threads.reason ?? (
                <>
                  Only systems with <code>parallel: true</code> and enough rows are shared among threads.
                </>
              )}
            </Popover>
            <IconButton icon={Download} label="Export a Chrome trace" onClick={() => void exportTrace()} />
          </>
        )}
      </Strip>
      <DrawingLine />
      <div className={styles.halves}>
        <div className={styles.pictures}>
          <div className={styles.chart}>
            <Chart
              label="Time of each tick, against the frame budget"
              xs={ticks}
              range={[ticks[0]! - 0.5, ticks.at(-1)! + 0.5]}
              lines={[
                bars('var(--accent)', (duration) => duration <= budget),
                bars('var(--danger)', (duration) => duration > budget),
                bars('var(--text)', (_, index) => index === read),
                { values: ticks.map(() => budget), color: 'var(--text)', look: 'dashed' },
              ]}
              axes
              fromZero
              onHover={setHovered}
              onPick={noPast ? undefined : (index) => go(near(index))}
            />
          </div>
          {shown ? (
            <FlameStrip profile={shown} />
          ) : (
            <p className={styles.note}>{note ?? 'This tick has not been timed to its end.'}</p>
          )}
        </div>
        <TimingTable timings={timings} sort={sort} onSort={setSort} />
      </div>
    </Panel>
  );
}
