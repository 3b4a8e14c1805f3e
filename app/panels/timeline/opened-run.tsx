import { stop } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import styles from './other-run.module.css';

/** Says that the world on show has values that the project does not. */
export default function OpenedRun({ label }: { label: string }) {
  return (
    <div role="group" aria-label="Run on show" className={styles.bar}>
      <p>{label}</p>
      <Button onClick={() => void stop()}>Close this run</Button>
    </div>
  );
}
