// The editor's side of the local server's relay, through which games offer their worlds.
import { checked } from '../../engine/protocol/shapes.ts';
import {
  decodeMessage,
  encodeMessage,
  type Game,
  GAMES,
  ROUTES,
  SERVER_NAME,
  TAKEN_OVER,
} from '../../engine/protocol/socket.ts';
import type { Dial } from './game-client.ts';

const socketTo = (route: string) => new WebSocket(`ws://${location.host}${route}`);

/** Whether this page came from the `orrery` command. A plain host has no relay. */
export function hasRelay(): boolean {
  const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return page?.serverTiming.some(({ name }) => name === SERVER_NAME) ?? false;
}

/** Tells which games are on offer whenever that changes, and undefined if the server is gone. Returns a way to stop. */
export function watchGames(take: (games: readonly Game[] | undefined) => void, open = socketTo): () => void {
  const socket = open(ROUTES.games);
  socket.onmessage = ({ data }) => take(checked(GAMES, JSON.parse(data), 'The list of games'));
  socket.onclose = () => take(undefined);
  return () => hangUp(socket);
}

/** The server holds the line open until a game of this name is there. */
export function dialGame(name: string, open = socketTo): Dial {
  return (hearing) => {
    const socket = open(`${ROUTES.world}?${new URLSearchParams({ name })}`);
    let reached = false;
    socket.onopen = () => (reached = true);
    socket.onmessage = ({ data }) => hearing.message(() => decodeMessage(data));
    socket.onclose = ({ code }) => {
      if (code === TAKEN_OVER) hearing.end('Another editor is looking at the game.', true);
      else hearing.end(reached ? 'The game has gone.' : 'The orrery command is no longer running.');
    };
    return {
      // A socket is closing for a while before it says so, and the browser logs an error for all that is sent meanwhile.
      send: (request) => {
        if (socket.readyState === socket.OPEN) socket.send(encodeMessage(request));
      },
      close: () => hangUp(socket),
    };
  };
}

/** The browser warns of a socket that is closed before it is open. */
function hangUp(socket: WebSocket): void {
  socket.onmessage = socket.onclose = null;
  if (socket.readyState === socket.CONNECTING) socket.onopen = () => socket.close();
  else socket.close();
}
