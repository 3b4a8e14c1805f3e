import type { Game } from '../../../engine/protocol/socket.ts';
import { dialGame, hasRelay, watchGames } from '../../connection/relay.ts';
import { useProject } from '../project/project.ts';
import { attachGame } from './game.ts';
import { lastGame } from './last-game.ts';
import { useWorld } from './world.ts';

/** Milliseconds for which a game that is itself starting anew is waited for. */
const PATIENCE = 5000;

/** Attaches to a game that the local server offers, and remembers that for a reload. */
export function attachOffered(game: Game): void {
  attachGame(game, dialGame(game.name));
  lastGame.write(game);
}

/** Goes back to the game that this tab showed before it was reloaded, if that still runs and the user has not moved on. */
export async function findLastGame(): Promise<void> {
  const last = lastGame.read();
  lastGame.write(undefined);
  const { snapshot } = useProject.getState();
  const isWanted = () => !useWorld.getState().game && useProject.getState().snapshot === snapshot;
  if (last?.address !== undefined) {
    const { dialFlecs, findFlecs } = await import('../../connection/flecs.ts');
    const address = await findFlecs(last.address).catch(() => undefined);
    if (address === undefined || !isWanted()) return;
    attachGame({ name: last.name, engine: last.engine }, dialFlecs(address));
    lastGame.write(last);
  } else if (last && hasRelay()) {
    const stop = watchGames((games) => {
      const game = games?.find(({ name }) => name === last.name);
      if (!game) return;
      stop();
      if (isWanted()) attachOffered(game);
    });
    setTimeout(stop, PATIENCE);
  }
}
