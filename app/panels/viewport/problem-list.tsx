import { TriangleAlert } from 'lucide-react';
import styles from './problem-list.module.css';

const MOST_SHOWN = 3;

export default function ProblemList({ problems }: { problems: readonly string[] }) {
  return (
    <ul role="status" aria-label="What cannot be drawn" className={styles.problems}>
      {problems.slice(0, MOST_SHOWN).map((problem) => (
        <li key={problem}>
          <TriangleAlert size={14} aria-hidden />
          {problem}
        </li>
      ))}
      {problems.length > MOST_SHOWN && <li>And {problems.length - MOST_SHOWN} more.</li>}
    </ul>
  );
}
