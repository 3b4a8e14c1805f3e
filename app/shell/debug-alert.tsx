import type { Hit } from '../../engine/debug/breakpoints.ts';
import { branchHere, useTimeline } from '../state/debugger/debugger.ts';
import { Button } from '../widgets/base/button.tsx';
import { Banner } from '../widgets/base/panel.tsx';
import { AuthorLink } from '../widgets/history/author-link.tsx';
import { DivergenceBanner } from '../widgets/history/divergence-banner.tsx';
import { AboutEntity } from '../widgets/history/entity-name.tsx';

/** The breakpoint that paused the world, why it is not where it was asked to be, and whether it replays old code. */
export function DebugAlert() {
  const hit = useTimeline(({ timeline }) => timeline?.hit);
  const divergence = useTimeline(({ timeline }) => timeline?.divergence);
  const outdated = useTimeline(({ timeline }) => timeline?.outdated);
  if (divergence) {
    return <DivergenceBanner divergence={divergence}>The world stands at a saved tick instead.</DivergenceBanner>;
  }
  return (
    <>
      {hit && <HitBanner hit={hit} />}
      {outdated && (
        <Banner
          tone="info"
          label="Older scripts"
          action={<Button onClick={() => void branchHere()}>Branch here with the latest</Button>}
        >
          <strong>These ticks ran an older version of the project.</strong> Play and Step replay them as they were.
        </Banner>
      )}
    </>
  );
}

function HitBanner({ hit }: { hit: Hit }) {
  return (
    <Banner tone="warning" label="Breakpoint">
      <strong>Paused at a breakpoint.</strong> <AboutEntity of={hit.ref} text={hit.text} /> in tick {hit.at.tick}
      {hit.by && (
        <>
          : <AuthorLink author={hit.by} />
        </>
      )}
      .
    </Banner>
  );
}
