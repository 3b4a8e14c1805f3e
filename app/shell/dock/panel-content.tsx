import { PowerOff } from 'lucide-react';
import { Suspense } from 'react';
import type { PanelId } from '../../state/navigation.ts';
import { useWorld } from '../../state/world.ts';
import { ErrorBoundary } from '../../widgets/base/error-boundary.tsx';
import { Needing } from '../../widgets/base/needing.tsx';
import { EmptyState } from '../../widgets/base/panel.tsx';
import { PANELS } from './panels.ts';

export function PanelContent({ id }: { id: PanelId }) {
  const { title, Content, needs, ofWorld = false } = PANELS[id];
  const hasNothing = useWorld(({ health }) => ofWorld && health.state === 'failed');
  if (hasNothing) {
    return (
      <EmptyState icon={PowerOff} title="No world to show">
        It was shut down. Go back to the project, which is unharmed.
      </EmptyState>
    );
  }
  return (
    <ErrorBoundary name={`The ${title} panel`}>
      <Suspense fallback={<EmptyState title="Loading…" />}>
        <Needing capability={needs}>
          <Content />
        </Needing>
      </Suspense>
    </ErrorBoundary>
  );
}
