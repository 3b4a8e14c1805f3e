import styles from './trait-chip.module.css';
import { traitColor } from './trait-color.ts';

export function TraitDot({ name }: { name: string }) {
  return <span className={styles.dot} style={{ color: traitColor(name) }} aria-hidden />;
}

/** The name of a trait, flag or resource in its colour. */
export function TraitChip({ name }: { name: string }) {
  return (
    <span className={styles.chip} style={{ color: traitColor(name) }}>
      {name}
    </span>
  );
}
