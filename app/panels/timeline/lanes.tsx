import { History, X } from 'lucide-react';
import { lazy, Suspense } from 'react';
import type { SeriesPlot } from '../../../engine/debug/series.ts';
import type { TimelineState, Watch } from '../../../engine/protocol/debug-shapes.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import { askWho } from '../../state/debugger/debugger.ts';
import { keyOf, removeWatch } from '../../state/debugger/probes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useLack } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { traitColor } from '../../widgets/base/trait-color.ts';
import { valueText, withUnit } from '../../widgets/history/wording.ts';
import { type TickAxis, shows } from './axis.ts';
import { type AxisView, placeOf, scrubbing } from './use-axis.ts';
import styles from './timeline.module.css';

const Chart = lazy(async () => ({ default: (await import('../../widgets/chart/chart.tsx')).Chart }));

const BUCKETS = 500;

export interface WatchesProps {
  timeline: TimelineState | null;
  view: AxisView;
}

export default function Lanes({ watches, ...rest }: WatchesProps & { watches: readonly Watch[] }) {
  const { axis, isZoomed } = rest.view;
  const ticks = isZoomed ? { from: Math.floor(axis.from), to: Math.ceil(axis.to) } : {};
  const answer = useTopic('plots', { watches, buckets: BUCKETS, ...ticks }, { calm: true });
  return (
    <div role="list" aria-label="Watches" aria-busy={answer?.done !== 1}>
      {watches.map((watch, index) => (
        <Lane key={keyOf(watch)} watch={watch} answer={answer?.plots[index]} done={answer?.done ?? 1} {...rest} />
      ))}
    </div>
  );
}

interface LaneProps extends WatchesProps {
  watch: Watch;
  answer: Topics['plots']['answer']['plots'][number] | undefined;
  done: number;
}

function Lane({ watch, answer, done, timeline, view }: LaneProps) {
  const [owner, what] = 'query' in watch ? ['count of', watch.query || 'everything'] : [watch.ref, watch.path];
  const name = owner === undefined ? what : `${owner} ${what}`;
  const color = traitColor(what.split('.')[0]!);
  const { now, plot, other, fault } = answer ?? {};
  const noWho = useLack('who-wrote');
  return (
    <div role="listitem" aria-label={name} className={styles.lane}>
      <div className={styles.legend}>
        <span title={name}>
          <span className={styles.muted}>{owner}</span> <span style={{ color }}>{withUnit(what)}</span>
        </span>
        <output aria-live="off" data-nan={now === 'NaN'}>
          {answer && !fault && valueText(now)}
        </output>
        <span className={styles.hoverActions}>
          {'path' in watch && timeline && (
            <IconButton icon={History} label={`Who wrote ${name}?`} lack={noWho} onClick={() => askWho(watch)} />
          )}
          <IconButton icon={X} label={`Stop watching ${name}`} onClick={() => removeWatch(watch)} />
        </span>
      </div>
      {fault && <span className={styles.fault}>{fault.message}</span>}
      {!fault && plot && timeline && (
        <div className={styles.plot} data-past={timeline.inPast} {...scrubbing(view, timeline)}>
          <Trace name={name} plot={plot} other={other} color={color} axis={view.axis} />
          {done < 1 && <span className={styles.filling}>replaying, {Math.floor(done * 100)}%</span>}
          {shows(view.axis, view.tick) && (
            <span className={styles.playhead} style={{ left: placeOf(view.axis, view.tick) }} />
          )}
        </div>
      )}
    </div>
  );
}

interface TraceProps {
  name: string;
  plot: SeriesPlot;
  /** Of the run that is held beside this one. */
  other?: SeriesPlot;
  color: string;
  axis: TickAxis;
}

function Trace({ name, plot, other, color, axis }: TraceProps) {
  const beside = other ? [other.most, other.least] : [];
  const numbers = [plot.least, plot.most, ...beside].flat().filter((value) => value !== null);
  const lines = [
    { values: plot.most, color, look: 'band' },
    { values: plot.least, color, look: 'area' },
    ...beside.map((values) => ({ values, color: 'var(--text-muted)', look: 'dashed' }) as const),
  ] as const;
  return (
    <Suspense>
      <Chart
        label={`Plot of ${name}${other ? ' in both runs' : ''}`}
        xs={plot.ticks}
        lines={lines}
        range={[axis.from, axis.to]}
      />
      {numbers.length > 0 && (
        <span className={styles.extremes}>
          <span>{valueText(Math.max(...numbers), 3)}</span>
          <span>{valueText(Math.min(...numbers), 3)}</span>
        </span>
      )}
    </Suspense>
  );
}
