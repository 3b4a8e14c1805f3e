import type { EntityRef } from '../../../engine/debug/entities.ts';
import { createStore } from '../store.ts';

interface Pick {
  /** What the entity is wanted for, such as `Hunts.target`. */
  readonly purpose: string;
  take(ref: EntityRef): void;
}

/** While there is a pick, a click in the viewport gives it an entity and leaves the selection alone. */
export const usePicking = createStore<{ readonly pick?: Pick }>('world', {});

export function cancelPick(): void {
  usePicking.setState({ pick: undefined });
}
