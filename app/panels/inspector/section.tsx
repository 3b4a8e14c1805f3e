import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { createStore } from '../../state/store.ts';
import { ContextMenu } from '../../widgets/base/menu.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import styles from './inspector.module.css';

/** By name, so that a trait folded on one entity is folded on all. */
const useFolded = createStore<{ names: readonly string[] }>('app', { names: [] });

function toggle(name: string): void {
  useFolded.setState(({ names }) => ({
    names: names.includes(name) ? names.filter((other) => other !== name) : [...names, name],
  }));
}

interface SectionProps {
  title: string;
  hint?: string;
  icon?: ReactNode;
  /** After the title. */
  badges?: ReactNode;
  actions?: ReactNode;
  /** The items of its heading's context menu. */
  menu?: ReactNode;
  /** Stays in view when the section is folded. */
  problems?: ReactNode;
  /** The system that has just run added it. */
  changed?: boolean;
  children?: ReactNode;
}

export function Section({ title, hint, icon, badges, actions, menu, problems, changed, children }: SectionProps) {
  const open = useFolded(({ names }) => !names.includes(title));
  const heading = (
    <div className={styles.heading} data-changed={changed || undefined}>
      <button
        type="button"
        className={styles.fold}
        aria-label={`${title} section`}
        aria-expanded={children ? open : undefined}
        disabled={!children}
        onClick={() => toggle(title)}
      >
        <ChevronRight aria-hidden />
        {icon}
        <Tooltip content={hint}>
          <span>{title}</span>
        </Tooltip>
      </button>
      {badges}
      <span className={styles.actions}>{actions}</span>
    </div>
  );
  return (
    <div role="group" aria-label={title} className={styles.section}>
      {menu ? <ContextMenu items={menu}>{heading}</ContextMenu> : heading}
      {problems && <div className={styles.problems}>{problems}</div>}
      {open && children && <div className={styles.content}>{children}</div>}
    </div>
  );
}

export function Badge({ hint, live, children }: { hint?: string; live?: boolean; children: ReactNode }) {
  return (
    <span className={styles.badge} data-live={live} title={hint}>
      {children}
    </span>
  );
}

export function Note({ children }: { children: ReactNode }) {
  return <p className={styles.note}>{children}</p>;
}
