import { counted } from '../../../engine/core/counted.ts';
import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import { BUDGETS, MEGABYTE, setBudget, useBudget } from '../../state/debugger/probe-memory.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import styles from './timeline.module.css';

function commitBudget(text: string) {
  const { least, most } = BUDGETS;
  const megabytes = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
  if (megabytes >= least && megabytes <= most) {
    setBudget(megabytes);
    return;
  }
  return [{ message: `A budget is a whole number of megabytes, from ${least} to ${most}.` }];
}

/** What history takes, and a way to set how much it may. */
export function MemoryMeter({ timeline }: { timeline: TimelineState | null }) {
  const { megabytes } = useBudget();
  const used = (timeline?.bytes ?? 0) / MEGABYTE;
  const text = `${used.toFixed(used > 0 && used < 10 ? 1 : 0)} / ${megabytes} MB`;
  const trigger = (
    <Button variant="ghost" className={styles.memory} aria-label={`History memory: ${text}`}>
      {text}
      <span className={styles.gauge}>
        <span style={{ width: `${Math.min(1, used / megabytes) * 100}%` }} />
      </span>
    </Button>
  );
  return (
    <Popover label="History memory" align="end" trigger={trigger} className={styles.budget}>
      <strong>Memory for history, in MB</strong>
      <DraftInput label="Budget in MB" inputMode="numeric" value={String(megabytes)} onCommit={commitBudget} />
      <span className={styles.muted}>
        {timeline && `It holds ${counted(timeline.last - timeline.first, 'tick')}. `}
        When it is full, the oldest ticks are forgotten.
      </span>
    </Popover>
  );
}
