import { ChartLine, CircleDot, History } from 'lucide-react';
import type { Path } from '../../../engine/core/errors.ts';
import type { Condition } from '../../../engine/debug/conditions.ts';
import { pathText } from '../../../engine/debug/query/tokens.ts';
import { askWho, useHasRun, useTimeline } from '../../state/debugger/debugger.ts';
import { addBreakpoint, addWatch, showTimeline } from '../../state/debugger/probes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useLack } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { MenuItem } from '../../widgets/base/menu.tsx';
import { entityQuery } from '../../widgets/history/wording.ts';
import styles from './inspector.module.css';

interface Target {
  /** Missing for a resource. */
  entity?: string;
  /** A flag or a trait, or the way to a field. */
  path: Path;
}

export function WhoButton({ entity, path }: Target) {
  return (
    <IconButton
      icon={History}
      className={styles.who}
      // Tab goes from value to value, and the keyboard has the same in the row's menu.
      tabIndex={-1}
      label={`Who wrote ${pathText(path)}?`}
      hint="Who wrote this?"
      lack={useLack('who-wrote')}
      onClick={() => askWho({ ref: entity, path: pathText(path) })}
    />
  );
}

/** What the debugger can do with a field, flag or trait. */
export function HistoryItems({ entity, path: steps }: Target) {
  const hasRun = useHasRun();
  const noWho = useLack('who-wrote');
  const noPlots = useLack('plots');
  const noBreaks = useLack('breakpoints');
  const path = pathText(steps);
  const query = entity === undefined ? '' : entityQuery(entity);
  const subject = String(steps[0]);
  const pauseWhen = (label: string, condition: Condition) => (
    <MenuItem icon={CircleDot} lack={noBreaks} onSelect={() => addBreakpoint(condition)}>
      Pause when {label}
    </MenuItem>
  );
  return (
    <>
      <MenuItem icon={History} disabled={!hasRun} lack={noWho} onSelect={() => askWho({ ref: entity, path })}>
        Who wrote this?
      </MenuItem>
      <MenuItem icon={ChartLine} lack={noPlots} onSelect={() => addWatch({ ref: entity, path })}>
        Watch
      </MenuItem>
      {steps.length > 1 ? (
        <>
          {pauseWhen('it changes', { on: 'change', path, query })}
          <MenuItem icon={CircleDot} lack={noBreaks} onSelect={() => showTimeline('breakpoints', { path, query })}>
            Pause when it is…
          </MenuItem>
        </>
      ) : (
        <>
          {pauseWhen('it comes', { on: 'add', subject, query })}
          {pauseWhen('it goes', { on: 'remove', subject, query })}
        </>
      )}
    </>
  );
}

/** Tells what the system that has just run did to an entity, or with none to the resources. */
export function useJustChanged(entity: string | undefined, wanted: boolean) {
  const insideTick = useTimeline(({ timeline }) => timeline?.moment !== undefined);
  const changes = useTopic('changes', wanted && insideTick ? { ref: entity } : undefined);
  const own = changes?.list.filter(({ ref }) => ref === entity) ?? [];
  const kindOf = (path: Path) => own.find(({ subject }) => subject === path.join('.'))?.kind;
  return {
    /** Whether this field changed, or this flag or trait came or went. */
    at: (path: Path) => kindOf(path) !== undefined,
    /** The flags and traits that went. */
    lost: own.flatMap(({ kind, subject }) => (kind === 'removed' ? subject! : [])),
  };
}
