import { onTestFinished, vi } from 'vitest';
import NodeSocket from 'ws';
import { attach } from '../../engine/attach.ts';
import { startServer } from '../../engine/cli/server.ts';
import { GameClient } from './game-client.ts';
import { dialGame } from './relay.ts';

export const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 5 });

/** A real local server, for the length of one test. */
export async function relayForTest(options = {}) {
  const server = await startServer({ editor: import.meta.dirname, port: 0, ...options });
  onTestFinished(() => server.close());
  const { port, host, origin } = new URL(server.url);
  const open = (route, options = { origin }) => new NodeSocket(`ws://${host}${route}`, options).on('error', () => {});
  return {
    open,
    offer(world, options) {
      const game = attach(world, { port: Number(port), ...options });
      onTestFinished(game.detach);
      return game;
    },
    look: (name = 'Game') => editorOf(dialGame(name, open)),
  };
}

/** The editor's real client, with short ways to ask it things. */
export function editorOf(dial) {
  const client = new GameClient(dial, (next) => next());
  onTestFinished(() => client.close());
  const follow = (name, request = null) => {
    const latest = { value: undefined };
    return Object.assign(
      latest,
      client.watch(name, request, (value) => (latest.value = value)),
    );
  };
  return {
    client,
    follow,
    ready: () =>
      until(() => client.health.state === 'ready' || Promise.reject(new Error(JSON.stringify(client.health)))),
    call: (name, request = null) => client.call(name, request),
    set: (ref, trait, values) => client.call('edit', { op: 'set', ref, trait, values }),
    /** A topic's first answer. */
    ask: (name, request = null) =>
      new Promise((resolve) => {
        const subscription = client.watch(name, request, (answer) => {
          subscription.close();
          return resolve(answer);
        });
      }),
  };
}

/** A game that is on offer, with an editor looking at it. */
export async function attached(world, options) {
  const relay = await relayForTest();
  const game = relay.offer(world, options);
  const editor = relay.look();
  await editor.ready();
  return { ...editor, game, relay };
}

export const ALL_ROWS = { filter: '', toggled: [], first: 0, count: 100 };
export const EVERYWHERE = { area: { left: -1e9, top: -1e9, right: 1e9, bottom: 1e9 }, selected: [] };
