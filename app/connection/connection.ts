import { type Fault, ProjectError } from '../../engine/project/fault.ts';
import type { LogEntry, Reply, Request } from '../../engine/protocol/messages.ts';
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

interface Watch {
  message: Extract<Request, { kind: 'watch' }>;
  take(answer: unknown): void;
}

interface Pending {
  readonly name: keyof Calls;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** The one way that the app reaches a world. It speaks to one host after another, and its subscriptions outlive each. */
export abstract class Connection {
  health: Health = { state: 'starting' };
  protected readonly calls = new Map<number, Pending>();
  private nextId = 1;
  private readonly watches = new Map<number, Watch>();
  private readonly logListeners = new Set<(entries: readonly LogEntry[]) => void>();
  private readonly healthListeners = new Set<(health: Health) => void>();
  /** Each host counts its log from 1, so its serials are raised past those of the hosts before it. */
  private serials = { base: 0, highest: 0 };

  /** `afterDrawing` runs its argument once the page has shown an answer, and so sets the pace of the next. */
  constructor(private readonly afterDrawing: (next: () => void) => void) {}

  /** Calls are carried out in order. One that is refused rejects with a ProjectError. */
  abstract call<Name extends keyof Calls>(name: Name, request: Calls[Name]['request']): Promise<Calls[Name]['answer']>;
  abstract close(): void;
  /** To the present host, if there is one. */
  protected abstract post(message: Request): void;

  watch<Name extends keyof Topics>(
    name: Name,
    request: Topics[Name]['request'],
    take: (answer: Topics[Name]['answer']) => void,
  ): Subscription<Name> {
    const id = this.nextId++;
    const watch: Watch = { message: { kind: 'watch', id, name, request }, take };
    this.watches.set(id, watch);
    this.post(watch.message);
    return {
      update: (request) => {
        watch.message = { ...watch.message, request };
        if (this.watches.has(id)) this.post(watch.message);
      },
      close: () => {
        if (this.watches.delete(id)) this.post({ kind: 'unwatch', id });
      },
    };
  }

  /** Returns a function that stops listening, as `onHealth` does. An entry with a known serial replaces the earlier one. */
  onLogs(listener: (entries: readonly LogEntry[]) => void): () => void {
    this.logListeners.add(listener);
    return () => this.logListeners.delete(listener);
  }

  onHealth(listener: (health: Health) => void): () => void {
    this.healthListeners.add(listener);
    return () => this.healthListeners.delete(listener);
  }

  protected send(name: keyof Calls, request: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.calls.set(id, { name, resolve, reject });
      this.post({ kind: 'call', id, name, request });
    });
  }

  /** The call or topic that an id stands for, while it does. */
  protected nameOf(id: number): keyof Calls | keyof Topics | undefined {
    return this.calls.get(id)?.name ?? this.watches.get(id)?.message.name;
  }

  /** Tells a new host what is subscribed to. */
  protected resubscribe(): void {
    this.serials.base = this.serials.highest;
    for (const { message } of this.watches.values()) this.post(message);
  }

  protected take(message: Exclude<Reply, { kind: 'hello' | 'running' }>): void {
    if (message.kind === 'logs') return this.log(message.entries);
    if (message.kind === 'answer') {
      this.afterDrawing(() => this.post({ kind: 'taken', id: message.id }));
      return this.watches.get(message.id)?.take(message.value);
    }
    const call = this.calls.get(message.id);
    this.calls.delete(message.id);
    if (message.kind === 'refusal') call?.reject(new ProjectError(message.faults));
    else call?.resolve(message.value);
  }

  protected abandonCalls(fault: Fault): void {
    for (const call of this.calls.values()) call.reject(new ProjectError([fault]));
    this.calls.clear();
  }

  protected setHealth(health: Health): void {
    this.health = health;
    for (const listener of this.healthListeners) listener(health);
  }

  private log(logged: readonly LogEntry[]): void {
    const { serials } = this;
    const entries = logged.map((entry) => ({ ...entry, serial: entry.serial + serials.base }));
    serials.highest = entries.reduce((highest, { serial }) => Math.max(highest, serial), serials.highest);
    for (const listener of this.logListeners) listener(entries);
  }
}
