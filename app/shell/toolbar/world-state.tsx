import { CircleAlert, Snail } from 'lucide-react';
import { useShallow } from 'zustand/react/shallow';
import { counted } from '../../../engine/core/counted.ts';
import { useInPast } from '../../state/debugger/debugger.ts';
import { useTaped, useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { CommandButton } from '../../widgets/base/command-button.tsx';
import { COMMANDS } from '../commands/commands.ts';
import { FaultList } from '../fault-list.tsx';
import styles from './toolbar.module.css';

const PRESENT_HINTS = {
  game: 'Go to the present, where the game can be changed',
  file: 'Go to the end of the recording',
};

/** Whether the world runs, and what stands in its way. */
export function WorldState() {
  const { mode, behind, failed, faults } = useWorld(
    useShallow(({ status, health }) => ({
      mode: status.mode,
      behind: status.behind,
      failed: health.state !== 'ready',
      faults: status.faults.length,
    })),
  );
  const inPast = useInPast();
  const taped = useTaped();
  if (failed) return null;
  const headline = mode === 'stopped' ? 'Cannot play' : 'Old scripts still run';
  const trigger = (
    <Button
      variant="danger"
      icon={CircleAlert}
      className={styles.faults}
      aria-label={`${headline}: ${counted(faults, 'problem')}`}
    >
      {headline}
    </Button>
  );
  return (
    <>
      <span role="status" aria-label="World" className={styles.mode}>
        {mode === 'playing' && (inPast ? 'Replaying' : 'Playing')}
        {mode === 'paused' && (inPast ? 'In the past' : taped === 'file' ? 'At the end' : 'Paused')}
        {mode === 'playing' && behind && (
          <Tooltip content="Ticks take longer than the time they stand for, so the world runs slower than asked.">
            <span className={styles.behind}>
              <Snail aria-hidden /> dropping steps
            </span>
          </Tooltip>
        )}
      </span>
      {inPast && (
        <CommandButton
          command={COMMANDS.present}
          hint={taped ? PRESENT_HINTS[taped] : 'Go to the present. An edit in the past drops all later ticks.'}
        />
      )}
      {faults > 0 && (
        <Popover label="Problems" align="center" trigger={trigger}>
          <Problems />
        </Popover>
      )}
    </>
  );
}

function Problems() {
  return <FaultList faults={useWorld((world) => world.status.faults)} linked />;
}
