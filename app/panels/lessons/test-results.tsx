import { Play } from 'lucide-react';
import type { TestSpec } from '../../../engine/experiments/specs.ts';
import { failureText } from '../../../engine/experiments/verdict.ts';
import { formatFault } from '../../../engine/project/fault.ts';
import { useChangedSince } from '../../state/experiments/changed-since.ts';
import { openRun } from '../../state/experiments/open-run.ts';
import { resultOf, runSpecs, useTests } from '../../state/experiments/tests.ts';
import { Button, LinkButton } from '../../widgets/base/button.tsx';
import { AboutEntity } from '../../widgets/history/entity-name.tsx';
import styles from './lessons.module.css';

/** Runs the tests that judge a step, and says why the first that failed did. */
export function TestResults({ specs }: { specs: readonly TestSpec[] }) {
  const tests = useTests();
  const isRunning = specs.some(({ name }) => tests.waiting.includes(name));
  const first = specs.map((spec) => resultOf(tests, spec)).find((result) => result?.failed ?? result?.refusal);
  const isStale = useChangedSince(first?.snapshot);
  return (
    <div className={styles.tests}>
      <Button icon={Play} aria-busy={isRunning} onClick={() => void runSpecs(specs)}>
        {isRunning ? 'Running the tests…' : 'Run the tests'}
      </Button>
      {first && !isStale && (
        <p role="status">
          <strong>{first.spec.name}</strong>{' '}
          {first.failed ? (
            <LinkButton onClick={() => void openRun({ title: first.spec.name, ...first, ...first.failed! })}>
              failed with <AboutEntity of={first.failed.outcome.failure?.ref} text={failureText(first.failed)} />
            </LinkButton>
          ) : (
            `cannot run yet. ${formatFault(first.refusal!)}`
          )}
        </p>
      )}
    </div>
  );
}
