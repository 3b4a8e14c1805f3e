import { useEffect } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import { own } from '../../../engine/core/json.ts';
import { useHasRun } from '../../state/debugger/debugger.ts';
import { addBreakpoint, removeBreakpoint, useHasBreakpoint } from '../../state/debugger/probes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useLack } from '../../state/world/world.ts';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { millisecondsText } from '../../widgets/values/measures.ts';
import { useLoads } from './systems-view.ts';
import styles from './graph.module.css';

export function BreakpointToggle({ name }: { name: string }) {
  const condition = { on: 'system', name } as const;
  const on = useHasBreakpoint(condition);
  const lack = useLack('breakpoints');
  return (
    <Tooltip content={lack ?? `Break after ${name}`}>
      <button
        type="button"
        className={styles.breakpoint}
        aria-label={`Break after ${name}`}
        aria-pressed={on}
        disabled={lack !== undefined}
        onClick={() => (on ? removeBreakpoint : addBreakpoint)(condition)}
      />
    </Tooltip>
  );
}

export function LoadFeed() {
  const loads = useTopic('systemLoads', useHasRun() ? null : undefined, { calm: true });
  useEffect(() => useLoads.setState({ loads }), [loads]);
  return null;
}

/** A system's mean time in a tick, and how many entities it matches. */
export function Load({ name }: { name: string }) {
  const time = useLoads(({ loads }) => {
    const mean = own(loads, name)?.mean;
    return mean === undefined ? undefined : `${millisecondsText(mean)} ms`;
  });
  const entities = useLoads(({ loads }) => own(loads, name)?.entities);
  const matched = entities !== undefined && counted(entities, 'entity', 'entities');
  const about = [time && `${time} in a tick`, matched && `${matched} in its largest query`];
  return (
    <span className={styles.load} title={about.filter(Boolean).join(', ')}>
      {[time, entities?.toLocaleString('en')].filter(Boolean).join(' · ')}
    </span>
  );
}
