import { Handle, Position, type Node, type NodeProps } from '@xyflow/react';
import { Lock, Split, Zap } from 'lucide-react';
import type { Place } from '../../../engine/project/fault.ts';
import type { Graph, GraphSystem } from '../../../engine/schedule/graph.ts';
import { useTimeline } from '../../state/debugger/debugger.ts';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { TraitChip, TraitDot } from '../../widgets/base/trait-chip.tsx';
import styles from './graph.module.css';
import type { Band } from './layout.ts';
import { RunSwitch } from './run-switch.tsx';
import { BreakpointToggle, Load } from './system-marks.tsx';
import { SystemName } from './system-name.tsx';
import { setFocus, useHovered } from './systems-view.ts';
import { useTaped } from '../../state/world/world.ts';

export type SystemNode = Node<
  { system: GraphSystem; order?: number; inCycle: boolean; held: boolean; focused: boolean; place?: Place },
  'system'
>;
export type ObserverNode = Node<{ observer: Graph['observers'][number]; place?: Place }, 'observer'>;
export type BandNode = Node<{ band: Band }, 'band'>;

export const NODE_TYPES = { system: SystemCard, observer: ObserverCard, band: BandBackdrop };

const ACCESS = ['needs', 'reads', 'updates', 'writes'] as const;

function SystemCard({ data: { system, order, inCycle, held, focused, place } }: NodeProps<SystemNode>) {
  const { name, enabled, exclusive, parallel } = system;
  const current = useTimeline(({ timeline }) => timeline?.moment?.system === name);
  const faded = useHovered(({ near }) => near?.has(name) === false);
  const changed = [...new Set([...system.updates, ...system.writes])];
  const none = useTaped() ? 'no writes seen' : 'no writes';
  const summary = system.offBecause ?? (exclusive ? 'exclusive' : changed.join(', ') || none);
  return (
    <div
      className={styles.card}
      data-off={!enabled}
      data-cycle={inCycle}
      data-focused={focused}
      data-faded={faded}
      aria-current={current ? 'step' : undefined}
    >
      <Handle type="target" position={Position.Top} isConnectable={false} />
      <div className={styles.heading}>
        <BreakpointToggle name={name} />
        <span className={styles.order}>{order}</span>
        <SystemName key={name} name={name} place={place} />
        {parallel && <Split role="img" aria-label="parallel" />}
        <RunSwitch name={name} enabled={enabled} held={held} />
      </div>
      <div className={styles.foot}>
        <Tooltip content={<Declarations system={system} />}>
          <button
            type="button"
            className={styles.access}
            aria-label={`Focus on ${name}: ${summary}`}
            onClick={() => setFocus(focused ? undefined : { kind: 'system', name })}
          >
            {exclusive && <Lock aria-hidden />}
            {changed.map((trait) => (
              <TraitDot key={trait} name={trait} />
            ))}
            <span>{summary}</span>
          </button>
        </Tooltip>
        <Load name={name} />
      </div>
      {current && <mark className={styles.here}>just ran</mark>}
      <Handle type="source" position={Position.Bottom} isConnectable={false} />
    </div>
  );
}

function Declarations({ system }: { system: GraphSystem }) {
  const taped = useTaped();
  return (
    <div className={styles.declarations}>
      <strong>{[...system.bundles, system.name].join(' › ')}</strong>
      {system.offBecause && <p>It does not run: {system.offBecause}.</p>}
      {system.exclusive && <p>Runs alone, and may touch anything.</p>}
      {system.parallel && <p>Parallel: its rows may be shared among threads.</p>}
      {ACCESS.filter((kind) => system[kind].length > 0).map((kind) => (
        <p key={kind}>
          <span>{taped ? 'seen to write' : kind}</span>
          {system[kind].map((trait) => (
            <TraitChip key={trait} name={trait} />
          ))}
        </p>
      ))}
    </div>
  );
}

function ObserverCard({ data: { observer, place } }: NodeProps<ObserverNode>) {
  return (
    <div className={styles.card} data-off={!observer.enabled}>
      <div className={styles.heading}>
        <Zap aria-hidden />
        <SystemName key={observer.name} name={observer.name} place={place} />
        <RunSwitch {...observer} />
      </div>
      <div className={styles.access}>
        <TraitDot name={observer.subject} />
        <span>
          on {observer.on} {observer.subject}
        </span>
      </div>
    </div>
  );
}

function BandBackdrop({ data: { band } }: NodeProps<BandNode>) {
  const flushed = useTimeline(
    ({ timeline }) => timeline?.moment?.phase === band.title && timeline.moment.system === undefined,
  );
  if (useTaped())
    return (
      <div className={styles.band}>
        <strong>in order</strong>
        <span className={styles.seen}>with the writes that were seen</span>
      </div>
    );
  return (
    <div className={styles.band}>
      <strong>{band.title}</strong>
      {flushed && <mark className={styles.here}>deferred changes just applied</mark>}
      {band.stages.map(({ label, y }) => (
        <span key={label} style={{ top: y }}>
          {label}
        </span>
      ))}
    </div>
  );
}
