// A game's recording is served in the page itself, as its game would serve it.
import { FileSession } from '../../engine/adapters/file/file-session.ts';
import type { Taping } from '../../engine/adapters/file/write-tape.ts';
import { visitTo } from '../../engine/adapters/visit.ts';
import { encodeMessage } from '../../engine/protocol/socket.ts';
import type { Dial } from './game-client.ts';

export function dialTape(taping: Taping): Dial {
  return ({ message }) => {
    const visit = visitTo(
      () => new FileSession(taping),
      (reply) => {
        const copy = structuredClone(reply);
        queueMicrotask(() => message(() => copy));
      },
    );
    return { send: (request) => visit.receive(encodeMessage(request)), close: visit.end };
  };
}
