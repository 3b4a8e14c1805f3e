import { CircleAlert } from 'lucide-react';
import type { Fault } from '../../engine/project/fault.ts';
import { Message } from '../widgets/base/message.tsx';
import { FaultLink } from '../widgets/base/place-link.tsx';
import styles from './fault-list.module.css';

const MAX_SHOWN = 50;

/** Only faults of the open project can be `linked` to their places. */
export function FaultList({ faults, linked = false }: { faults: readonly Fault[]; linked?: boolean }) {
  return (
    <ul className={styles.faults}>
      {faults.slice(0, MAX_SHOWN).map((fault, index) => (
        <li key={index}>
          <CircleAlert aria-hidden />
          <span>
            {!linked && fault.place && <code>{`${fault.place.file}:${fault.place.line}: `}</code>}
            <Message text={fault.message} /> {linked && <FaultLink fault={fault} />}
          </span>
        </li>
      ))}
      {faults.length > MAX_SHOWN && <li>and {faults.length - MAX_SHOWN} more</li>}
    </ul>
  );
}
