import { FlaskConical, Plus, Search, X } from 'lucide-react';
import { memo, useState } from 'react';
import type { TextFault } from '../../../engine/protocol/world-shapes.ts';
import { useHasRun, useTimeline } from '../../state/debugger/debugger.ts';
import {
  addBreakpoint,
  type Breakpoint,
  enableBreakpoint,
  keyOf,
  removeBreakpoint,
  useProbes,
  useTimelineView,
} from '../../state/debugger/probes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { pause, useAttached, useWorld } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Switch } from '../../widgets/base/inputs.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { conditionText } from '../../widgets/history/wording.ts';
import { BreakpointForm } from './breakpoint-form.tsx';
import { GrowingBody } from './growing-body.tsx';
import { PastSearch } from './past-search.tsx';
import styles from './timeline.module.css';
import { testFromBreakpoint } from '../../state/experiments/make-tests.ts';

export default memo(function Breakpoints() {
  const breakpoints = useProbes((probes) => probes.breakpoints);
  const drafting = useTimelineView(({ draft }) => draft !== undefined);
  const faults = useTopic(
    'breakpointFaults',
    { conditions: breakpoints.map(({ condition }) => condition) },
    { calm: true },
  );
  const hitIndex = useTimeline(({ timeline }) => timeline?.hit?.condition ?? -1);
  // The world knows only the enabled ones, and counts them so.
  const hit = breakpoints.filter(({ enabled }) => enabled)[hitIndex];
  return (
    <GrowingBody count={breakpoints.length}>
      <div role="list" aria-label="Breakpoints">
        {breakpoints.map((breakpoint, index) => (
          <Row key={keyOf(breakpoint.condition)} {...breakpoint} fault={faults?.[index]} isHit={breakpoint === hit} />
        ))}
      </div>
      <div className={styles.footer}>
        <Popover
          label="New breakpoint"
          className={styles.roomy}
          open={drafting}
          onOpenChange={(open) => useTimelineView.setState({ draft: open ? {} : undefined })}
          trigger={
            <Button variant="ghost" icon={Plus}>
              New breakpoint
            </Button>
          }
        >
          <BreakpointForm />
        </Popover>
        {!breakpoints.some(({ condition }) => condition.on === 'nan') && (
          <Button variant="ghost" icon={Plus} onClick={() => addBreakpoint({ on: 'nan' })}>
            Any NaN
          </Button>
        )}
        {breakpoints.length === 0 && <span>Each pauses the world when it happens, and can search the past.</span>}
      </div>
    </GrowingBody>
  );
});

function Row({ condition, enabled, fault, isHit }: Breakpoint & { fault?: TextFault | null; isHit: boolean }) {
  const hasRun = useHasRun();
  const isGame = useAttached();
  /** Counts the searches, and is 0 while there is none. */
  const [search, setSearch] = useState(0);
  // A game that comes back has another past.
  const isReached = useWorld(({ health }) => health.state === 'ready');
  if (!(hasRun && isReached) && search > 0) setSearch(0);
  const name = conditionText(condition);
  return (
    <div role="listitem" aria-label={name} className={styles.breakpoint} data-hit={isHit}>
      <div className={styles.line}>
        <Switch label={`Pause when: ${name}`} checked={enabled} onChange={(on) => enableBreakpoint(condition, on)} />
        <span className={styles.grow} title={name} data-off={!enabled}>
          {name}
        </span>
        <Button
          variant="ghost"
          icon={Search}
          disabled={!hasRun || Boolean(fault)}
          title={hasRun ? 'Search the past, and go there' : 'There is no past until the world has run'}
          onClick={() => void pause().then(() => setSearch(search + 1))}
        >
          First time
        </Button>
        {!isGame && (
          <IconButton
            icon={FlaskConical}
            label={`Keep as a test: ${name}`}
            hint="Keep as a test that this never happens"
            disabled={Boolean(fault)}
            onClick={() => void testFromBreakpoint(condition, `never: ${name}`)}
          />
        )}
        <IconButton icon={X} label={`Delete breakpoint: ${name}`} onClick={() => removeBreakpoint(condition)} />
      </div>
      {fault && (
        <div role="alert" className={styles.finding} data-fault>
          {fault.message}
        </div>
      )}
      {search > 0 && !fault && <PastSearch key={search} condition={condition} />}
    </div>
  );
}
