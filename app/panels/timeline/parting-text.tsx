import type { Difference } from '../../../engine/debug/history/diff.ts';
import type { Parting } from '../../../engine/debug/history/parting.ts';
import type { PartingReport } from '../../../engine/protocol/what-if-shapes.ts';
import { seek } from '../../state/debugger/debugger.ts';
import { selectEntities } from '../../state/entities/selection.ts';
import { LinkButton } from '../../widgets/base/button.tsx';
import { AuthorLink } from '../../widgets/history/author-link.tsx';
import { EntityName } from '../../widgets/history/entity-name.tsx';
import { ValueChange } from '../../widgets/history/value-change.tsx';
import { withUnit } from '../../widgets/history/wording.ts';
import styles from './other-run.module.css';

const OUTSIDE = 'A script may keep state in a module variable, or read the clock.';

/** `name` is that of the other run's file. Each value goes from the other run to the one on show. */
export function PartingText({ report, name }: { report: PartingReport; name?: string }) {
  const { parting, given, endsOtherwise } = report;
  const [first] = given;
  return (
    <>
      {parting ? <Parted parting={parting} /> : progressText(report, name)}
      {endsOtherwise && ` The replay of ${name} did not end as the play did. ${OUTSIDE}`}
      <span className={styles.given}>
        {name ?? 'The old run'} is dashed.
        {name === undefined && !first && !parting && ' Edit a value or a script to run it again.'}
        {first && (
          <>
            {' '}
            Changed at {first.tick}: <DifferenceText difference={first} />
            {given.length > 1 && ', and more'}
          </>
        )}
      </span>
    </>
  );
}

function progressText({ state, first, reached, given, divergence }: PartingReport, name?: string): string {
  if (divergence)
    return `A run does not replay as it was recorded, by tick ${divergence.tick}. ${divergence.differences[0]} ${OUTSIDE}`;
  if (state === 'running') return name ? 'Replaying…' : 'Running again…';
  if (reached < first) return 'The two runs have no tick in common.';
  if (state === 'comparing') return `The runs do not part up to tick ${reached}…`;
  return `${given.length > 0 ? 'Nothing else' : 'Nothing'} differs from tick ${first} to ${reached}.`;
}

function Parted({ parting: { at, by, differences } }: { parting: Parting }) {
  const difference = differences.list[0]!;
  function show() {
    if (difference.ref !== undefined) selectEntities([difference.ref]);
    void seek(at);
  }
  return (
    <>
      They part in <LinkButton onClick={show}>tick {at.tick}</LinkButton>,{' '}
      {by ? <AuthorLink author={by} /> : 'at an error'}: <DifferenceText difference={difference} />
      {differences.total > 1 && `, and ${differences.total - 1} more`}
    </>
  );
}

function DifferenceText({ difference: { ref, kind, subject = '', from, to } }: { difference: Difference }) {
  const hasValues = from !== undefined || to !== undefined;
  return (
    <>
      <EntityName of={ref} /> {withUnit(subject)}{' '}
      {hasValues ? (
        <span className={styles.change}>
          <ValueChange from={from} to={to} />
        </span>
      ) : (
        kind
      )}
    </>
  );
}
