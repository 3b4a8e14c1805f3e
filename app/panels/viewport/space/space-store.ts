import { createStore } from '../../../state/store.ts';
import { HOME, type Orbit } from '../../../render/space/viewpoints.ts';

export type HandleKind = 'move' | 'rotate' | 'scale';

interface SpaceState {
  readonly orbit: Orbit;
  readonly handles: HandleKind;
  /** The handles lie along the entity's own axes, and not the world's. */
  readonly local: boolean;
  readonly wireframe: boolean;
  /** Why the plan is on show, if it is. */
  readonly lack?: string;
}

export const useSpace = createStore<SpaceState>('app', {
  orbit: HOME,
  handles: 'move',
  local: false,
  wireframe: false,
});
