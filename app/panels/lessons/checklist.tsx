import { Check as Tick, Circle, Crosshair, Timer } from 'lucide-react';
import type { Check } from '../../../engine/lessons/format.ts';
import type { Verdict } from '../../state/lessons/trial-runs.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { Pointer } from '../../widgets/help/pointer.tsx';
import { Phrase } from '../../widgets/help/prose.tsx';
import { millisecondsText } from '../../widgets/values/measures.ts';
import { goTo } from './go-to.ts';
import styles from './lessons.module.css';

const MARKS = { Met: Tick, 'Not met': Circle, Reading: Timer };

interface ChecklistProps {
  checks: readonly Check[];
  /** Undefined until the world has answered. */
  verdicts: readonly Verdict[] | undefined;
  isDone: boolean;
}

/** The pointer is at the first thing left to do. */
export function Checklist({ checks, verdicts, isDone }: ChecklistProps) {
  const met = checks.map((_, index) => isDone || verdicts?.[index]?.holds === true);
  const isLacking = (index: number) => verdicts !== undefined && !met[index] && !verdicts[index]?.untried;
  const due =
    verdicts && checks.find(({ at, role }, index) => at && (role === 'given' ? isLacking(index) : !met[index]));
  return (
    <>
      <ul aria-label="To do" aria-busy={!verdicts} className={styles.checks}>
        {checks.map((check, index) => {
          const { reading, milliseconds } = verdicts?.[index] ?? {};
          const { at, role } = check;
          if (role === 'given' && !isLacking(index)) return null;
          const mark = role === 'reading' ? 'Reading' : met[index] ? 'Met' : 'Not met';
          const Icon = MARKS[mark];
          return (
            <li key={index} data-met={mark === 'Met'}>
              <Icon role="img" aria-label={mark} />
              <Phrase text={check.say} />
              {milliseconds !== undefined && <b>{millisecondsText(milliseconds)} ms a tick</b>}
              {reading && mark !== 'Met' && <span className={styles.note}>{reading}</span>}
              {at && check === due && <IconButton icon={Crosshair} label="Take me there" onClick={() => goTo(at)} />}
            </li>
          );
        })}
      </ul>
      {due?.at && <Pointer key={checks.indexOf(due)} at={due.at.file ? { panel: 'code' } : due.at} />}
    </>
  );
}
