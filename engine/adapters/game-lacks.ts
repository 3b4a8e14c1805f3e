import type { Lacks } from '../protocol/world-shapes.ts';

/** What no game can do. */
export const GAME_LACKS = {
  author: 'A game is attached, and the project has no part in it.',
} satisfies Lacks;
