import { type ReactNode, useEffect, useRef } from 'react';
import type { Refusal } from '../../state/project/project.ts';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import styles from './inspector.module.css';

interface HeaderProps {
  icon: ReactNode;
  /** The name's input is called this. */
  label: string;
  name: string;
  /** Without it, the name is fixed. */
  onRename?(name: string): Refusal;
  children?: ReactNode;
}

let toBeNamed: string | undefined;

/** The header that next shows this name offers it for typing over. */
export function offerToName(name: string | undefined): void {
  toBeNamed = name;
}

export function Header({ icon, label, name, onRename, children }: HeaderProps) {
  const header = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (name !== toBeNamed) return;
    toBeNamed = undefined;
    const input = header.current!.querySelector('input')!;
    input.focus();
    input.select();
  }, [name]);
  return (
    <div ref={header} className={styles.header}>
      <span className={styles.kind}>{icon}</span>
      <DraftInput
        label={label}
        className={styles.name}
        value={name}
        readOnly={!onRename}
        onCommit={(text) => onRename?.(text)}
      />
      {children}
    </div>
  );
}

/** A header for what has no name to change. */
export function Title({ icon, children }: { icon: ReactNode; children: ReactNode }) {
  return (
    <div className={styles.header}>
      <span className={styles.kind}>{icon}</span>
      <strong className={styles.title}>{children}</strong>
    </div>
  );
}
