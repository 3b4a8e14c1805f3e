import { TriangleAlert } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import styles from './problem-list.module.css';

/** It shows the first, and opens to show them all. */
export default function ProblemList({ problems }: { problems: readonly string[] }) {
  const [first, ...others] = problems;
  const line = (
    <>
      <TriangleAlert size={14} aria-hidden />
      <span>
        {first} {others.length > 0 && <u>{counted(others.length, 'more problem')}</u>}
      </span>
    </>
  );
  return (
    <div role="status" aria-label="What cannot be drawn" className={styles.problems}>
      {others.length === 0 ? (
        <p>{line}</p>
      ) : (
        <details>
          <summary>{line}</summary>
          {others.map((problem) => (
            <p key={problem}>{problem}</p>
          ))}
        </details>
      )}
    </div>
  );
}
