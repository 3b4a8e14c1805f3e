import { History, Plus, X } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import type { Plot } from '../../../engine/debug/series.ts';
import type { TimelineState, Watch } from '../../../engine/protocol/debug-shapes.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import { askWho } from '../../state/debugger/debugger.ts';
import { addWatch, keyOf, removeWatch, useProbes } from '../../state/debugger/probes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useLack } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { traitColor } from '../../widgets/base/trait-color.ts';
import { valueText, withUnit } from '../../widgets/history/wording.ts';
import { type Axis, shows } from './axis.ts';
import { GrowingBody } from './growing-body.tsx';
import { QueryField, useQueryFault } from './query-field.tsx';
import { type AxisView, placeOf, scrubbing } from './use-axis.ts';
import styles from './timeline.module.css';

const Chart = lazy(async () => ({ default: (await import('../../widgets/chart/chart.tsx')).Chart }));

const BUCKETS = 500;

interface WatchesProps {
  timeline: TimelineState | null;
  view: AxisView;
}

export function Watches({ hidden, ...props }: WatchesProps & { hidden: boolean }) {
  const watches = useProbes((probes) => probes.watches);
  return (
    <GrowingBody count={watches.length} hidden={hidden} className={styles.lanes}>
      {watches.length > 0 && <Lanes key={watches.map(keyOf).join()} watches={watches} {...props} />}
      <div className={styles.footer}>
        <CountForm />
        {watches.length === 0 && <span>or choose “Watch” in the menu of any field, to plot it here over time.</span>}
      </div>
    </GrowingBody>
  );
}

function Lanes({ watches, ...rest }: WatchesProps & { watches: readonly Watch[] }) {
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
  const { now, plot, fault } = answer ?? {};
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
          <Trace name={name} plot={plot} color={color} axis={view.axis} />
          {done < 1 && <span className={styles.filling}>replaying, {Math.floor(done * 100)}%</span>}
          {shows(view.axis, view.tick) && (
            <span className={styles.playhead} style={{ left: placeOf(view.axis, view.tick) }} />
          )}
        </div>
      )}
    </div>
  );
}

function Trace({ name, plot, color, axis }: { name: string; plot: Plot; color: string; axis: Axis }) {
  const numbers = [...plot.least, ...plot.most].filter((value) => value !== null);
  const lines = [
    { values: plot.most, color, look: 'band' },
    { values: plot.least, color, look: 'area' },
  ] as const;
  return (
    <Suspense>
      <Chart label={`Plot of ${name}`} xs={plot.ticks} lines={lines} range={[axis.from, axis.to]} />
      {numbers.length > 0 && (
        <span className={styles.extremes}>
          <span>{valueText(Math.max(...numbers), 3)}</span>
          <span>{valueText(Math.min(...numbers), 3)}</span>
        </span>
      )}
    </Suspense>
  );
}

function CountForm() {
  const [query, setQuery] = useState<string>();
  const fault = useQueryFault(query);
  function submit() {
    if (fault) return;
    addWatch({ query: query!.trim() });
    setQuery(undefined);
  }
  const trigger = (
    <Button variant="ghost" icon={Plus}>
      Count a query
    </Button>
  );
  return (
    <Popover
      label="Count a query"
      trigger={trigger}
      className={styles.roomy}
      open={query !== undefined}
      onOpenChange={(open) => setQuery(open ? '' : undefined)}
    >
      <form
        className={styles.form}
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <span>Count</span>
        <QueryField label="Query to count" value={query ?? ''} fault={fault} onChange={setQuery} />
        <Button type="submit" variant="primary" disabled={fault !== undefined}>
          Watch
        </Button>
      </form>
    </Popover>
  );
}
