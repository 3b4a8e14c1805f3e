import { Check, CircleCheck, CircleX, Eye, Lightbulb, Minus } from 'lucide-react';
import { STEP_MARKS } from '../../../engine/lessons/hand-in.ts';
import { openWork } from '../../state/lessons/learners-work.ts';
import { type ClassRow, nameOf, type Rubric } from '../../state/lessons/marking.ts';
import { IconButton, LinkButton } from '../../widgets/base/button.tsx';
import { passedIn, stepsOf, whyFailed } from './class-csv.ts';
import styles from './class.module.css';

const ICONS = { alone: Check, done: Check, hints: Lightbulb, shown: Eye, open: Minus };

export function ClassTable({ rows, rubric }: { rows: readonly ClassRow[]; rubric: Rubric }) {
  const { steps, tests } = rubric;
  return (
    <table aria-label="Class" className={styles.table}>
      <thead>
        <tr>
          <th scope="col">Learner</th>
          {steps.map((title, index) => (
            <th
              key={index}
              scope="col"
              title={title}
              aria-label={`Step ${index + 1}: ${title}`}
              className={styles.step}
            >
              {index + 1}
            </th>
          ))}
          {tests.map(({ name }) => (
            <th key={name} scope="col" title={name} className={styles.test}>
              {name}
            </th>
          ))}
          <th scope="col">Outcome</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Row key={row.key} row={row} rubric={rubric} />
        ))}
      </tbody>
    </table>
  );
}

function Row({ row, rubric }: { row: ClassRow; rubric: Rubric }) {
  const { steps, tests } = rubric;
  const { work, verdicts, note, source } = row;
  const name = nameOf(row);
  const tally = verdicts.length > 0 ? `${passedIn(row)} of ${tests.length} passed` : tests.length > 0 && 'Marking…';
  return (
    <tr data-marked={note !== undefined}>
      <th scope="row" title={name === source ? name : `${name}, from ${source}`}>
        {work ? <LinkButton onClick={() => void openWork(row)}>{name}</LinkButton> : name}
      </th>
      {steps.map((_, index) => {
        const mark = stepsOf(row, rubric)[index]?.mark;
        const Icon = mark && ICONS[mark];
        return (
          <td key={index} className={styles.step} data-mark={mark} title={mark && STEP_MARKS[mark]}>
            {Icon && <Icon role="img" aria-label={STEP_MARKS[mark]} />}
          </td>
        );
      })}
      {tests.map(({ name: test }, index) => {
        const verdict = verdicts[index];
        const why = verdict && whyFailed(verdict);
        return (
          <td key={test} className={styles.test} data-mark={why ? 'failed' : 'passed'}>
            {verdict && !why && <CircleCheck role="img" aria-label="Passed" />}
            {why && (
              <IconButton
                icon={CircleX}
                label={`${name} failed: ${test}`}
                hint={why}
                onClick={() => void openWork(row, test, verdict)}
              />
            )}
          </td>
        );
      })}
      <td>{note ?? tally}</td>
    </tr>
  );
}

export function Legend({ hasTests }: { hasTests: boolean }) {
  return (
    <p className={styles.legend}>
      {(['alone', 'hints', 'shown', 'open'] as const).map((mark) => {
        const Icon = ICONS[mark];
        return (
          <span key={mark} data-mark={mark}>
            <Icon aria-hidden /> {STEP_MARKS[mark]}
          </span>
        );
      })}
      <span>Steps are as each hand-in says.{hasTests && ' The tests were run here.'}</span>
    </p>
  );
}
