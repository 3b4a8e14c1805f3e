import { describe, UsageError } from '../../core/errors.ts';
import { PROTOCOL_VERSION } from '../../protocol/constants.ts';
import type { LogEntry, Reply, Request } from '../../protocol/messages.ts';
import type { Axes } from '../../protocol/world-shapes.ts';
import { requireFlecs } from './greeting.ts';
import { Unreadable } from './replies.ts';
import { Rest, Unreachable } from './rest.ts';
import { flecsServiceOf } from './service.ts';

export interface EditorLine {
  post(reply: Reply): void;
  /** Says why the visit is over. Unless that is `final`, another may succeed. */
  end(reason: string, final?: boolean): void;
}

/** Serves the protocol for the Flecs program at an address, until that goes. It keeps the chosen axes in `choice`. */
export function visitFlecs(address: string, choice: { axes?: Axes }, editor: EditorLine) {
  const ending = new AbortController();
  const rest = new Rest(address, ending.signal);
  const logged = new Set<string>();
  // Never at once, since the editor may be in the middle of asking.
  const post = (reply: Reply) => queueMicrotask(() => ending.signal.aborted || editor.post(reply));
  const { polls, calls, pace } = flecsServiceOf(rest, choice, {
    post,
    warn: (text) => log('warn', text),
    fail: (error) => endsVisit(error) || log('error', messageOf(error)),
  });

  /** Once, since a topic that fails does so at every reading. */
  function log(level: LogEntry['level'], text: string): void {
    if (logged.has(text)) return;
    post({ kind: 'logs', entries: [{ serial: logged.add(text).size, level, text, tick: 0, times: 1 }] });
  }

  function endsVisit(error: unknown): boolean {
    if (ending.signal.aborted) return true;
    if (error instanceof Unreachable) editor.end('The game has gone.');
    else if (error instanceof Unreadable) editor.end(`Flecs sent what Orrery cannot read. ${error.message}`, true);
    else return false;
    return true;
  }

  async function call({ id, name, request }: Extract<Request, { kind: 'call' }>): Promise<void> {
    try {
      const answer = calls[name];
      if (!answer) throw new UsageError(`A Flecs world does not take the call ${describe(name)}.`);
      const value = await answer(request as never);
      post({ kind: 'result', id, value: value ?? null });
    } catch (error) {
      if (!endsVisit(error)) post({ kind: 'refusal', id, faults: [{ message: messageOf(error) }] });
    }
  }

  requireFlecs(rest).then(
    (warning) => {
      post({ kind: 'hello', version: PROTOCOL_VERSION });
      if (warning) log('warn', warning);
    },
    (error) => endsVisit(error) || editor.end(messageOf(error), true),
  );
  return {
    send(message: Request): void {
      if (message.kind === 'call') void call(message);
      else if (message.kind === 'watch') polls.watch(message.id, message.name, message.request);
      else polls[message.kind](message.id);
    },
    /** Gives the game its own speed back. */
    release: () => pace.release(),
    close(): void {
      pace.release();
      ending.abort();
      polls.close();
    },
  };
}

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
