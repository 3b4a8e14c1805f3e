// The protocol as text, for a WebSocket. A message is data and nothing else, and is checked before it is used.
import { UsageError } from '../core/errors.ts';
import { fromPortable, toPortable } from '../core/saving/portable.ts';
import { list, shape, text, type TypeOf } from './shapes.ts';

/** The local server's WebSocket routes: where a game offers its world, where they are listed, and where one is looked at. */
export const ROUTES = { offer: '/attach/offer', games: '/attach/games', world: '/attach/world' } as const;

/** Fixed, because the browser keeps its projects by origin. */
export const DEFAULT_PORT = 6180;

/** The metric in the Server-Timing header of the local server's pages. */
export const SERVER_NAME = 'orrery';

/** What the server itself tells a game: an editor has come, or has gone. */
export const LOOK = 'look';
export const LEAVE = 'leave';

/** The close code for an editor that another has taken the game from. */
export const TAKEN_OVER = 4001;

const game = shape({
  /** Unique among those on offer. */
  name: text,
  engine: text,
});
export type Game = TypeOf<typeof game>;
export const GAMES = list(game);

export function encodeMessage(message: unknown): string {
  return JSON.stringify(toPortable(message));
}

/** Throws a UsageError. */
export function decodeMessage(data: unknown): unknown {
  try {
    if (typeof data === 'string') return fromPortable(JSON.parse(data));
  } catch {
    // What follows says it.
  }
  throw new UsageError("The message is not in Orrery's protocol.");
}
