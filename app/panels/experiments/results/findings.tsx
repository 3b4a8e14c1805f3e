import { counted } from '../../../../engine/core/counted.ts';
import type { ExperimentSpec } from '../../../../engine/experiments/specs.ts';
import type { RunRow } from '../../../../engine/experiments/sweep.ts';
import { typedText } from '../../../../engine/experiments/values.ts';
import { formatCount } from '../../../../engine/project/limits.ts';
import { useChangedSince } from '../../../state/experiments/changed-since.ts';
import { type Results, useResults } from '../../../state/experiments/results.ts';
import { LinkButton } from '../../../widgets/base/button.tsx';
import { Banner } from '../../../widgets/base/panel.tsx';
import { PlaceLink } from '../../../widgets/base/place-link.tsx';
import styles from './results.module.css';

interface Props {
  spec: ExperimentSpec;
  results: Results;
  onChoose(rows: readonly RunRow[]): void;
}

const essenceOf = (spec: object) =>
  JSON.stringify(Object.entries({ ...spec, name: '', doc: '' }).sort(([a], [b]) => a.localeCompare(b)));

/** What must be known to read the results rightly. */
export function Findings({ spec, results, onChoose }: Props) {
  const { sweep, snapshot, rows, failures, isComplete } = results;
  const { until, least } = sweep.spec;
  const isRunning = useResults(({ running }) => running?.name === spec.name);
  const changed = useChangedSince(snapshot) ? 'project' : essenceOf(spec) !== essenceOf(sweep.spec) && 'experiment';
  const failed = rows.filter(({ error }) => error !== undefined);
  const outcome = failed[0] && failures.get(failed[0].run);
  const { place, message } = outcome?.error ?? outcome?.refusal ?? {};
  const { ticks: most } = sweep.trial(1);
  const unfinished = until === undefined ? [] : rows.filter(({ ticks, error }) => ticks === most && !error);
  const link = (some: readonly RunRow[]) => (
    <LinkButton onClick={() => onChoose(some)}>{counted(some.length, 'run')}</LinkButton>
  );
  return (
    <div className={styles.findings}>
      {changed && <Banner tone="warning">The {changed} has changed since these runs.</Banner>}
      {!isComplete && !isRunning && <Banner tone="info">It was stopped after {counted(rows.length, 'run')}.</Banner>}
      {failed.length > 0 && (
        <Banner tone="error" label="Failed runs">
          {link(failed)} failed{place && (failed.length > 1 ? ', the first at ' : ' at ')}
          {place && <PlaceLink place={place} />}.
          <p className={styles.cause} title={message}>
            {message}
          </p>
        </Banner>
      )}
      {unfinished.length > 0 && (
        <Banner tone="info">
          {link(unfinished)} took all {formatCount(most)} ticks, so “{until}” may never have held.
        </Banner>
      )}
      {isComplete && least !== undefined && <Answer results={results} />}
    </div>
  );
}

function Answer({ results: { sweep, rows, answer, failures } }: { results: Results }) {
  const { target, values } = sweep.variables[0]!;
  const isRising = values.every((value, index) => index === 0 || Number(values[index - 1]) <= Number(value));
  const found = answer
    ? `${typedText(answer.set[target]!)} is the ${isRising ? 'least' : 'first'} value of ${target}`
    : `No value of ${target} was found`;
  const tried = `${formatCount(rows.length / sweep.seeds)} of the ${counted(values.length, 'value')}`;
  return (
    <Banner tone="info" label="Answer">
      <strong>
        {found} for which “{sweep.spec.least}” holds.
      </strong>{' '}
      That rests on {counted(rows.length, 'run')} at {tried}, and assumes that once it holds, it holds at every{' '}
      {isRising ? 'greater' : 'later'} value.{failures.size > 0 && ' A run that failed counts as not holding.'}
    </Banner>
  );
}
