import { useEffect } from 'react';
import { createStore } from '../store.ts';
import type { PanelId } from './panels.ts';

/** Set by the dock. It makes a panel at least so high, and gives a function that takes that back. */
export const useRoomMaker = createStore<{ readonly makeRoom?: (id: PanelId, height: number) => () => void }>('app', {});

/** Asks for a panel to be at least `height` pixels high, while the caller is on show. */
export function useRoom(id: PanelId, height: number): void {
  const { makeRoom } = useRoomMaker();
  useEffect(() => makeRoom?.(id, height), [makeRoom, id, height]);
}
