import { attachAgain, leaveGame } from '../../state/world/game.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Banner } from '../../widgets/base/panel.tsx';

export function StaleAlert({ reason, final }: { reason: string; final?: boolean }) {
  const actions = (
    <>
      {final && <Button onClick={attachAgain}>Connect again</Button>}
      <Button onClick={leaveGame}>Back to the project</Button>
    </>
  );
  return (
    <Banner tone="warning" label="Stale view" action={actions}>
      <strong>This view is stale.</strong> {reason} {!final && 'Orrery reconnects by itself.'}
    </Banner>
  );
}
