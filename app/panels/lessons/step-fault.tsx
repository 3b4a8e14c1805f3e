import { TriangleAlert } from 'lucide-react';
import { useTried } from '../../state/lessons/trial-runs.ts';
import { scriptFixes } from '../../state/project/scripts/script-fixes.ts';
import { useFaults } from '../../state/project/use-faults.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Message } from '../../widgets/base/message.tsx';
import { FaultLink } from '../../widgets/base/place-link.tsx';
import { Phrase } from '../../widgets/help/prose.tsx';
import styles from './lessons.module.css';

const NAMES_A_LIST = /`(?:needs|reads|updates|writes)`/;

/** Why the step cannot complete as the project is: what a trial run met, or else what holds the world back. */
export function StepFault() {
  const tried = useTried(({ tried }) => tried?.fault);
  const [ofWorld] = useFaults();
  // An error that paused the world stays after it is mended, so only what holds Play back is taken from there.
  const isHeldBack = useWorld(({ status }) => status.faults.length > 0);
  const fault = tried ?? (isHeldBack ? ofWorld : undefined);
  if (!fault) return null;
  return (
    <div role="group" aria-label="Fault" className={styles.fault}>
      <TriangleAlert aria-hidden />
      <div>
        <strong>This does not run yet.</strong> <FaultLink fault={fault} />
        <p>
          <Message text={fault.message} />
        </p>
        {NAMES_A_LIST.test(fault.message) && <Phrase text="[[access|Which list is which?]]" />}
        <div className={styles.offers}>
          {scriptFixes(fault).map(({ label, run }) => (
            <Button key={label} onClick={run}>
              {label}
            </Button>
          ))}
        </div>
      </div>
    </div>
  );
}
