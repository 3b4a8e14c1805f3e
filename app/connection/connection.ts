import type { Fault } from '../../engine/project/fault.ts';
import type { LogEntry } from '../../engine/protocol/messages.ts';
import type { Calls, Topics } from '../../engine/protocol/table.ts';

export type Health =
  | { readonly state: 'starting' | 'ready' }
  /** The world stopped answering, and was shut down. The call `stop` starts a fresh one from the last `load`. */
  | { readonly state: 'failed'; readonly fault: Fault }
  /** A game is out of reach, and what is shown is the last that it said. Unless that is `final`, it is tried again. */
  | { readonly state: 'stale'; readonly reason: string; readonly final?: boolean };

export interface Subscription<Name extends keyof Topics> {
  /** Asks for something else, such as other rows, without a gap in the answers. */
  update(request: Topics[Name]['request']): void;
  close(): void;
}

/** The one way that the app reaches a world. Subscriptions outlive a restart of the world behind it. */
export interface Connection {
  readonly health: Health;
  /** Calls are carried out in order. One that is refused rejects with a ProjectError. */
  call<Name extends keyof Calls>(name: Name, request: Calls[Name]['request']): Promise<Calls[Name]['answer']>;
  watch<Name extends keyof Topics>(
    name: Name,
    request: Topics[Name]['request'],
    take: (answer: Topics[Name]['answer']) => void,
  ): Subscription<Name>;
  /** Each of these returns a function that stops listening. An entry with a known serial replaces the earlier one. */
  onLogs(listener: (entries: readonly LogEntry[]) => void): () => void;
  onHealth(listener: (health: Health) => void): () => void;
  close(): void;
}
