import { PowerOff } from 'lucide-react';
import type { ComponentType } from 'react';
import { mapValues } from '../../../engine/core/json.ts';
import { type PanelId, PANELS } from '../../state/ui/panels.ts';
import { useWorld } from '../../state/world/world.ts';
import { ErrorBoundary } from '../../widgets/base/error-boundary.tsx';
import { fetched } from '../../widgets/base/fetched.tsx';
import { Needing } from '../../widgets/base/needing.tsx';
import { EmptyState } from '../../widgets/base/panel.tsx';

type PanelModule = { default: ComponentType };

/** By file. A panel is fetched when it is first shown, unless its file is `.eager`. */
const LAZY = mapValues(import.meta.glob<PanelModule>('/app/panels/*/*-panel.tsx'), (load) =>
  fetched(load, <EmptyState title="Loading…" />),
);
const EAGER = import.meta.glob<PanelModule>('/app/panels/*/*-panel.eager.tsx', { eager: true });

export function contentOf(id: PanelId): ComponentType | undefined {
  const stem = `/app/panels/${id}/${id}-panel`;
  return LAZY[`${stem}.tsx`] ?? EAGER[`${stem}.eager.tsx`]?.default;
}

export function PanelContent({ id }: { id: PanelId }) {
  const { title, needs, ofWorld = false } = PANELS[id];
  const Content = contentOf(id)!;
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
      <Needing capability={needs}>
        <Content />
      </Needing>
    </ErrorBoundary>
  );
}
