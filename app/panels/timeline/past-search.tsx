import { ArrowRight } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Condition } from '../../../engine/debug/conditions.ts';
import type { Instant } from '../../../engine/debug/history/segment.ts';
import type { Hit } from '../../../engine/debug/breakpoints.ts';
import { seek, useTimeline } from '../../state/debugger/debugger.ts';
import { selectEntities } from '../../state/entities/selection.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { Button, LinkButton } from '../../widgets/base/button.tsx';
import { AuthorLink } from '../../widgets/history/author-link.tsx';
import { DivergenceBanner } from '../../widgets/history/divergence-banner.tsx';
import { ReplayProgress } from '../../widgets/history/replay-progress.tsx';
import styles from './timeline.module.css';
import { AboutEntity } from '../../widgets/history/entity-name.tsx';
import { useAttached } from '../../state/world/world.ts';

function goTo({ at, ref }: Hit): void {
  void seek(at);
  if (ref !== undefined) selectEntities([ref]);
}

/** Finds the first time that a condition came true and goes there, and then each next time. */
export function PastSearch({ condition }: { condition: Condition }) {
  const [after, setAfter] = useState<Instant>();
  return <Attempt key={JSON.stringify(after)} condition={condition} after={after} onNext={setAfter} />;
}

interface AttemptProps {
  condition: Condition;
  after: Instant | undefined;
  onNext(after: Instant): void;
}

function Attempt({ condition, after, onNext }: AttemptProps) {
  const [held, setHeld] = useState(false);
  const answer = useTopic('search', { condition, after, held }, { calm: true });
  const { hit, fault, progress: { done, divergences } = { done: 0, divergences: [] } } = answer ?? {};

  // Only the search's first outcome moves the world: a hit that is recorded later must not interrupt play.
  const ended = useRef(false);
  const end = useEffectEvent(() => {
    if (hit && !ended.current) goTo(hit);
    ended.current = true;
  });
  useEffect(() => {
    if (done === 1) end();
  }, [done]);

  const isGame = useAttached();
  const first = useTimeline(({ timeline }) => timeline?.first);
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => void row.current!.scrollIntoView({ block: 'nearest' }), []);

  function outcome() {
    if (fault) return fault.message;
    if (done < 1) return <ReplayProgress done={done} held={held} onHold={setHeld} />;
    if (!hit) return after ? `Not again after tick ${after.tick}.` : 'Never, in all that is recorded.';
    return (
      <>
        <span className={styles.grow}>
          <LinkButton onClick={() => goTo(hit)}>Tick {hit.at.tick}</LinkButton>:{' '}
          <AboutEntity of={hit.ref} text={hit.text} />
          {hit.by && (
            <>
              {' · '}
              <AuthorLink author={hit.by} />
            </>
          )}
          {isGame &&
            !hit.by &&
            hit.at.tick === first &&
            '. That is older than the recording: start the game again while attached.'}
        </span>
        <Button icon={ArrowRight} onClick={() => onNext(hit.at)}>
          Next
        </Button>
      </>
    );
  }

  return (
    <>
      <div ref={row} role="status" aria-label="Search" className={styles.finding} data-fault={fault && true}>
        {outcome()}
      </div>
      {divergences[0] && <DivergenceBanner divergence={divergences[0]}>They were not searched.</DivergenceBanner>}
    </>
  );
}
