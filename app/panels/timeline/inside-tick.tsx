import { ArrowDownToDot, ArrowUpFromDot } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import { stepBack, stepSystem } from '../../state/debugger/debugger.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useLack, useTaped } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Spacer } from '../../widgets/base/panel.tsx';
import { TraitChip } from '../../widgets/base/trait-chip.tsx';
import { AuthorLink } from '../../widgets/history/author-link.tsx';
import { authorName, valueText } from '../../widgets/history/wording.ts';
import { DifferenceList } from './difference-list.tsx';
import { useScope } from './use-scope.tsx';
import styles from './timeline.module.css';
import { useRoom } from '../../state/ui/room.ts';

const MOST_REFS = 3;
/** The panel's height at which eight changes show. */
const HEIGHT = 336;

/** Where the world stands inside a tick, what has just changed, and what is still to come. */
export default function InsideTick({ timeline }: { timeline: TimelineState | null }) {
  const taped = useTaped();
  const noSteps = useLack('step');
  useRoom('timeline', HEIGHT);
  if (noSteps && !taped)
    return (
      <div className={styles.halves}>
        <Pending />
      </div>
    );
  return (
    <div className={styles.halves}>
      <section>
        {timeline?.moment ? (
          <Changes tick={timeline.now.tick} moment={timeline.moment} />
        ) : (
          <div className={styles.footer}>
            <Button
              variant="ghost"
              icon={ArrowDownToDot}
              lack={noSteps}
              disabled={taped === 'file' && !timeline?.inPast}
              onClick={() => void stepSystem()}
            >
              {taped === 'file' || (taped && timeline?.inPast) ? 'Show the next system' : 'Run the next system'}
            </Button>
            {taped && (
              <Button variant="ghost" icon={ArrowUpFromDot} onClick={() => void stepBack('system')}>
                Back one system
              </Button>
            )}
            <span>The world stands between ticks.</span>
          </div>
        )}
      </section>
      {timeline && !taped && <Pending />}
    </div>
  );
}

function Changes({
  tick,
  moment: { system, phase, by },
}: {
  tick: number;
  moment: NonNullable<TimelineState['moment']>;
}) {
  const taped = useTaped();
  const after = system === undefined ? 'deferred changes' : <AuthorLink author={{ kind: 'system', name: system }} />;
  const { entity, control } = useScope(false);
  const changes = useTopic('changes', { ref: entity });
  return (
    <>
      <div className={styles.heading}>
        <span role="status" aria-label="Place in the tick" className={styles.grow}>
          Tick {tick}
          {!taped && `, ${phase}`}: {by ? `just changed by ${authorName(by)}` : <>just after {after}</>}
        </span>
        {control}
      </div>
      {changes && <DifferenceList label="Just changed" differences={changes} empty="It changed nothing." />}
    </>
  );
}

function Pending() {
  const pending = useTopic('pending', null, { calm: true });
  if (!pending) return null;
  const { changes, changeCount, events, eventCount, note } = pending;
  const unlisted = changeCount + eventCount - changes.length - events.length;
  return (
    <section>
      <div className={styles.heading}>
        {note ?? 'Pending'}
        <Spacer />
        <span className={styles.muted}>
          {counted(changeCount, 'deferred change')}
          {note === undefined && `, ${counted(eventCount, 'event')}`}
        </span>
      </div>
      <div role="list" aria-label="Pending" className={styles.scroller} tabIndex={0}>
        {changes.map((change, index) => (
          <div key={index} role="listitem" className={styles.pending}>
            <span className={styles.grow} title={changeText(change)}>
              {changeText(change)}
            </span>
            <span className={styles.muted}>by {change.by}</span>
          </div>
        ))}
        {events.map(({ name, values, when, readers }, index) => (
          <div key={index} role="listitem" className={styles.pending}>
            <TraitChip name={name} />
            <code className={styles.grow} title={valueText(values)}>
              {valueText(values)}
            </code>
            <span className={styles.muted}>
              {when === 'next' ? 'next tick' : readers.length > 0 ? `for ${readers.join(', ')}` : 'no reader left'}
            </span>
          </div>
        ))}
        {unlisted > 0 && <p className={styles.aside}>And {unlisted.toLocaleString('en')} more.</p>}
      </div>
    </section>
  );
}

function changeText({ kind, refs, count, added, removed, deed }: Topics['pending']['answer']['changes'][number]) {
  const whom = count > Math.min(MOST_REFS, refs.length) ? counted(count, 'entity', 'entities') : refs.join(', ');
  if (deed !== undefined) return whom ? `${whom}: ${deed}` : deed;
  if (kind === 'spawn' || kind === 'despawn') return `${kind} ${whom}`;
  return `${whom}: ${[...added.map((name) => `add ${name}`), ...removed.map((name) => `remove ${name}`)].join(', ')}`;
}
