import { useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useAttached, useLack, useWorld } from '../../state/world/world.ts';
import { LinkButton } from '../../widgets/base/button.tsx';
import { PanelBody, Spacer } from '../../widgets/base/panel.tsx';
import { DivergenceBanner } from '../../widgets/history/divergence-banner.tsx';
import { clamp } from './axis.ts';
import { DifferenceList } from './difference-list.tsx';
import { TickInput } from './tick-input.tsx';
import { useScope } from './use-scope.tsx';
import styles from './timeline.module.css';
import { CompareWith } from './compare-with.tsx';

export default function Compare({ timeline }: { timeline: TimelineState | null }) {
  if (!timeline) return <p className={styles.aside}>Play, and then compare the world between any two ticks.</p>;
  return <Comparison timeline={timeline} />;
}

function Comparison({ timeline }: { timeline: TimelineState }) {
  const playing = useWorld(({ status }) => status.mode === 'playing');
  const isGame = useAttached();
  const noPause = useLack('play');
  const [chosen, choose] = useState<{ from: number; to?: number }>({ from: timeline.first });
  const { entity, control } = useScope(true);
  const recorded = (tick: number) => clamp(tick, timeline.first, timeline.last);
  const from = recorded(chosen.from);
  const to = chosen.to === undefined ? undefined : recorded(chosen.to);
  // Comparing whole worlds at every tick would slow the one that plays.
  const answer = useTopic('comparison', playing ? undefined : { from, to, ref: entity });
  const differences = answer && 'list' in answer ? answer : undefined;
  return (
    <>
      <div className={styles.heading}>
        From tick
        <TickInput label="Compare from tick" tick={from} timeline={timeline} onTick={(from) => choose({ from, to })} />
        to
        <TickInput
          label="Compare to tick"
          tick={to}
          timeline={timeline}
          onTick={(to) => choose({ from, to })}
          empty={{ placeholder: 'playhead', choose: () => choose({ from }) }}
        />
        <LinkButton onClick={() => choose({ from: timeline.now.tick })}>From here</LinkButton>
        {control}
        {!isGame && <CompareWith />}
        <Spacer />
        {differences && <span className={styles.muted}>{counted(differences.total, 'difference')}</span>}
      </div>
      {playing && (
        <p className={styles.aside}>{noPause ? 'Drag the timeline back to compare.' : 'Pause to compare.'}</p>
      )}
      {differences && <DifferenceList label="Differences" differences={differences} empty="Nothing differs." />}
      {answer && 'divergence' in answer && (
        <PanelBody>
          <DivergenceBanner divergence={answer.divergence}>They cannot be compared.</DivergenceBanner>
        </PanelBody>
      )}
    </>
  );
}
