import { Circle, CircleCheck, CircleEllipsis, CircleX, Pencil, Play, X } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import { removeSpec } from '../../../engine/experiments/spec-edits.ts';
import type { Listed, TestSpec } from '../../../engine/experiments/specs.ts';
import { failureText } from '../../../engine/experiments/verdict.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { useChangedSince } from '../../state/experiments/changed-since.ts';
import { openRun } from '../../state/experiments/open-run.ts';
import { resultOf, runTests, useTests } from '../../state/experiments/tests.ts';
import { withoutUnusedPlay } from '../../state/experiments/plays.ts';
import { editProject } from '../../state/project/project.ts';
import { withDocument } from '../../state/project/snapshot.ts';
import { showFault } from '../../state/ui/navigation.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { IconButton, LinkButton } from '../../widgets/base/button.tsx';
import { AboutEntity } from '../../widgets/history/entity-name.tsx';
import { conditionText } from '../../widgets/history/wording.ts';
import styles from './tests-panel.module.css';
import { useEffect, useRef } from 'react';

const ICONS = { 'Not run': Circle, Running: CircleEllipsis, Passed: CircleCheck, Failed: CircleX };

interface Props {
  test: Listed<TestSpec>;
  index: number;
  onEdit(): void;
}

export function TestRow({ test: { name, spec, fault }, index, onEdit }: Props) {
  const isWaiting = useTests(({ waiting }) => waiting.includes(name));
  const result = useTests((tests) => (fault ? undefined : resultOf(tests, spec)));
  const isStale = useChangedSince(result?.snapshot);
  const refusal = fault ?? result?.refusal;
  const failed = result?.failed;
  const state = stateOf(isWaiting, Boolean(refusal ?? failed), result !== undefined);
  const Icon = ICONS[state];
  const row = useRef<HTMLLIElement>(null);
  const isAlone = useTests(({ waiting }) => waiting.length === 1 && waiting[0] === name);
  useEffect(() => {
    if (isAlone) row.current!.scrollIntoView({ block: 'nearest' });
  }, [isAlone]);
  const show = ({ path = [], ...rest }: Fault) => showFault({ ...rest, path: ['tests', index, ...path] });
  return (
    <li ref={row} aria-label={name} data-state={state} data-stale={isStale || undefined}>
      <Icon role="img" aria-label={state} />
      <div className={styles.body}>
        <p>
          <strong>{name}</strong> {!fault && <span className={styles.muted}>{summaryOf(spec)}</span>}
        </p>
        {refusal && <LinkButton onClick={() => show(refusal)}>It cannot run. {refusal.message}</LinkButton>}
        {failed && (
          <LinkButton title="Open this run" onClick={() => void openRun({ title: name, ...result, ...failed })}>
            Failed with <AboutEntity of={failed.outcome.failure?.ref} text={failureText(failed)} />
          </LinkButton>
        )}
        {isStale && <p className={styles.muted}>The project has changed since it ran.</p>}
      </div>
      <IconButton icon={Play} label={`Run ${name}`} disabled={Boolean(fault)} onClick={() => void runTests([name])} />
      <IconButton icon={Pencil} label={`Edit ${name}`} onClick={fault ? () => show(fault) : onEdit} />
      <IconButton icon={X} label={`Delete ${name}`} onClick={() => deleteTest(name, spec.recording)} />
    </li>
  );
}

function stateOf(isWaiting: boolean, hasFailed: boolean, hasRun: boolean): keyof typeof ICONS {
  if (isWaiting) return 'Running';
  if (hasFailed) return 'Failed';
  return hasRun ? 'Passed' : 'Not run';
}

function summaryOf({ never, finally: last, ticks, until, seeds, recording, scene }: TestSpec): string {
  const parts = [
    never !== undefined && `never ${typeof never === 'string' ? never : conditionText(never)}`,
    last !== undefined && `finally ${last}`,
    ticks !== undefined && counted(ticks, 'tick'),
    until !== undefined && `until ${until}`,
    seeds !== undefined && counted(seeds, 'seed'),
    recording !== undefined && 'recorded input',
    scene && `in ${scene}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** A play that was made for it goes too, unless another uses that. */
function deleteTest(name: string, recording: unknown): void {
  const refusal = editProject(`Delete the test ${name}`, (snapshot) =>
    withoutUnusedPlay(withDocument(snapshot, removeSpec(snapshot.document, 'tests', name)), recording),
  );
  notifyFaults(refusal);
}
