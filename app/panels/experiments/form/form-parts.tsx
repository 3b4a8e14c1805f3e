import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ExperimentSpec } from '../../../../engine/experiments/specs.ts';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import type { Refusal } from '../../../state/project/project.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { InlineError } from '../../../widgets/base/inputs.tsx';
import styles from './form.module.css';
import type { FaultAt } from './plan.ts';

export interface FormProps {
  spec: ExperimentSpec;
  /** The project as seen from the experiment's scene. */
  view: ProjectDocument;
  faultAt: FaultAt;
  edit(label: string, change: Partial<ExperimentSpec>): Refusal;
}

export function Group({ title, action, children }: { title: string; action?: ReactNode; children: ReactNode }) {
  return (
    <div role="group" aria-label={title} className={styles.group}>
      <div className={styles.heading}>
        <strong>{title}</strong>
        {action}
      </div>
      {children}
    </div>
  );
}

export function Labelled({ label, fault, children }: { label: string; fault?: string; children: ReactNode }) {
  return (
    <div className={styles.labelled}>
      <span>{label}</span>
      <div>
        {children}
        {fault && <InlineError>{fault}</InlineError>}
      </div>
    </div>
  );
}

interface CardProps {
  name: string;
  /** In place of the name. */
  heading?: ReactNode;
  fault?: string;
  onRemove(): void;
  children?: ReactNode;
}

/** One target or one measure. */
export function Card({ name, heading, fault, onRemove, children }: CardProps) {
  return (
    <div role="group" aria-label={name} className={styles.card}>
      <div className={styles.line}>
        {heading ?? <span className={styles.name}>{name}</span>}
        <IconButton icon={X} label={`Remove ${name}`} onClick={onRemove} />
      </div>
      {children}
      {fault && <InlineError>{fault.startsWith(`${name}: `) ? fault.slice(name.length + 2) : fault}</InlineError>}
    </div>
  );
}

export function Hint({ children }: { children: ReactNode }) {
  return <p className={styles.hint}>{children}</p>;
}
