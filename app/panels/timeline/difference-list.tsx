import { counted } from '../../../engine/core/counted.ts';
import type { Difference, Differences } from '../../../engine/debug/history/diff.ts';
import { selectEntities } from '../../state/entities/selection.ts';
import { LinkButton } from '../../widgets/base/button.tsx';
import { traitColor } from '../../widgets/base/trait-color.ts';
import { ValueChange } from '../../widgets/history/value-change.tsx';
import { withUnit } from '../../widgets/history/wording.ts';
import { ROW_HEIGHT, useVisibleRows } from '../../widgets/tree/use-visible-rows.ts';
import styles from './timeline.module.css';

interface DifferenceListProps {
  label: string;
  differences: Differences;
  /** Said where there are none. */
  empty: string;
}

export function DifferenceList({ label, differences: { list, total }, empty }: DifferenceListProps) {
  const { scroller, first, count, onScroll } = useVisibleRows();
  return (
    <div ref={scroller} className={styles.scroller} tabIndex={0} onScroll={onScroll}>
      <div
        role="list"
        aria-label={label}
        style={{ height: list.length * ROW_HEIGHT, paddingTop: Math.min(first, list.length) * ROW_HEIGHT }}
      >
        {list.slice(first, first + count).map((difference, index) => (
          <Row key={first + index} difference={difference} />
        ))}
      </div>
      {total === 0 && <p className={styles.aside}>{empty}</p>}
      {total > list.length && (
        <p className={styles.aside}>
          And {counted(total - list.length, 'more difference')}. Select an entity to see all of its own.
        </p>
      )}
    </div>
  );
}

function Row({ difference }: { difference: Difference }) {
  const { ref: entity, name, kind, subject = '', from, to } = difference;
  return (
    <div role="listitem" className={styles.difference}>
      {entity === undefined ? (
        <span className={styles.muted}>resource</span>
      ) : (
        <LinkButton onClick={() => selectEntities([entity])}>
          {name === undefined ? entity : `${name} · ${entity}`}
        </LinkButton>
      )}
      <span title={subject} style={{ color: traitColor(subject.split('.')[0]!) }}>
        {withUnit(subject)}
      </span>
      {kind === 'changed' ? <ValueChange from={from} to={to} /> : <span data-kind={kind}>{kind}</span>}
    </div>
  );
}
