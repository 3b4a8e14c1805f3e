import { stop, useWorld } from '../state/world/world.ts';
import { Button } from '../widgets/base/button.tsx';
import { Message } from '../widgets/base/message.tsx';
import { onDemand } from '../widgets/base/on-demand.tsx';
import { Banner } from '../widgets/base/panel.tsx';
import { FaultLink } from '../widgets/base/place-link.tsx';

const StaleAlert = onDemand('An alert', async () => ({ default: (await import('./attach/game-menu.tsx')).StaleAlert }));

/** The error that paused the world, or why it was shut down or is out of reach. */
export function WorldAlert() {
  const health = useWorld((world) => world.health);
  const error = useWorld((world) => world.status.error);

  if (health.state === 'stale') return <StaleAlert {...health} />;
  if (health.state === 'failed') {
    const restart = <Button onClick={() => void stop()}>Back to the project</Button>;
    return (
      <Banner tone="error" label="World error" action={restart}>
        <strong>The world was shut down.</strong> {health.fault.message} <FaultLink fault={health.fault} />
      </Banner>
    );
  }
  if (!error) return null;
  return (
    <Banner tone="error" label="World error">
      <strong>Paused by an error.</strong> <Message text={error.message} /> <FaultLink fault={error} />
    </Banner>
  );
}
