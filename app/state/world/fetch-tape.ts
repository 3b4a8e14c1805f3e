import { createStore } from '../store.ts';
import { ask, useWorld } from './world.ts';

/** How much of a game's recording has been fetched, from 0 to 1, while that goes on. */
export const useTapeFetch = createStore<{ readonly done?: number }>('app', {});

/** The game's recording as a file. Undefined if it is being fetched already, or if it failed, which a notice then says. */
export async function fetchTape(name: string): Promise<Blob | undefined> {
  if (useTapeFetch.getState().done !== undefined) return undefined;
  const { connection } = useWorld.getState();
  const pieces: BlobPart[] = [];
  useTapeFetch.setState({ done: 0 });
  try {
    while (useWorld.getState().connection === connection) {
      const piece = await ask('tapePiece', { name: pieces.length === 0 ? name : undefined });
      if (!piece) break;
      pieces.push(piece.bytes);
      if (piece.done === 1) return new Blob(pieces);
      useTapeFetch.setState({ done: Math.floor(piece.done * 100) / 100 });
    }
    return undefined;
  } finally {
    useTapeFetch.setState({ done: undefined });
  }
}
