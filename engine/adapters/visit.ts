import { isRecord } from '../core/json.ts';
import { debuggingOf } from '../host/answers/debugging.ts';
import { Server } from '../host/server.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import { PROTOCOL_VERSION } from '../protocol/constants.ts';
import { checkRequest } from '../protocol/messages.ts';
import { decodeMessage } from '../protocol/socket.ts';
import type { GameSession } from './game-session.ts';
import { later, type Timer, type Visit } from './offer.ts';
import { SharedSelection } from './shared-selection.ts';
import { spaceAnswersOf } from '../host/answers/space.ts';

/** Milliseconds until the next look, after one that failed. */
const AFTER_FAILURE = 1000;

export interface GameVisit extends Visit {
  /** Runs the tick that the game asks for. Missing if the world could not be served, and the game is to run its own. */
  readonly frame?: (seconds: number) => void;
  readonly selection?: SharedSelection;
}

/** Serves a game to one editor. Whatever goes wrong is told to the editor, and never thrown to the game. */
export function visitTo(
  open: () => GameSession,
  send: (message: unknown) => void,
  onSelect?: (entities: unknown[]) => void,
): GameVisit {
  let session: GameSession;
  try {
    session = open();
  } catch (error) {
    send({ kind: 'hello', version: PROTOCOL_VERSION, fault: faultOf(error) });
    return { receive: () => undefined, end: () => undefined };
  }
  const server = new Server({ postMessage: send }, session);
  const selection = (session.selection = new SharedSelection(session, onSelect));
  server.add(debuggingOf(session));
  server.add(spaceAnswersOf(session));
  server.add({ questions: { ...session.ownQuestions(), selected: ({ refs }) => guarded(() => selection.hear(refs)) } });
  let timer: Timer = later(look, 0);

  let busy = 0;
  let lookedAt = performance.now();

  function guarded(action: () => void): void {
    const started = performance.now();
    try {
      action();
    } catch (error) {
      server.report(error);
    }
    busy += performance.now() - started;
  }

  function look(): void {
    let rest = AFTER_FAILURE;
    const now = performance.now();
    session.busyShare += (busy / Math.max(1, now - lookedAt) - session.busyShare) / 8;
    busy = 0;
    lookedAt = now;
    guarded(() => {
      selection.look();
      rest = session.look();
      server.refresh();
    });
    timer = later(look, rest);
  }

  function receive(frame: unknown): void {
    const message = decodeMessage(frame);
    try {
      server.receive(checkRequest(message));
    } catch (error) {
      if (!isRecord(message) || message.kind !== 'call' || !Number.isInteger(message.id)) throw error;
      send({ kind: 'refusal', id: message.id, faults: [faultOf(error)] });
    }
  }

  return {
    selection,
    frame: (seconds) =>
      guarded(() => {
        const { revision } = session;
        session.frame(seconds);
        if (session.revision !== revision) server.refresh();
      }),
    receive: (frame) => guarded(() => receive(frame)),
    end() {
      clearTimeout(timer);
      guarded(() => session.release());
      guarded(() => selection.hear([]));
      server.close();
    },
  };
}
