import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Capability } from '../../../engine/protocol/world-shapes.ts';
import { useLack } from '../../state/world/world.ts';
import { EmptyState } from './panel.tsx';

/** Its children, or why the world on show has nothing for them. */
export function Needing({ capability, children }: { capability: Capability | undefined; children: ReactNode }) {
  const lack = useLack(capability);
  if (lack === undefined) return children;
  return (
    <EmptyState icon={Ban} title="Not available">
      {lack}
    </EmptyState>
  );
}
