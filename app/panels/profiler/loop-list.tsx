import { TriangleAlert, Zap } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import type { LoopReport } from '../../../engine/protocol/debug-shapes.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Message } from '../../widgets/base/message.tsx';
import { PlaceLink } from '../../widgets/base/place-link.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import styles from './profiler-panel.module.css';

/** Says which of the scripts' loops run compiled. Those that do not come first, each with its reason. */
export function LoopList({ loops }: { loops: readonly LoopReport[] }) {
  const slow = loops.filter(({ reason }) => reason !== undefined);
  const share = `${slow.length > 0 ? `${loops.length - slow.length} of ` : ''}${counted(loops.length, 'loop')}`;
  const trigger = (
    <Button variant="ghost" icon={slow.length > 0 ? TriangleAlert : Zap} aria-label={`${share} compiled`}>
      {share}
    </Button>
  );
  return (
    <Popover label="Loops" align="end" trigger={trigger}>
      <p className={styles.note}>{share} compiled</p>
      <ul className={styles.loops} aria-label="Loops">
        {[...slow, ...loops.filter((loop) => !slow.includes(loop))].map(({ system, method, place, reason }, index) => (
          <li key={index} data-compiled={reason === undefined}>
            {reason === undefined ? <Zap aria-label="Compiled" /> : <TriangleAlert aria-label="Not compiled" />}
            <span>
              {system} <code>{method}</code>
            </span>
            <PlaceLink place={place} />
            {reason !== undefined && (
              <p>
                <Message text={reason} />
              </p>
            )}
          </li>
        ))}
      </ul>
    </Popover>
  );
}
