import { createStore } from '../../state/store.ts';

type Overlay = 'palette' | 'shortcuts' | 'gallery' | 'share' | 'export' | 'game' | 'projects' | 'settings';

export const useOverlay = createStore<{ readonly shown?: Overlay }>('app', {});

export function toggleOverlay(overlay: Overlay): void {
  useOverlay.setState(({ shown }) => ({ shown: shown === overlay ? undefined : overlay }));
}

export function closeOverlay(): void {
  useOverlay.setState({ shown: undefined });
}
