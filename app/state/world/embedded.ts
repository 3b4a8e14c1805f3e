import type { Connection } from '../../connection/connection.ts';
import { attachTimeline } from '../debugger/debugger.ts';
import { attachWorld } from './world.ts';
import { attachSound } from './sound.ts';

let shown: { readonly connection: Connection; readonly ends: readonly (() => void)[] } | undefined;

/** Shows the project's own world. */
export function showEmbedded(connection: Connection): void {
  shown = { connection, ends: [attachWorld(connection), attachTimeline(connection), attachSound(connection)] };
}

/** Makes room for a game. Returns the connection, for `showEmbedded` to bring back. */
export function setEmbeddedAside(): Connection {
  const { connection, ends } = shown!;
  for (const end of ends) end();
  return connection;
}
