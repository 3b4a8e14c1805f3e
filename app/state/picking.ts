import { create } from 'zustand';
import type { EntityRef } from '../../engine/debug/entities.ts';
import { showPanel } from './navigation.ts';
import { useSelection } from './selection.ts';

interface Pick {
  /** What the entity is wanted for, such as `Hunts.target`. */
  readonly purpose: string;
  take(ref: EntityRef): void;
}

/** While there is a pick, a click in the viewport gives it an entity and leaves the selection alone. */
export const usePicking = create<{ readonly pick?: Pick }>(() => ({}));

export function pickInViewport(purpose: string, take: Pick['take']): void {
  usePicking.setState({ pick: { purpose, take } });
  showPanel('viewport');
}

export function cancelPick(): void {
  usePicking.setState({ pick: undefined });
}

useSelection.subscribe(cancelPick);
