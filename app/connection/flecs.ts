// The editor's page reaches a Flecs game by itself, with no relay.
import { addressOf, requireFlecs } from '../../engine/adapters/flecs/greeting.ts';
import { Rest, Unreachable } from '../../engine/adapters/flecs/rest.ts';
import { visitFlecs } from '../../engine/adapters/flecs/visit.ts';
import { UsageError } from '../../engine/core/errors.ts';
import type { Dial } from './game-client.ts';

/** Milliseconds that a game gets to answer for the first time. */
const PATIENCE = 10_000;

/** Gives the address in full once Flecs has answered there. Throws a UsageError. */
export async function findFlecs(typed: string): Promise<string> {
  const address = addressOf(typed);
  try {
    await requireFlecs(new Rest(address, AbortSignal.timeout(PATIENCE)));
  } catch (error) {
    if (!(error instanceof Unreachable)) throw error;
    // A browser does not tell a page whether nothing is there, or something that pages may not read.
    throw new UsageError(`No Flecs game answers at ${address}. Check that it is running, with its REST API on.`);
  }
  return address;
}

export function dialFlecs(address: string): Dial {
  const choice = {};
  return ({ message, end }) => {
    const { send, release, close } = visitFlecs(address, choice, { post: (reply) => message(() => reply), end });
    globalThis.addEventListener?.('pagehide', release);
    return {
      send,
      close() {
        globalThis.removeEventListener?.('pagehide', release);
        close();
      },
    };
  };
}
