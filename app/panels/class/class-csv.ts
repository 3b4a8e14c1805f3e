import { failureText } from '../../../engine/experiments/verdict.ts';
import { guardText } from '../../../engine/interchange/table/cell-text.ts';
import { writeCsv } from '../../../engine/interchange/table/rows.ts';
import { STEP_MARKS } from '../../../engine/lessons/hand-in.ts';
import { formatFault } from '../../../engine/project/fault.ts';
import type { TestVerdict } from '../../state/experiments/tests.ts';
import type { ClassRow, Rubric } from '../../state/lessons/marking.ts';

/** Undefined for a test that passed. */
export function whyFailed({ failed, refusal }: TestVerdict): string | undefined {
  return failed ? `Failed with ${failureText(failed)}` : refusal && `It cannot run. ${formatFault(refusal)}`;
}

export const passedIn = ({ verdicts }: ClassRow) => verdicts.filter((verdict) => !whyFailed(verdict)).length;

/** The marks of a row's steps, if it is for this lesson. */
export const stepsOf = ({ handIn }: ClassRow, { title }: Rubric) => (handIn?.title === title ? handIn.steps : []);

export function classCsv(rows: readonly ClassRow[], rubric: Rubric): string {
  const { steps, tests } = rubric;
  const header = [
    'learner',
    'file',
    ...steps.map((title, index) => `step ${index + 1}: ${title}`),
    ...tests.map(({ name }) => `test: ${name}`),
    'tests passed',
    'note',
  ];
  const lines = rows.map((row) => [
    row.handIn?.learner ?? '',
    row.source,
    ...steps.map((_, index) => stepsOf(row, rubric)[index]).map((step) => (step ? STEP_MARKS[step.mark] : '')),
    ...tests
      .map((_, index) => row.verdicts[index])
      .map((each) => (each ? (whyFailed(each) ? 'failed' : 'passed') : '')),
    row.verdicts.length > 0 ? String(passedIn(row)) : '',
    row.note ?? '',
  ]);
  return writeCsv([header, ...lines].map((cells) => cells.map(guardText)));
}
