import type { Fault } from '../../../engine/project/fault.ts';
import { scriptFixes } from '../../state/project/scripts/script-fixes.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Message } from '../../widgets/base/message.tsx';
import { Banner } from '../../widgets/base/panel.tsx';
import styles from './code-panel.module.css';

/** Reading a script for each of very many faults would slow typing. */
const MOST_TRIED = 10;

/** Offers to mend the first of a script's faults that has a fix. */
export function FixBanner({ faults }: { faults: readonly Fault[] }) {
  const tried = faults.slice(0, MOST_TRIED).map((fault) => ({ fault, fixes: scriptFixes(fault) }));
  const first = tried.find(({ fixes }) => fixes.length > 0);
  if (!first) return null;
  return (
    <Banner tone="warning" label="Fix">
      <Message text={first.fault.message.split('\n')[0]!} />
      <div className={styles.fixes}>
        {first.fixes.map(({ label, run }) => (
          <Button key={label} onClick={run}>
            {label}
          </Button>
        ))}
      </div>
    </Banner>
  );
}
